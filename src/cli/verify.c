#include "proof/verify.h"
#include "cli/certificate_text.h"
#include "cli/commands.h"
#include "cli/table.h"
#include "proof/certificate_file.h"
#include "theorem/certify.h"

#include <math.h>

static const struct {
    const char *key;     /* in JSON */
    const char *opening; /* of the sentence */
    const char *reason;  /* what stands before the reason */
} ANSWERS[] = {
    [ALP_PROVED] = {"proved", "proved:", NULL},
    [ALP_FALSE] = {"false", "this certificate does not prove that", "what fails"},
    [ALP_UNDECIDED] = {"undecided", "undecided whether this certificate proves that",
                       "too close to call"},
};

static void print_json(const Certificate *certificate, const Proof *proof) {
    Json json = json_for_output();
    json_put_flag(&json, "proved", proof->answer == ALP_PROVED);
    json_put_text(&json, "answer", ANSWERS[proof->answer].key);
    certificate_put_claims(&json, certificate);
    json_put_text(&json, "reason", proof->reason);
    json_put_number(&json, "x", proof->x);
    const Theorem *theorem = certificate_theorem(certificate);
    json_open_row(&json, "rests_on");
    json_put_text(&json, "theorem", theorem->name);
    json_put_text(&json, "by", theorem->by);
    json_put_text(&json, "proof", theorem->proof);
    json_put_flag(&json, "checked", certificate_claim(certificate) != NULL);
    json_put_text(&json, "claim", certificate_claim(certificate));
    json_close(&json);
    json_close(&json);
}

static void print_rule(const Certificate *certificate) {
    size_t steps = certificate->heights.count;
    if (certificate->policy != NAMED_NONE) {
        print("%s", certificate_policy_name(certificate->policy));
        if (certificate->policy != NAMED_SHIFTED)
            print(" with α = %s", certificate->alpha.text);
        return;
    }
    switch (certificate->rule) {
    case CERTIFIED_SOS:
        print("SOS(%s)", certificate->alpha.text);
        break;
    case CERTIFIED_RSOS:
        print("RSOS with this density of %zu step%s", steps, plural(steps));
        break;
    case CERTIFIED_PACED:
        print("paced WSEPT with α = %s", certificate->alpha.text);
        break;
    }
}

static void print_basis(const Certificate *certificate) {
    const Theorem *theorem = certificate_theorem(certificate);
    const char *claim = certificate_claim(certificate);
    print("This checks the arithmetic. The result rests on the theorem %s (%s).\n", theorem->name,
          theorem->proof);
    if (claim)
        print("Coq has checked it as %s, for durations with finitely many values.\n"
              "For other durations it has a written proof only.\n",
              claim);
    else
        print(
            "For a randomized policy it has a written proof only, which no machine has checked.\n");
}

static void print_sentence(const Certificate *certificate, const Proof *proof) {
    print("%s ", ANSWERS[proof->answer].opening);
    print_rule(certificate);
    print(" ");
    print_certified_ratio(certificate);
    print(" for %s %s", certificate_is_nbue(certificate) ? "δ-NBUE durations with δ =" : "CV² ≤",
          certificate->parameter.text);
    if (certificate->policy == NAMED_NONE)
        print(" (kernel %s)", certificate_kernel_name(certificate->kernel));
    if (certificate->unrelated)
        print(",\nthe ratio %s against fixed assignments, and the constants a = %s and d = %s",
              certificate->fixed_assignment.text, certificate->a.text, certificate->d.text);
    print("\n");
    if (proof->answer == ALP_PROVED)
        print_basis(certificate);
    else
        print("%s: %s%s\n", ANSWERS[proof->answer].reason, proof->reason,
              isnan(proof->x) ? "" : word(", at x = %.12g", proof->x).text);
}

static Status run(Args *args, Error *err) {
    AUTO(certificate_free) Certificate certificate = {0};
    Proof proof;
    TRY(certificate_read(args->files[0], &certificate, err));
    TRY_AT(verify_certificate(&certificate, VERIFY_BUDGET, &proof, err), err, "%s", args->files[0]);
    (args->value[OPT_JSON] ? print_json : print_sentence)(&certificate, &proof);
    args->violated = proof.answer != ALP_PROVED;
    return ALP_OK;
}

const Command verify_command = {
    .name = "verify",
    .usage = "FILE",
    .summary = "Check a certificate in exact and ball arithmetic",
    .details = "The exit status is 0 only if the certificate proves its claim. The conditions "
               "are\nsufficient, so a claim that is not proved may still be true.",
    .example = "certificate.json",
    .min_files = 1,
    .max_files = 1,
    .run = run,
};

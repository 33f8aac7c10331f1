#include "proof/verify.h"
#include "cli/commands.h"
#include "cli/table.h"
#include "io/certificate_file.h"

#include <math.h>

static const char *const ANSWERS[] = {
    [ALP_PROVED] = "proved", [ALP_FALSE] = "false", [ALP_UNDECIDED] = "undecided"};

static void print_json(const Certificate *certificate, const Proof *proof) {
    Json json = json_for_output();
    json_put_flag(&json, "proved", proof->answer == ALP_PROVED);
    json_put_text(&json, "answer", ANSWERS[proof->answer]);
    json_put_text(&json, "guarantee", certificate->guarantee.text);
    json_open_row(&json, "kernel");
    json_put_text(&json, "kind", certificate_kernel_name(certificate->kernel));
    json_put_text(&json, "parameter", certificate->parameter.text);
    json_close(&json);
    json_put_text(&json, "reason", proof->reason);
    json_put_number(&json, "x", proof->x);
    json_close(&json);
}

static void print_sentence(const Certificate *certificate, const Proof *proof) {
    bool nbue =
        certificate->kernel == ALP_KERNEL_NBUE || certificate->kernel == ALP_KERNEL_NBUE_SHARP;
    size_t steps = certificate->heights.count;
    if (steps)
        print("%s: RSOS with this density of %zu step%s", ANSWERS[proof->answer], steps,
              plural(steps));
    else
        print("%s: SOS(%s)", ANSWERS[proof->answer], certificate->alpha.text);
    print(" has the guarantee %s %s %s (kernel %s)\n", certificate->guarantee.text,
          nbue ? "for δ-NBUE durations with δ =" : "for CV² ≤", certificate->parameter.text,
          certificate_kernel_name(certificate->kernel));
    if (proof->answer != ALP_PROVED)
        print("%s: %s%s\n",
              proof->answer == ALP_FALSE ? "what fails" : "not decided within the budget",
              proof->reason, isnan(proof->x) ? "" : word(", at x = %.12g", proof->x).text);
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
    .summary = "Check a certificate in ball arithmetic, for every x",
    .details = "The answer is proved, false or undecided. Only proved has exit status 0.",
    .example = "certificate.json",
    .min_files = 1,
    .max_files = 1,
    .run = run,
};

#include "theorem/certify.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/table.h"
#include "proof/certificate_file.h"

#include <string.h>

static Status run(Args *args, Error *err) {
    const char *path = args->value[OPT_OUTPUT];
    AUTO(assumption_free) Assumption assumption = {0};
    AUTO(policies_free) Policies policies = {0};
    AUTO(certificate_free) Certificate certificate = {0};
    TRY(input_assumption(args, &assumption, err));
    TRY(input_one_policy(args, NULL, &assumption, &policies, err));
    if (!path)
        return INVALID(err, "say where the certificate goes, with --output FILE");
    bool unrelated = args->value[OPT_UNRELATED] != NULL;
    TRY(certify_to_file(policies.at, &assumption, unrelated, path, &certificate, err));
    if (strcmp(path, "-") == 0)
        return ALP_OK;
    if (!args->value[OPT_JSON]) {
        print("proved: %s has the %s %s%s; the certificate is %s\n", policies.at->name.text,
              unrelated ? "ratio" : "guarantee", certificate.guarantee.text,
              unrelated ? " on unrelated machines" : "", path);
        return ALP_OK;
    }
    Json json = json_for_output();
    json_put_flag(&json, "proved", true);
    certificate_put_claims(&json, &certificate);
    json_put_text(&json, "file", path);
    json_close(&json);
    return ALP_OK;
}

const Command certify_command = {
    .name = "certify",
    .usage = "(--cv2 Δ | --cv X | --nbue δ) --policy P [--unrelated] --output FILE [OPTIONS]",
    .summary = "Prove a guarantee, and write a certificate that anyone can check",
    .details = "The guarantee is that on one machine. With --unrelated it is the ratio on "
               "unrelated\nmachines. The file is written only after the proof has passed.",
    .example = "--nbue 1 --policy rsos-sharp --output certificate.json",
    .options = {ASSUMPTION_OPTIONS, OPT_POLICY, OPT_UNRELATED, CUSTOM_OPTIONS, OPT_DECIMAL,
                OPT_OUTPUT},
    .run = run,
};

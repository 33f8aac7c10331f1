#include "theorem/certify.h"
#include "cli/certificate_text.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/table.h"
#include "proof/certificate_file.h"

#include <string.h>

/* --unrelated is short for --setting unrelated, and --machines implies identical ones. */
static Status read_setting(const Args *args, Setting *setting, size_t *machines, Error *err) {
    uint64_t count = ANY_MACHINES;
    size_t chosen = args->value[OPT_UNRELATED]  ? SETTING_UNRELATED
                    : args->value[OPT_MACHINES] ? SETTING_IDENTICAL
                                                : SETTING_SINGLE;
    TRY(options_exclude(args, OPT_UNRELATED, OPT_SETTING, err));
    TRY(option_choice(args, OPT_SETTING, SETTING_KEYS, &chosen, err));
    TRY(option_count(args, OPT_MACHINES, 1, MAX_MACHINES, &count, err));
    if (count != ANY_MACHINES && chosen != SETTING_IDENTICAL)
        return INVALID(err, "--machines counts identical machines, and the setting is %s",
                       SETTING_KEYS[chosen]);
    *setting = (Setting)chosen;
    *machines = count;
    return ALP_OK;
}

static Status run(Args *args, Error *err) {
    const char *path = args->value[OPT_OUTPUT];
    AUTO(assumption_free) Assumption assumption = {0};
    AUTO(policies_free) Policies policies = {0};
    AUTO(certificate_free) Certificate certificate = {0};
    Scope scope = {.durations = &assumption};
    Setting setting;
    TRY(read_setting(args, &setting, &scope.machines, err));
    args->value[OPT_MACHINES] = NULL; /* there is no instance file that it could apply to */
    TRY(input_assumption(args, &assumption, err));
    TRY(input_one_policy(args, NULL, &assumption, &policies, err));
    if (!path)
        return INVALID(err, "say where the certificate goes, with --output FILE");
    TRY(certify_and_save(policies.at, scope, setting, path, &certificate, err));
    if (strcmp(path, "-") == 0)
        return ALP_OK;
    if (!args->value[OPT_JSON]) {
        print("proved: %s ", policies.at->name.text);
        print_certified_ratio(&certificate);
        print("; the certificate is %s\n", path);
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
    .usage = "(--cv2 Δ | --cv X | --nbue δ) --policy P [--setting S] --output FILE [OPTIONS]",
    .summary = "Prove a guarantee, and write a certificate that anyone can check",
    .details = "The guarantee is that on one machine, unless --setting, --unrelated or --machines\n"
               "names another setting. The file is written only after the proof has passed.",
    .example = "--nbue 1 --policy rsos-sharp --output certificate.json",
    .options = {ASSUMPTION_OPTIONS, OPT_POLICY, OPT_SETTING, OPT_UNRELATED, OPT_MACHINES,
                CUSTOM_OPTIONS, OPT_DECIMAL, OPT_OUTPUT},
    .run = run,
};

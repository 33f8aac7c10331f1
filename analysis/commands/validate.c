#include "analysis/validate/checks.h"
#include "analysis/validate/study.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/table.h"
#include "cli/terminal.h"
#include "io/output.h"
#include "plot/gnuplot.h"

#include <inttypes.h>

static double tightest(const Check *check) {
    return check->cases > check->noisy ? check->tightest : (double)NAN;
}

static void print_json(const Validator *v, const char *written) {
    Json json = json_for_output();
    json_put_count(&json, "instances", v->instances);
    json_put_count(&json, "violations", validator_violations(v));
    json_open_array(&json, "checks");
    for (CheckId c = 0; c < CHECK_COUNT; c++) {
        const Check *check = &v->checks[c];
        json_open_row(&json, NULL);
        json_put_text(&json, "name", check_name(c));
        json_put_count(&json, "cases", check->cases);
        json_put_count(&json, "violations", check->violations);
        json_put_count(&json, "noisy", check->noisy);
        json_put_number(&json, "tightest", tightest(check));
        json_put_text(&json, "verdict", check_verdict(check));
        json_put_text(&json, "statement", check_statement(c));
        json_put_text(&json, "replay", check->replay.at);
        json_close(&json);
    }
    json_close(&json);
    json_put_lines(&json, "files", written);
    json_close(&json);
}

static Status print_table(const Args *args, const Validator *v, const char *written, Error *err) {
    AUTO(table_free) Table table = table_for(args);
    table_names(&table, "check,cases,violations,noisy,tightest,verdict,statement");
    for (CheckId c = 0; c < CHECK_COUNT; c++) {
        const Check *check = &v->checks[c];
        table_text(&table, check_name(c));
        table_number(&table, (double)check->cases, STYLE_PLAIN);
        table_number(&table, (double)check->violations, STYLE_PLAIN);
        table_number(&table, (double)check->noisy, STYLE_PLAIN);
        table_number(&table, tightest(check), STYLE_RATIO);
        table_text(&table, check_verdict(check));
        table_text(&table, check_statement(c));
        table_end_row(&table);
    }
    TRY(table_print(&table, err));
    if (table.csv)
        return ALP_OK;
    print("\n%zu instance%s, %" PRIu64
          " violation%s. Tightest is the largest left side over right side.\nA noisy case is too "
          "noisy to tell: it could hide a violation of 2%%.\n%s",
          v->instances, plural(v->instances), validator_violations(v),
          plural(validator_violations(v)), written ? written : "");
    for (CheckId c = 0; c < CHECK_COUNT; c++)
        if (v->checks[c].violations)
            print("To replay %s: %s\n", check_name(c), v->checks[c].replay.at);
    return ALP_OK;
}

static Status run(Args *args, Error *err) {
    const char *folder = args->value[OPT_OUTPUT];
    AUTO(validator_free)
    Validator v = {.quick = args->value[OPT_QUICK] != NULL,
                   .seed = 1,
                   .folder = folder ? folder : ".",
                   .err = err};
    AUTO(instance_free) Instance instance = {0};
    AUTO(bytes_free) Bytes written = {0};
    TRY(option_count(args, OPT_SEED, 0, UINT64_MAX, &v.seed, err));
    if (args->file_count)
        TRY(input_instance(args, &instance, err));
    else
        TRY(input_without_instance(args, err));
    if (folder) {
        TRY(output_folder(folder, err));
        TRY(gnuplot_check(path_join(folder, "validation.png").text, err));
    }
    TRY(args->file_count ? check_instance(&v, &instance) : validate_study(&v, terminal_progress()));
    if (folder)
        TRY(validate_report(&v, &written));
    args->violated = validator_violations(&v) > 0;
    if (!args->value[OPT_JSON])
        return print_table(args, &v, written.at, err);
    print_json(&v, written.at);
    return ALP_OK;
}

const Command validate_command = {
    .name = "validate",
    .usage = "[FILE] [--quick] [--output DIR] [OPTIONS]",
    .summary = "Check every link of the proof, on your instance or on a built-in study",
    .details = "--output writes a report and a plot. A violation has exit status 1, and its "
               "instance is\nsaved there, or in the current folder.",
    .example = "--quick",
    .max_files = 1,
    .options = {INSTANCE_OPTIONS, OPT_SEED, OPT_QUICK, OPT_OUTPUT, OPT_CSV},
    .run = run,
};

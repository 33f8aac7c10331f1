#include "cli/bound_output.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/terminal.h"
#include "plot/gnuplot.h"

#include <string.h>

/* A policy that was asked for by name is not left out in silence. */
static void warn_of_missing(const Bounds *rows, size_t count) {
    PolicySet named = 0;
    PolicySet found = 0;
    for (size_t i = 0; i < count; i++) {
        named |= rows[i].choices.policies;
        for (size_t k = 0; k < rows[i].guarantees.count; k++)
            found |= POLICY_BIT(rows[i].guarantees.at[k].policy);
    }
    for (PolicyId name = 0; name < POLICY_COUNT; name++)
        if (policy_set_has(named & ~found, name))
            terminal_warn(
                "%s has no guarantee%s", policy_name(name),
                policy_has_theorem(name) ? " here; docs/guarantees.md says where it has one" : "");
}

/* `report` is NULL for a list of values. */
static Status show(const Args *args, const Bounds *rows, size_t count, const BoundReport *report,
                   Error *err) {
    bool all = args->value[OPT_ALL] != NULL;
    warn_of_missing(rows, count);
    if (args->value[OPT_PLOT])
        TRY(bound_plot(rows, count, all, args->value[OPT_PLOT], err));
    terminal_clear();
    if (args->value[OPT_CSV])
        return bound_print_wide(rows, count, err);
    if (args->value[OPT_TIDY])
        return bound_print_tidy(rows, count, err);
    if (args->value[OPT_LATEX])
        return bound_print_latex(rows, count, err);
    if (!args->value[OPT_JSON])
        return report ? bound_print_one(report, all, err)
                      : bound_print_several(rows, count, all, err);
    Json json = json_for_output();
    if (report)
        bound_report_json(&json, report);
    else
        bound_rows_json(&json, rows, count);
    json_close(&json);
    return ALP_OK;
}

typedef VECTOR(Bounds) Rows;

static void rows_free(Rows *rows) {
    for (size_t i = 0; i < rows->count; i++)
        bounds_free(&rows->at[i]);
    free(rows->at);
}

static Status run_list(const Args *args, OptionId option, BoundChoices choices, Error *err) {
    AUTO(doubles_free) Doubles values = {0};
    AUTO(rows_free) Rows rows = {0};
    TRY(option_list(args, option, &values, err));
    TRY(VECTOR_RESERVE(rows, values.count, err));
    for (size_t i = 0; i < values.count; i++) {
        AUTO(assumption_free) Assumption assumption = {0};
        Args single = *args;
        Word value = isinf(values.at[i]) ? word("inf") : number_exact(values.at[i]);
        single.value[option] = value.text;
        TRY(input_assumption(&single, &assumption, err));
        TRY(bounds_compute(&assumption, choices, &rows.at[rows.count++], err));
        TRY(progress_report(terminal_progress(), "computing guarantees",
                            (double)i / (double)values.count, err));
    }
    return show(args, rows.at, rows.count, NULL, err);
}

static Status run_one(const Args *args, BoundChoices choices, Error *err) {
    AUTO(assumption_free) Assumption assumption = {0};
    AUTO(bound_report_free) BoundReport report = {0};
    TRY(input_assumption(args, &assumption, err));
    TRY(bound_report_compute(&assumption, choices, &report, err));
    return show(args, report.at, 1, &report, err);
}

static Status check_one_format(const Args *args, Error *err) {
    const OptionId formats[] = {OPT_JSON, OPT_CSV, OPT_TIDY, OPT_LATEX};
    for (size_t a = 0; a < COUNT_OF(formats); a++)
        for (size_t b = a + 1; b < COUNT_OF(formats); b++)
            TRY(options_exclude(args, formats[a], formats[b], err));
    return ALP_OK;
}

/* The choices that own nothing: which guarantees, and how many digits. */
static Status read_selection(const Args *args, BoundChoices *choices, Error *err) {
    uint64_t machines = ANY_MACHINES;
    uint64_t digits = 0;
    size_t setting = 0;
    TRY(option_count(args, OPT_MACHINES, 1, MAX_MACHINES, &machines, err));
    TRY(option_count(args, OPT_DIGITS, 0, MAX_DIGITS, &digits, err));
    TRY(option_choice(args, OPT_SETTING, SETTING_KEYS, &setting, err));
    *choices = (BoundChoices){.machines = machines,
                              .one_setting = args->value[OPT_SETTING] != NULL,
                              .setting = (Setting)setting,
                              .rounded = args->value[OPT_DIGITS] != NULL,
                              .digits = (int)digits};
    if (args->value[OPT_POLICY])
        TRY(bound_parse_policies(args->value[OPT_POLICY], &choices->policies, err));
    if (!args->value[OPT_PACE])
        return ALP_OK;
    Policy paced;
    TRY(parse_real(OPT_PACE, args->value[OPT_PACE], &choices->pace, err));
    TRY_AT(policy_of_pace(POLICY_PACED, choices->pace, &paced, err), err, "--pace");
    return ALP_OK;
}

static Status run(Args *args, Error *err) {
    OptionId option;
    BoundChoices choices;
    TRY(check_one_format(args, err));
    TRY(input_parameter_option(args, &option, err));
    TRY(read_selection(args, &choices, err));
    Assumption predicted;
    if (args->value[OPT_TUNED_FOR]) {
        double value;
        TRY(parse_real(OPT_TUNED_FOR, args->value[OPT_TUNED_FOR], &value, err));
        TRY_AT(assume_class(option == OPT_NBUE ? ASSUME_NBUE : ASSUME_CV2, value, &predicted, err),
               err, "--tuned-for");
        choices.predicted = &predicted;
    }
    AUTO(policy_free) Policy custom = {0};
    if (args->value[OPT_ALPHA] || args->value[OPT_DENSITY] ||
        policy_set_has(choices.policies, POLICY_CUSTOM)) {
        TRY(input_custom(args, &custom, err));
        choices.custom = &custom;
    }
    if (args->value[OPT_PLOT])
        TRY(gnuplot_check(args->value[OPT_PLOT], err));

    /* Without a file, --machines is no option of the reader. */
    Args rest = *args;
    if (!args->file_count)
        rest.value[OPT_MACHINES] = NULL;
    bool is_list = option != OPT_END && strpbrk(args->value[option], ":,");
    return is_list ? run_list(&rest, option, choices, err) : run_one(&rest, choices, err);
}

const Command bound_command = {
    .name = "bound",
    .usage = "(--cv2 Δ | --cv X | --nbue δ | --dist FAMILY | FILE) [OPTIONS]",
    .summary = "Print the proved guarantees, and name the best policy for each setting",
    .details =
        "Δ and δ may be a list such as 0,1/4,1 or a range FROM:TO:STEP. --policy P,Q and\n"
        "--setting narrow the result. The ratios for identical machines hold for any number\n"
        "of them, unless --machines gives it.",
    .example = "--cv2 0,1,4 --setting unrelated --digits 3",
    .max_files = 1,
    .options = {ASSUMPTION_OPTIONS, OPT_TUNED_FOR, OPT_POLICY, OPT_SETTING, CUSTOM_OPTIONS,
                INSTANCE_OPTIONS, OPT_PLOT, OPT_ALL, OPT_DIGITS, OPT_TIDY, OPT_LATEX, OPT_CSV},
    .run = run,
};

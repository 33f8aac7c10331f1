#include "cli/bound_report.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/terminal.h"

#include <string.h>

static Status run_range(const Args *args, OptionId option, BoundChoices choices, Error *err) {
    AUTO(doubles_free) Doubles values = {0};
    AUTO(pool_free) Pool pool = {0};
    TRY(option_range(args, option, &values, err));
    Bounds *rows = POOL_NEW(&pool, Bounds, values.count);
    TRY(pool_check(&pool, err));
    for (size_t i = 0; i < values.count; i++) {
        AUTO(assumption_free) Assumption assumption = {0};
        Args single = *args;
        Word value = number_exact(values.at[i]);
        single.value[option] = value.text;
        TRY(input_assumption(&single, &assumption, err));
        TRY(bounds_compute(&assumption, choices, &rows[i], err));
        TRY(progress_report(terminal_progress(), "computing guarantees",
                            (double)i / (double)values.count, err));
    }
    if (!args->value[OPT_JSON])
        return bounds_print_rows(args, rows, values.count, err);
    Json json = json_for_output();
    json_open_array(&json, "rows");
    for (size_t i = 0; i < values.count; i++) {
        json_open_object(&json, NULL);
        bounds_json(&json, &rows[i]);
        json_close(&json);
    }
    json_close(&json);
    json_close(&json);
    return ALP_OK;
}

/* The main result, and for given distributions also what their Delta alone and delta alone give. */
typedef struct {
    size_t count;
    Bounds at[3];
} Views;

static void print_assumption(const Args *args, AssumptionKind kind, const Bounds *bounds) {
    Word cv2 = word("%.10g", bounds->cv2);
    Word nbue = isinf(bounds->nbue) && kind == ASSUME_SHAPES ? word("no finite δ")
                                                             : word("δ = %.10g", bounds->nbue);
    if (kind == ASSUME_SHAPES)
        print("These durations have Δ = %s and %s. The guarantees use their own kernel.\n",
              cv2.text, nbue.text);
    else if (kind == ASSUME_NBUE)
        print("Durations are δ-NBUE with %s, so CV² ≤ Δ = %s.\n", nbue.text, cv2.text);
    else
        print("Durations have CV² ≤ Δ = %s.\n", cv2.text);
    if (args->value[OPT_TUNED_FOR])
        print("The policies are tuned for %s = %.10g.\n", kind == ASSUME_NBUE ? "δ" : "Δ",
              bounds->tuned_for);
}

static Status print_views(const Args *args, AssumptionKind kind, const Views *views, Error *err) {
    const Bounds *main = views->at;
    print_assumption(args, kind, main);
    print("Guarantees are rounded up.\n\n");
    TRY(bounds_print_best(main, err));
    print("\nEach policy by our analysis, from its cost of at most a·R + d·Φ on each machine:\n");
    TRY(bounds_print(main, err));
    if (!args->value[OPT_ALL]) {
        print("\n--all adds the ratios by the paper's analysis, and earlier work.\n");
        return ALP_OK;
    }
    print("\nBy the paper's analysis, as c, c·(4 + 2Δ) and 4c:\n");
    TRY(bounds_print_plain(main, err));
    for (size_t v = 1; v < views->count; v++) {
        print("\nBy ours, from %s alone:\n", v == 1 ? "Δ" : "δ");
        TRY(bounds_print(&views->at[v], err));
    }
    print("\n");
    return bounds_print_published(main, err);
}

static Status run_single(const Args *args, BoundChoices choices, Error *err) {
    AUTO(assumption_free) Assumption assumption = {0};
    TRY(input_assumption(args, &assumption, err));
    Views views = {.count = assumption.kind != ASSUME_SHAPES ? 1 : isinf(assumption.nbue) ? 2 : 3};
    TRY(bounds_compute(&assumption, choices, views.at, err));
    for (size_t v = 1; v < views.count; v++) {
        Assumption wider;
        TRY(assume_class(v == 1 ? ASSUME_CV2 : ASSUME_NBUE,
                         v == 1 ? assumption.cv2 : assumption.nbue, &wider, err));
        TRY(bounds_compute(&wider, choices, &views.at[v], err));
    }
    if (args->value[OPT_CSV])
        return bounds_print_rows(args, views.at, 1, err);
    if (!args->value[OPT_JSON])
        return print_views(args, assumption.kind, &views, err);
    Json json = json_for_output();
    bounds_json(&json, views.at);
    for (size_t v = 1; v < views.count; v++) {
        json_open_object(&json, v == 1 ? "from_cv2" : "from_nbue");
        bounds_json(&json, &views.at[v]);
        json_close(&json);
    }
    if (views.count == 2)
        json_put_text(&json, "from_nbue", NULL);
    json_close(&json);
    return ALP_OK;
}

static Status run(Args *args, Error *err) {
    OptionId option;
    TRY(input_parameter_option(args, &option, err));
    BoundChoices choices = {0};
    Assumption predicted;
    AUTO(policy_free) Policy custom = {0};
    if (args->value[OPT_TUNED_FOR]) {
        double value;
        TRY(parse_real(OPT_TUNED_FOR, args->value[OPT_TUNED_FOR], &value, err));
        TRY_AT(assume_class(option == OPT_NBUE ? ASSUME_NBUE : ASSUME_CV2, value, &predicted, err),
               err, "--tuned-for");
        choices.predicted = &predicted;
    }
    if (args->value[OPT_ALPHA] || args->value[OPT_DENSITY]) {
        TRY(input_custom(args, &custom, err));
        choices.custom = &custom;
    }
    Policy paced;
    if (args->value[OPT_PACE]) {
        TRY(input_paced(args, &paced, err));
        choices.paced = &paced;
    }
    return option != OPT_END && strchr(args->value[option], ':')
               ? run_range(args, option, choices, err)
               : run_single(args, choices, err);
}

const Command bound_command = {
    .name = "bound",
    .usage = "(--cv2 Δ | --cv X | --nbue δ | --dist FAMILY | FILE) [OPTIONS]",
    .summary = "Name the best policy for your setting, and print each one's guarantees",
    .details = "A range FROM:TO:STEP in place of Δ or δ gives a row for each value.",
    .example = "--nbue 1",
    .max_files = 1,
    .options = {ASSUMPTION_OPTIONS, OPT_TUNED_FOR, CUSTOM_OPTIONS, INSTANCE_OPTIONS, OPT_ALL,
                OPT_CSV},
    .run = run,
};

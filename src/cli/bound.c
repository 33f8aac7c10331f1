#include "cli/bound_report.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/terminal.h"

#include <string.h>

typedef struct {
    const Assumption *predicted;
    const Policy *custom;
} Choices;

static Status run_range(const Args *args, OptionId option, Choices choices, Error *err) {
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
        TRY(bounds_compute(&assumption, choices.predicted, choices.custom, &rows[i], err));
        progress_report(terminal_progress(), "computing guarantees",
                        (double)i / (double)values.count);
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

static Status print_views(const Args *args, AssumptionKind kind, const Views *views, Error *err) {
    const Bounds *main = views->at;
    Word cv2 = word("%.10g", main->cv2), nbue = word("%.10g", main->nbue);
    if (kind == ASSUME_SHAPES)
        print("These durations have Δ = %s and %s%s. The sharp policies use their own kernel.\n",
              cv2.text,
              isinf(main->nbue) ? "no finite δ" : "δ = ", isinf(main->nbue) ? "" : nbue.text);
    else if (kind == ASSUME_NBUE)
        print("Durations are δ-NBUE with δ = %s, so CV² ≤ Δ = %s.\n", nbue.text, cv2.text);
    else
        print("Durations have CV² ≤ Δ = %s.\n", cv2.text);
    if (args->value[OPT_TUNED_FOR])
        print("The policies are tuned for %s = %.10g.\n", kind == ASSUME_NBUE ? "δ" : "Δ",
              main->tuned_for);
    for (size_t v = 0; v < views->count; v++) {
        print("%s\n", v == 0   ? "Guarantees are rounded up.\n"
                      : v == 1 ? "\nFrom Δ alone:"
                               : "\nFrom δ alone:");
        TRY(bounds_print(&views->at[v], err));
    }
    print("\n");
    return bounds_print_published(main, err);
}

static Status run_single(const Args *args, Choices choices, Error *err) {
    AUTO(assumption_free) Assumption assumption = {0};
    TRY(input_assumption(args, &assumption, err));
    Views views = {.count = assumption.kind != ASSUME_SHAPES ? 1 : isinf(assumption.nbue) ? 2 : 3};
    TRY(bounds_compute(&assumption, choices.predicted, choices.custom, views.at, err));
    for (size_t v = 1; v < views.count; v++) {
        Assumption wider;
        TRY(assume_class(v == 1 ? ASSUME_CV2 : ASSUME_NBUE,
                         v == 1 ? assumption.cv2 : assumption.nbue, &wider, err));
        TRY(bounds_compute(&wider, choices.predicted, choices.custom, &views.at[v], err));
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
    Choices choices = {0};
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
    return option != OPT_END && strchr(args->value[option], ':')
               ? run_range(args, option, choices, err)
               : run_single(args, choices, err);
}

const Command bound_command = {
    .name = "bound",
    .usage = "(--cv2 Δ | --cv X | --nbue δ | --dist FAMILY | FILE) [OPTIONS]",
    .summary = "Print each policy's guarantee, beside the earlier bounds",
    .details = "A range FROM:TO:STEP in place of Δ or δ gives a row for each value.",
    .example = "--nbue 1",
    .max_files = 1,
    .options = {ASSUMPTION_OPTIONS, OPT_TUNED_FOR, CUSTOM_OPTIONS, INSTANCE_OPTIONS, OPT_CSV},
    .run = run,
};

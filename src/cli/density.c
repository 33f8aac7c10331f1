#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/table.h"
#include "guarantee/step_lp.h"
#include "plot/charts.h"
#include "plot/gnuplot.h"
#include "theorem/bounds.h"
#include "theorem/theorem.h"

enum { POINTS = 1000, SHOWN_ROWS = 20 };

typedef struct {
    const Policy *policy;
    const double *heights;
    size_t count;
    bool stepped;
    double guarantee;
    Ratios ratios; /* under the sharp kernel */
} Result;

static void print_json(const Result *result) {
    Json json = json_for_output();
    json_put_text(&json, "policy", result->policy->name.text);
    json_put_number(&json, "guarantee", result->guarantee);
    json_put_number(&json, "a", result->ratios.constants.a);
    json_put_number(&json, "d", result->ratios.constants.d);
    json_put_number(&json, "unrelated", result->ratios.in[SETTING_UNRELATED]);
    json_put_number(&json, "steps", result->stepped ? (double)result->count : (double)NAN);
    if (result->policy->tuned) {
        json_put_number(&json, "best_guarantee", result->policy->best.guarantee);
        json_put_number(&json, "theta", result->policy->best.theta);
    }
    json_open_array(&json, "heights");
    for (size_t i = 0; i < result->count; i++)
        json_put_number(&json, NULL, result->heights[i]);
    json_close(&json);
    json_close(&json);
}

static Status print_table(const Args *args, const Result *result, Error *err) {
    AUTO(table_free) Table table = table_for(args);
    size_t stride = table.csv ? 1 : (result->count + SHOWN_ROWS - 1) / SHOWN_ROWS;
    if (!table.csv) {
        print("%s, %s: guarantee %s\n", result->policy->name.text,
              result->stepped ? word("%zu step%s", result->count, plural(result->count)).text
                              : "exact density",
              number_up(result->guarantee, 6).text);
        if (isfinite(result->ratios.in[SETTING_UNRELATED]))
            print("On unrelated machines its ratio is %s, from a = %s and d = %s.\n",
                  number_up(result->ratios.in[SETTING_UNRELATED], 6).text,
                  number_up(result->ratios.constants.a, 6).text,
                  number_up(result->ratios.constants.d, 6).text);
        if (result->policy->tuned)
            print("The best density has the guarantee %s, and ends at θ = %.6f.\n",
                  number_up(result->policy->best.guarantee, 6).text, result->policy->best.theta);
        print("%s\n", stride > 1 ? "A sample follows; --csv and --json give every height.\n" : "");
    }
    table_names(&table, "alpha,height");
    for (size_t i = 0; i < result->count; i += stride) {
        table_number(&table, ((double)i + 0.5) / (double)result->count, STYLE_FINE);
        table_number(&table, result->heights[i], STYLE_FINE);
        table_end_row(&table);
    }
    return table_print(&table, err);
}

/* The LP finds the best steps for one machine. For a density that is tuned otherwise, each step is
 * as tall as its constant a allows. */
static Status fit_steps(const Policy *policy, size_t count, Steps *steps, double *guarantee,
                        Error *err) {
    if (policy->best.d == policy->best.guarantee)
        return step_lp(&policy->tuned_for, count, steps, guarantee, err);
    TRY(policy_steps(policy, count, steps, err));
    return steps_guarantee(steps, &policy->tuned_for, guarantee, err);
}

static Status run(Args *args, Error *err) {
    uint64_t steps = 0;
    const char *plot = args->value[OPT_PLOT];
    AUTO(assumption_free) Assumption assumption = {0};
    AUTO(policies_free) Policies policies = {0};
    TRY(option_count(args, OPT_STEPS, 1, MAX_LP_STEPS, &steps, err));
    TRY(input_assumption(args, &assumption, err));
    TRY(input_one_policy(args, "rsos-tuned", &assumption, &policies, err));
    const Policy *policy = policies.at;
    const char *tuned = "rsos-tuned, rsos-sharp or rsos-unrelated";
    if (policy_parameter(policy) == PARAMETER_ALPHA || policy_parameter(policy) == PARAMETER_PACE)
        return INVALID(err, "%s does not draw α from a density: its α is %.10g. Use %s",
                       policy->name.text, policy->alpha, tuned);
    if (!policy_is_random(policy) || !policy_is_guaranteed(policy->id))
        return INVALID(err, "%s has no density with a guarantee of ours; use %s", policy->name.text,
                       tuned);
    if (steps && !policy->tuned)
        return INVALID(err, "--steps fits a density for %s", tuned);
    if (plot)
        TRY(gnuplot_check(plot, err));

    double exact[POINTS];
    AUTO(policy_free) Policy fitted = {.id = POLICY_CUSTOM, .rule = policy->rule};
    const Policy *shown = steps ? &fitted : policy;
    Result result = {.policy = policy, .heights = exact, .count = POINTS};
    TRY(policy_guarantee(policy, policy_kernel(policy->id, &assumption), &result.guarantee, err));
    if (steps)
        TRY(fit_steps(policy, steps, &fitted.density, &result.guarantee, err));
    TRY(ratios_compute(shown, &assumption.sharp, assumption.cv2, &result.ratios, err));
    result.stepped = shown->id == POLICY_CUSTOM;
    if (result.stepped) {
        result.heights = shown->density.height;
        result.count = shown->density.count;
    } else if (policy->tuned) {
        TRY(best_density_heights(&policy->tuned_for, &policy->best, POINTS, exact, err));
    } else {
        for (size_t i = 0; i < POINTS; i++)
            exact[i] = policy->density.height[0];
    }
    if (plot)
        TRY(chart_density(
            result.heights, result.count,
            word("%s, guarantee %s", policy->name.text, number_up(result.guarantee, 6).text).text,
            plot, err));
    if (!args->value[OPT_JSON])
        return print_table(args, &result, err);
    print_json(&result);
    return ALP_OK;
}

const Command density_command = {
    .name = "density",
    .usage = "(--cv2 Δ | --cv X | --nbue δ | --dist FAMILY | FILE) [OPTIONS]",
    .summary = "Give the density from which a randomized policy draws α",
    .details = "The default policy is rsos-tuned. Without --steps it is the exact density, at "
               "the\nmiddles of 1000 equal cells. The CSV output can be given to --density.",
    .example = "--nbue 1 --steps 1000 --plot density.png",
    .max_files = 1,
    .options = {ASSUMPTION_OPTIONS, OPT_POLICY, OPT_DENSITY, OPT_STEPS, INSTANCE_OPTIONS, OPT_PLOT,
                OPT_CSV},
    .run = run,
};

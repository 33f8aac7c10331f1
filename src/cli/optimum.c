#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/table.h"
#include "cli/terminal.h"
#include "model/workload.h"
#include "optimum/exact.h"
#include "optimum/expected.h"
#include "optimum/lower_bound.h"
#include "optimum/slot_lp.h"

enum { LOWER_BOUND, LP, OPTIMUM, FIXED_ASSIGNMENT, UPPER_BOUND, SURROGATE, VALUES };

/* A value, or the reason why there is none. */
typedef struct {
    double value;
    Error why;
} Answer;

static const struct {
    const char *key, *meaning;
    Style style;
} ROWS[VALUES] = {
    {"lower_bound", "no policy does better", STYLE_DOWN},
    {"lp", "LP_R, the paper's relaxation", STYLE_PLAIN},
    {"optimum", "the best policy", STYLE_PLAIN},
    {"fixed_assignment", "the best policy that assigns machines in advance", STYLE_PLAIN},
    {"upper_bound", "each job on its fastest machine, by falling weight / mean", STYLE_UP},
    {"surrogate", "of the greedy assignment", STYLE_PLAIN},
};

/* What does not apply or is too large is no failure here. */
static Status settle(Status status, Answer *answer, Error *err) {
    if (status != ALP_OK)
        answer->value = NAN;
    if (status == ALP_OK || status == ALP_INVALID || status == ALP_TOO_LARGE)
        return ALP_OK;
    *err = answer->why;
    return status;
}

static const char *key_of(const Experiment *experiment, size_t k) {
    return k < VALUES ? ROWS[k].key : policy_name(experiment->policies.at[k - VALUES].name);
}

static void print_json(const Experiment *experiment, const Answer *answers, size_t count) {
    Json json = json_for_output();
    json_put_count(&json, "jobs", experiment->instance.jobs.count);
    json_put_count(&json, "skipped", workload_skipped(&experiment->instance));
    json_put_count(&json, "machines", experiment->instance.machines.count);
    for (size_t k = 0; k < count; k++) {
        if (k == VALUES)
            json_open_object(&json, "expected_cost");
        json_put_number(&json, key_of(experiment, k), answers[k].value);
    }
    json_close(&json);
    json_open_object(&json, "reasons");
    for (size_t k = 0; k < count; k++)
        if (isnan(answers[k].value))
            json_put_text(&json, key_of(experiment, k), answers[k].why.message);
    json_close(&json);
    json_put_lines(&json, "notes", experiment->instance.notes.at);
    json_close(&json);
}

static Status run(Args *args, Error *err) {
    AUTO(experiment_free) Experiment experiment = {0};
    AUTO(plan_free) Plan plan = {0};
    const Instance *instance = &experiment.instance;
    TRY(input_experiment(args, "dsos", true, &experiment, err));
    TRY(plan_make(instance, &plan, err));
    Answer a[VALUES + POLICY_COUNT] = {[SURROGATE] = {.value = plan_surrogate(&plan)}};
    TRY(lower_bound(&plan, terminal_progress(), &a[LOWER_BOUND].value, err));
    progress_report(terminal_progress(), "solving", -1);
    TRY(settle(slot_lp(&plan, &a[LP].value, &a[LP].why), &a[LP], err));
    TRY(settle(exact_optimum(instance, &a[OPTIMUM].value, &a[OPTIMUM].why), &a[OPTIMUM], err));
    if (experiment.own.cv2 == 0)
        a[FIXED_ASSIGNMENT] = a[OPTIMUM];
    else
        TRY(settle(
            exact_fixed_assignment(instance, &a[FIXED_ASSIGNMENT].value, &a[FIXED_ASSIGNMENT].why),
            &a[FIXED_ASSIGNMENT], err));
    TRY(settle(fastest_machine_cost(instance, &a[UPPER_BOUND].value, &a[UPPER_BOUND].why),
               &a[UPPER_BOUND], err));
    size_t count = VALUES + experiment.policies.count;
    for (size_t k = VALUES; k < count; k++)
        TRY(settle(expected_cost(&plan, &experiment.policies.at[k - VALUES], FINE_NODES,
                                 &a[k].value, &a[k].why),
                   &a[k], err));
    if (args->value[OPT_JSON]) {
        print_json(&experiment, a, count);
        return ALP_OK;
    }
    AUTO(table_free) Table table = table_for(args);
    table_names(&table, "what,cost,remark");
    for (size_t k = 0; k < count; k++) {
        table_text(&table, key_of(&experiment, k));
        table_number(&table, a[k].value, k < VALUES ? ROWS[k].style : STYLE_PLAIN);
        table_text(&table, isnan(a[k].value) ? a[k].why.message
                           : k < VALUES      ? ROWS[k].meaning
                                             : "expected cost, without sampling");
        table_end_row(&table);
    }
    return table_print(&table, err);
}

const Command optimum_command = {
    .name = "optimum",
    .usage = "FILE [--policy P,Q] [OPTIONS]",
    .summary = "Bound the best policy's cost, or find it exactly on a small instance",
    .details = "It also gives the exact expected cost of the policies named (default dsos). What "
               "is too\nlarge or does not apply is left out, with the reason.",
    .example = "jobs.csv",
    .min_files = 1,
    .max_files = 1,
    .options = {ASSUMPTION_OPTIONS, OPT_POLICY, CUSTOM_OPTIONS, INSTANCE_OPTIONS, OPT_CSV},
    .run = run,
};

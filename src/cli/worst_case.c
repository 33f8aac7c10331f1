#include "analysis/files/table_write.h"
#include "analysis/worst_case/climb.h"
#include "analysis/worst_case/ladder.h"
#include "analysis/worst_case/search.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/table.h"
#include "cli/terminal.h"
#include "guarantee/published.h"
#include "io/output.h"

#include <string.h>

/* A ratio from quadrature, or one that attains its guarantee, can pass it by this much. */
static const double ROUNDING = 1e-5;

static Status read_hunt(const Args *args, Hunt *hunt, Error *err) {
    uint64_t machines = 1, jobs = 0;
    size_t constructed = true;
    *hunt = (Hunt){.budget = 40000, .seed = 1, .progress = terminal_progress()};
    TRY(option_count(args, OPT_MACHINES, 1, MAX_LADDER_MACHINES, &machines, err));
    TRY(option_count(args, OPT_JOBS, 2, MAX_CLIMB_JOBS, &jobs, err));
    TRY(option_count(args, OPT_BUDGET, 1, 1000000000, &hunt->budget, err));
    TRY(option_count(args, OPT_SEED, 0, UINT64_MAX, &hunt->seed, err));
    TRY(option_choice(args, OPT_START, (const char *const[]){"random", "constructed", NULL},
                      &constructed, err));
    hunt->machines = machines;
    hunt->jobs = jobs;
    hunt->constructed = constructed;
    return ALP_OK;
}

static void print_result(const Args *args, const WorstCase *worst, double guarantee) {
    const Measurement *m = &worst->measurement;
    size_t jobs = worst->instance.jobs.count, machines = worst->instance.machines.count;
    if (!args->value[OPT_JSON]) {
        print("ratio      %s%s\n", number_down(m->ratio, 4).text,
              m->standard_error > 0 ? word(" (standard error %.2g)", m->standard_error).text : "");
        print("guarantee  %s\n", isinf(guarantee) ? "none" : number_up(guarantee, 4).text);
        print("cost       %.10g, against %.10g for %s\n", m->cost, m->reference,
              m->exact_reference ? "the exact optimum"
                                 : "each job on its fastest machine, by falling weight / mean");
        print("instance   %s: %zu jobs on %zu machine%s, from the %s\n", args->value[OPT_OUTPUT],
              jobs, machines, plural(machines), worst->origin);
        return;
    }
    Json json = json_for_output();
    json_put_number(&json, "ratio", m->ratio);
    json_put_number(&json, "stderr", m->standard_error);
    json_put_number(&json, "guarantee", guarantee);
    json_put_number(&json, "cost", m->cost);
    json_put_number(&json, "reference_cost", m->reference);
    json_put_text(&json, "reference", m->exact_reference ? "optimum" : "upper_bound");
    json_put_count(&json, "jobs", jobs);
    json_put_count(&json, "machines", machines);
    json_put_text(&json, "origin", worst->origin);
    json_put_text(&json, "file", args->value[OPT_OUTPUT]);
    json_close(&json);
}

static Status run(Args *args, Error *err) {
    const char *path = args->value[OPT_OUTPUT];
    AUTO(assumption_free) Assumption assumption = {0};
    AUTO(policies_free) Policies policies = {0};
    AUTO(worst_case_free) WorstCase worst = {0};
    Hunt hunt;
    TRY(read_hunt(args, &hunt, err));
    Args assumed = *args; /* here --machines is not about an instance */
    assumed.value[OPT_MACHINES] = NULL;
    TRY(input_assumption(&assumed, &assumption, err));
    TRY(input_one_policy(args, NULL, &assumption, &policies, err));
    if (!path || strcmp(path, "-") == 0)
        return INVALID(err, "say which file the instance goes to, with --output FILE");
    TRY(output_check(path, err));
    hunt.policy = policies.at;
    hunt.assumption = &assumption;
    double guarantee;
    TRY(policy_guarantee(hunt.policy, policy_kernel(hunt.policy->name, &assumption), &guarantee,
                         err));
    if (hunt.machines > 1)
        guarantee = unrelated_ratio(guarantee, assumption.cv2);
    TRY(worst_case_search(&hunt, &worst, err));
    TRY(instance_save(path, &worst.instance, err));
    print_result(args, &worst, guarantee);
    args->violated =
        worst.measurement.ratio - 8 * worst.measurement.standard_error > guarantee * (1 + ROUNDING);
    return ALP_OK;
}

const Command worst_case_command = {
    .name = "worst-case",
    .usage = "--policy P (--cv2 Δ | --nbue δ | --dist FAMILY) --output FILE [OPTIONS]",
    .summary = "Search for the instance on which a policy is furthest from optimal",
    .details = "The ratio is to the exact optimum or to an explicit policy, so it is a floor under "
               "the\ntrue worst case. simulate and optimum replay the file.",
    .example = "--policy sos-tuned --cv2 1 --output worst.csv",
    .options = {ASSUMPTION_OPTIONS, OPT_POLICY, CUSTOM_OPTIONS, OPT_DECIMAL, OPT_JOBS, OPT_MACHINES,
                OPT_SEED, OPT_BUDGET, OPT_START, OPT_OUTPUT},
    .run = run,
};

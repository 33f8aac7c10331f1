#include "worst_case/search.h"

#include "model/workload.h"
#include "worst_case/attaining.h"
#include "worst_case/climb.h"
#include "worst_case/probe.h"
#include "worst_case/ties.h"

#include <math.h>

enum {
    DEFAULT_BUDGET = 40000,
    RESTARTS = 16,
    SIDE_BUDGET = 4 /* an extra search on one machine gets the budget divided by this */
};
/* A ratio above this many times 1 + CV^2 counts as unbounded. The known finite ratios are below ten
 * times that, and the range of a climb's numbers allows about 1e15. */
static const double UNBOUNDED = 1e6;
/* The CV^2 of the two-point jobs. Below the first they are as good as fixed, and above the second
 * their long outcome is too rare to be seen. */
static const double LEAST_CV2 = 1e-6;
static const double LARGEST_CV2 = 1e6;
/* Releases raise the better policy's cost too. So they only raise the ratio of a tall ladder if a
 * job can be blocked for more than about this multiple of its release. */
static const double BLOCK_THAT_PAYS = 2.5;

typedef struct {
    const Hunt *hunt;
    Target target;
    WorstCase *worst;
    Error *err;
} Search;

Hunt hunt_defaults(const Policy *policy, const Assumption *assumption) {
    return (Hunt){.policy = policy,
                  .assumption = assumption,
                  .objective = OBJECTIVE_RATIO,
                  .machines = 1,
                  .constructed = true,
                  .budget = DEFAULT_BUDGET,
                  .seed = 1};
}

static void worst_case_free(WorstCase *worst) {
    instance_free(&worst->instance);
}

void findings_free(Findings *findings) {
    worst_case_free(&findings->worst);
}

/* Swaps the candidate in if it is worse, and has no tie. */
static Status offer(const Search *search, Instance *candidate, const char *origin, bool *taken) {
    WorstCase *worst = search->worst;
    Measurement measurement;
    bool tied;
    *taken = false;
    Status status = measure(candidate, &search->target, MEASURE_WELL, search->hunt->seed,
                            &measurement, search->err);
    if (status != ALP_OK)
        return unless_solver_failed(status);
    if (worst->origin && measurement_score(&measurement, &search->target) <=
                             measurement_score(&worst->measurement, &search->target))
        return ALP_OK;
    status = instance_has_ties(candidate, &search->target, &tied, search->err);
    if (status != ALP_OK || tied)
        return unless_solver_failed(status);
    Instance former = worst->instance;
    *worst = (WorstCase){*candidate, origin, measurement};
    *candidate = former;
    *taken = true;
    return ALP_OK;
}

/* The widest two-point distribution that the assumption allows. */
static double allowed_cv2(const Assumption *assumption) {
    double cv2 = assumption->kind == ASSUME_CV2    ? assumption->cv2
                 : assumption->kind == ASSUME_NBUE ? assumption->nbue - 1
                                                   : 0;
    return cv2 < LEAST_CV2 ? 0 : fmin(cv2, LARGEST_CV2);
}

static bool needs_identical(const Hunt *hunt) {
    return setting_searched(hunt->policy, hunt->machines) == SETTING_IDENTICAL;
}

static size_t jobs_in_round(const Hunt *hunt, size_t round) {
    if (hunt->jobs)
        return hunt->jobs;
    if (hunt->machines > 1)
        return 2 + round % 4;
    /* Beyond three jobs a drawn alpha needs sampling, which is slow and blurs a small excess. */
    if (hunt->objective == OBJECTIVE_BOUND && !policy_is_random(hunt->policy))
        return 2 + round / 4;
    return round % 4 == 3 ? 3 : 2;
}

static Sketch fresh_start(const Hunt *hunt, size_t round, Random *random) {
    double cv2 = round % 2 ? 0 : allowed_cv2(hunt->assumption);
    bool identical = needs_identical(hunt);
    Sketch sketch =
        sketch_random(jobs_in_round(hunt, round), identical ? 1 : hunt->machines, cv2, random);
    sketch.copies = identical ? hunt->machines : 1;
    return sketch;
}

static Status untied_instance(const Search *search, Sketch *sketch, Instance *instance) {
    AUTO(instance_free) Instance as_climbed = {0};
    bool tied;
    TRY(sketch_instance(sketch, &as_climbed, search->err));
    TRY(unless_solver_failed(instance_has_ties(&as_climbed, &search->target, &tied, search->err)));
    if (tied)
        sketch_break_ties(sketch);
    return sketch_instance(sketch, instance, search->err);
}

/* Three quarters of the budget go to fresh starts, and the rest to the best of them. */
static Status search_by_climbing(const Search *search) {
    const Hunt *hunt = search->hunt;
    Random random = random_stream(hunt->seed, STREAM_SEARCH, 0);
    const char *task = hunt->objective == OBJECTIVE_RATIO ? "searching" : "testing the bound";
    Sketch best = {0};
    for (size_t round = 0; round <= RESTARTS; round++) {
        bool fresh = round < RESTARTS || !best.jobs;
        Sketch sketch = fresh ? fresh_start(hunt, round, &random) : best;
        Climb extent = {.steps = fresh ? hunt->budget / 4 * 3 / RESTARTS : hunt->budget / 4,
                        .task = task,
                        .from = 0.75 * (double)round / RESTARTS,
                        .to = round < RESTARTS ? 0.75 * (double)(round + 1) / RESTARTS : 1};
        AUTO(instance_free) Instance candidate = {0};
        bool taken;
        TRY(climb(&sketch, &search->target, extent, &random, search->err));
        TRY(untied_instance(search, &sketch, &candidate));
        TRY(offer(search, &candidate, "search", &taken));
        if (taken)
            best = sketch;
    }
    return ALP_OK;
}

/* Half of the budget goes to each way of counting the slack. */
static Status climb_on_bound(const Search *search) {
    Hunt hunt = *search->hunt;
    hunt.budget /= 2;
    Search plain = *search;
    plain.hunt = &hunt;
    TRY(search_by_climbing(&plain));

    AUTO(worst_case_free) WorstCase found = {0};
    Search by_releases = plain;
    by_releases.target.by_releases = true;
    by_releases.worst = &found;
    TRY(search_by_climbing(&by_releases));
    bool taken;
    return found.origin ? offer(search, &found.instance, found.origin, &taken) : ALP_OK;
}

static Status search_ladders(const Search *search, Behaviour behaviour, bool releases) {
    const Hunt *hunt = search->hunt;
    LadderRecipe recipe = {.machines = hunt->machines,
                           .releases = releases,
                           .cv2 = allowed_cv2(hunt->assumption),
                           .behaviour = behaviour,
                           .budget = hunt->budget,
                           .seed = hunt->seed,
                           .progress = hunt->progress};
    /* A tall ladder wants many jobs on each machine, and a short one few. */
    size_t deepest = (size_t)fmin(MAX_LADDER_DEPTH, 2 * sqrt((double)hunt->machines));
    for (recipe.depth = deepest; recipe.depth > deepest / 8; recipe.depth /= 2) {
        AUTO(instance_free) Instance candidate = {0};
        bool taken;
        TRY(ladder_instance(&recipe, &candidate, search->err));
        TRY(offer(search, &candidate, "ladder family", &taken));
    }
    return ALP_OK;
}

static Status search_identical(const Search *search) {
    const Hunt *hunt = search->hunt;
    if (keeps_seeded_results(hunt->policy) && hunt->machines <= MAX_CLIMB_MACHINES)
        return ALP_OK;
    AUTO(instance_free) Instance candidate = {0};
    AUTO(instance_free) Instance lone = {0};
    bool taken;
    TRY(attaining_identical(hunt->policy, hunt->machines, &candidate, search->err));
    TRY(offer(search, &candidate, "attaining family", &taken));
    /* Blockers do not trouble an offline policy. A lone job has a ratio of at least 1. */
    TRY(attaining_alone(1, &lone, search->err));
    TRY(workload_copy_machine(&lone, hunt->machines, search->err));
    return offer(search, &lone, "attaining family", &taken);
}

static Status search_attaining(const Search *search) {
    const Hunt *hunt = search->hunt;
    AUTO(instance_free) Instance candidate = {0};
    AUTO(instance_free) Instance lone = {0};
    bool taken;
    bool rare;
    TRY(attaining_instance(hunt->policy, hunt->assumption, hunt->machines, &candidate, &rare,
                           search->err));
    TRY(offer(search, &candidate, "attaining family", &taken));
    if (hunt->objective == OBJECTIVE_RATIO)
        return ALP_OK;
    TRY(attaining_alone(hunt->machines, &lone, search->err));
    return offer(search, &lone, "attaining family", &taken);
}

static Status search_families(const Search *search) {
    const Hunt *hunt = search->hunt;
    if (needs_identical(hunt))
        return search_identical(search);
    if (hunt->machines == 1 || hunt->objective == OBJECTIVE_BOUND)
        return search_attaining(search);
    Behaviour behaviour;
    TRY(probe_behaviour(hunt->policy, allowed_cv2(hunt->assumption), &behaviour, search->err));
    /* More candidates would change what a seed finds for the policies of release 1.0. */
    if (hunt->policy->traits & TRAIT_PAPER_RATIOS)
        return search_ladders(search, behaviour, false);
    TRY(search_attaining(search));
    TRY(search_ladders(search, behaviour, false));
    return behaviour.block > BLOCK_THAT_PAYS ? search_ladders(search, behaviour, true) : ALP_OK;
}

static Status find_worst(const Hunt *hunt, Constants constants, WorstCase *worst, Error *err) {
    Search search = {
        hunt, {hunt->policy, constants, hunt->objective, false, hunt->progress}, worst, err};
    if (hunt->machines > MAX_CLIMB_MACHINES && !hunt->constructed)
        return TOO_LARGE(err, "the search from random instances is limited to %d machines",
                         MAX_CLIMB_MACHINES);
    if (hunt->machines <= MAX_CLIMB_MACHINES)
        TRY(hunt->objective == OBJECTIVE_BOUND ? climb_on_bound(&search)
                                               : search_by_climbing(&search));
    if (hunt->constructed)
        TRY(search_families(&search));
    if (!worst->origin)
        return FAIL(
            err, ALP_SOLVER, "every instance that was found has a tie%s",
            hunt->policy->id == POLICY_USER
                ? "; a rule that draws random numbers looks like that, and cannot be searched"
                : "");
    return measure(&worst->instance, &search.target, MEASURE_FINALLY, ~hunt->seed,
                   &worst->measurement, err);
}

/* The bound holds machine by machine, so one machine is enough to test it. */
static Status test_the_bound(const Hunt *hunt, Findings *findings, Error *err) {
    Hunt side = *hunt;
    side.objective = OBJECTIVE_BOUND;
    side.machines = 1;
    side.budget /= SIDE_BUDGET;
    AUTO(worst_case_free) WorstCase tightest = {0};
    Ceilings ceilings;
    TRY(ceilings_of(hunt->policy, hunt->assumption, 1, &ceilings, err));
    TRY(find_worst(&side, ceilings.constants, &tightest, err));
    if (tightest.measurement.tightness.value > findings->tightness.value)
        findings->tightness = tightest.measurement.tightness;
    if (ceilings_broken(&ceilings, &tightest.measurement)) {
        WorstCase former = findings->worst;
        *findings = (Findings){.worst = tightest,
                               .ceilings = ceilings,
                               .tightness = findings->tightness,
                               .violated = true};
        tightest = former;
    }
    return ALP_OK;
}

static void note_if_unbounded(const WorstCase *worst, Findings *findings) {
    double ratio = worst->measurement.ratio.value;
    if (ratio > UNBOUNDED * (1 + workload_cv2(&worst->instance))) {
        findings->unbounded.ratio = ratio;
        findings->unbounded.machines = worst->instance.machines.count;
    }
}

/* A policy that never idles fails once every machine is blocked. On many machines that takes more
 * jobs than a climb has, so this also searches on one. */
static Status test_if_unbounded(const Hunt *hunt, Findings *findings, Error *err) {
    note_if_unbounded(&findings->worst, findings);
    if (findings->unbounded.machines || hunt->machines == 1)
        return ALP_OK;
    Hunt side = *hunt;
    side.machines = 1;
    side.budget /= SIDE_BUDGET;
    AUTO(worst_case_free) WorstCase found = {0};
    TRY(find_worst(&side, NO_CONSTANTS, &found, err));
    note_if_unbounded(&found, findings);
    return ALP_OK;
}

static Status check_hunt(const Hunt *hunt, Error *err) {
    if (hunt->machines < 1 || hunt->machines > MAX_LADDER_MACHINES)
        return INVALID(err, "the search takes 1 to %d machines, not %zu", MAX_LADDER_MACHINES,
                       hunt->machines);
    if (hunt->jobs && (hunt->jobs < MIN_CLIMB_JOBS || hunt->jobs > MAX_CLIMB_JOBS))
        return INVALID(err, "the search takes %d to %d jobs, not %zu", MIN_CLIMB_JOBS,
                       MAX_CLIMB_JOBS, hunt->jobs);
    if (hunt->budget < 1 || hunt->budget > MAX_HUNT_BUDGET)
        return INVALID(err, "the budget of the search must be from 1 to %g",
                       (double)MAX_HUNT_BUDGET);
    return ALP_OK;
}

Status worst_case_search(const Hunt *hunt, Findings *findings, Error *err) {
    TRY(check_hunt(hunt, err));
    TRY(ceilings_of(hunt->policy, hunt->assumption, hunt->machines, &findings->ceilings, err));
    Constants constants = findings->ceilings.constants;
    bool bounded = isfinite(constants.a);
    if (hunt->objective == OBJECTIVE_BOUND && !bounded)
        return INVALID(err, "%s has no bound a·R + d·Φ to climb on here", hunt->policy->name.text);
    TRY(find_worst(hunt, constants, &findings->worst, err));
    findings->tightness = findings->worst.measurement.tightness;
    findings->violated = ceilings_broken(&findings->ceilings, &findings->worst.measurement);
    if (hunt->objective == OBJECTIVE_RATIO && bounded && !findings->violated)
        TRY(test_the_bound(hunt, findings, err));
    if (isinf(findings->ceilings.fixed_assignment))
        TRY(test_if_unbounded(hunt, findings, err));
    return ALP_OK;
}

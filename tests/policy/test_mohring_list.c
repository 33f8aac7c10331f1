/* The LP of the policy mohring, against GLPK with every subset and against whole-number sums. */
#include "tests/support.h"

#include "base/lp.h"
#include "base/sort.h"
#include "model/workload.h"
#include "policy/offline/mohring.h"

enum { MOST_JOBS = 60 };

static const Job *job_of(const Instance *instance, size_t id) {
    return &instance->jobs.at[instance->arrival[id]];
}

static double mean_of(const Instance *instance, size_t id) {
    return instance_option(instance, instance->arrival[id], 0).mean;
}

static MohringList list_of(const Instance *instance, double cv2) {
    MohringList list;
    OK(mohring_list(instance, cv2, NULL, &list, &problem));
    return list;
}

static Instance on_machines(Instance instance, size_t machines) {
    if (machines > 1)
        OK(workload_copy_machine(&instance, machines, &problem));
    return instance;
}

typedef struct {
    const Instance *instance;
    double cv2;
    const double *completion;
    double optimum;
    double shortfall; /* the largest share by which `completion` misses a constraint */
} Subsets;

static Status solve_with_subsets(glp_prob *lp, void *context, Error *err) {
    Subsets *task = context;
    const Instance *instance = task->instance;
    size_t jobs = instance->jobs.count;
    double m = (double)instance->machines.count;
    glp_add_cols(lp, (int)jobs);
    for (size_t id = 0; id < jobs; id++) {
        double least = job_of(instance, id)->release + mean_of(instance, id);
        glp_set_col_bnds(lp, (int)id + 1, GLP_LO, least, 0);
        glp_set_obj_coef(lp, (int)id + 1, job_of(instance, id)->weight);
        task->shortfall = fmax(task->shortfall, 1 - task->completion[id] / least);
    }
    for (unsigned set = 1; set < 1U << jobs; set++) {
        int columns[MOST_JOBS] = {0};
        double means[MOST_JOBS] = {0};
        int count = 0;
        double work = 0;
        double squares = 0;
        double left_side = 0;
        for (size_t id = 0; id < jobs; id++)
            if (set >> id & 1) {
                columns[++count] = (int)id + 1;
                means[count] = mean_of(instance, id);
                work += means[count];
                squares += means[count] * means[count];
                left_side += means[count] * task->completion[id];
            }
        double least = work * work / (2 * m) + (0.5 - (m - 1) * task->cv2 / (2 * m)) * squares;
        int row = glp_add_rows(lp, 1);
        glp_set_mat_row(lp, row, count, columns, means);
        glp_set_row_bnds(lp, row, GLP_LO, least, 0);
        task->shortfall = fmax(task->shortfall, least / left_side - 1);
    }
    TRY(lp_solve(lp, GLP_DUALP, err));
    task->optimum = glp_get_obj_val(lp);
    return ALP_OK;
}

TEST(it_is_feasible_and_optimal_with_all_subsets) {
    static const double LOADS[] = {0.8, 3, 10, INFINITY};
    static const double CV2S[] = {0, 1.0 / 3, 1, 2, 5};
    for (uint64_t seed = 0; seed < 300; seed++) {
        size_t jobs = 2 + seed % 7;
        AUTO(instance_free)
        Instance instance = on_machines(
            random_instance(jobs, 1, LOADS[seed % 4], FAMILY_FIXED, 0, seed), 1 + seed % 3);
        AUTO(mohring_list_free) MohringList list = list_of(&instance, CV2S[seed % 5]);
        Subsets task = {&instance, CV2S[seed % 5], list.completion, 0, 0};
        OK(lp_run(solve_with_subsets, &task, &problem));
        double cost = 0;
        for (size_t id = 0; id < jobs; id++)
            cost += job_of(&instance, id)->weight * list.completion[id];
        NEAR(cost / task.optimum, 1, 1e-9);
        AT_MOST(task.shortfall, 1e-13);
    }
}

/* 2 m times the largest g over the prefixes, by rising h, of the chosen jobs. With whole data and a
 * whole Delta it is a whole number, which a double holds exactly. */
static double largest_violation(const Instance *instance, double cv2, const bool *chosen) {
    double m = (double)instance->machines.count;
    Keyed by_h[MOST_JOBS];
    size_t count = 0;
    for (size_t id = 0; id < instance->jobs.count; id++)
        if (chosen[id])
            by_h[count++] = (Keyed){2 * m * job_of(instance, id)->release +
                                        (m + (m - 1) * cv2) * mean_of(instance, id),
                                    id};
    sort_keyed(by_h, count);
    double work = 0;
    double sum = 0;
    double largest = 0;
    for (size_t k = 0; k < count; k++) {
        work += mean_of(instance, by_h[k].index);
        sum += mean_of(instance, by_h[k].index) * by_h[k].key;
        largest = fmax(largest, work * work - sum);
    }
    return largest;
}

/* Each C and each ratio is one division of whole numbers, so equal fractions give equal doubles. */
static void literal_list(const Instance *instance, double cv2, Keyed *list) {
    size_t jobs = instance->jobs.count;
    double twice_m = 2 * (double)instance->machines.count;
    Keyed ranking[MOST_JOBS];
    bool chosen[MOST_JOBS] = {0};
    for (size_t id = 0; id < jobs; id++)
        ranking[id] = (Keyed){-job_of(instance, id)->weight / mean_of(instance, id), id};
    sort_keyed(ranking, jobs);
    for (size_t rank = 0; rank < jobs; rank++) {
        size_t id = ranking[rank].index;
        double mean = mean_of(instance, id);
        double before = largest_violation(instance, cv2, chosen);
        chosen[id] = true;
        double rise = largest_violation(instance, cv2, chosen) - before;
        double unhindered = job_of(instance, id)->release + mean;
        list[id] = (Keyed){(twice_m * mean * unhindered + rise) / (twice_m * mean), id};
    }
    sort_keyed(list, jobs);
}

TEST(ties_fall_as_in_whole_numbers_in_every_unit) {
    static const char *const UNITS[] = {"", "e-1", "e-3", "e-100", "e100"};
    size_t ties = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        size_t jobs = 5 + seed % (MOST_JOBS - 5);
        size_t machines = 1 + seed % 4;
        double cv2 = (double)(seed % 3);
        Ties recipe = {.jobs = jobs, .machines = 1, .horizon = seed % 7 * jobs, .seed = seed};
        Keyed wanted[MOST_JOBS] = {0};
        for (size_t u = 0; u < COUNT_OF(UNITS); u++) {
            recipe.unit = UNITS[u];
            AUTO(instance_free) Instance instance = on_machines(tied_instance(recipe), machines);
            if (u == 0)
                literal_list(&instance, cv2, wanted);
            AUTO(mohring_list_free) MohringList list = list_of(&instance, cv2);
            double unit = strtod(word("1%s", UNITS[u]).text, NULL);
            for (size_t place = 0; place < jobs; place++) {
                assert_int_equal(list.order[place], wanted[place].index);
                NEAR(list.completion[list.order[place]] / unit / wanted[place].key, 1, 1e-12);
                ties += place > 0 && wanted[place].key == wanted[place - 1].key;
            }
        }
    }
    REQUIRE(ties > 1000);
}

TEST(short_jobs_keep_their_order_beside_large_numbers) {
    AUTO(instance_free)
    Instance stamped = instance_of_text("release,mean\n1700000000.1,0.2\n1700000000.1,2e-8\n"
                                        "1700000000.1,1e-8\n1700000000.2,0.1\n");
    AUTO(mohring_list_free) MohringList list = list_of(&stamped, 0);
    assert_memory_equal(list.order, ((uint32_t[]){2, 1, 0, 3}), 4 * sizeof(uint32_t));

    /* On one machine with all releases at 0, C is the completion time in Smith's order. */
    AUTO(instance_free)
    Instance wide = instance_of_text("weight,mean\n0,1e-100\n1e100,1e100\n1,1e-100\n");
    AUTO(mohring_list_free) MohringList smith = list_of(&wide, 0);
    NEAR(smith.completion[0] / 1e100, 1, 1e-15);
    NEAR(smith.completion[2] / 1e-100, 1, 1e-15);
}

TEST(a_huge_cv2_leaves_only_the_releases) {
    AUTO(instance_free)
    Instance instance = on_machines(instance_of_text("mean\n3e100\n1e100\n2e100\n"), 2);
    AUTO(mohring_list_free) MohringList list = list_of(&instance, 1e300);
    assert_memory_equal(list.order, ((uint32_t[]){1, 2, 0}), 3 * sizeof(uint32_t));
}

TEST(it_refuses_what_is_outside_its_setting) {
    AUTO(instance_free) Instance unrelated = random_instance(3, 2, 1, FAMILY_FIXED, 0, 1);
    AUTO(instance_free)
    Instance large = random_instance(MOHRING_MAX_JOBS + 1, 1, 1, FAMILY_FIXED, 0, 1);
    MohringList list;
    REFUSED(mohring_list(&unrelated, 0, NULL, &list, &problem), ALP_INVALID, "identical");
    REFUSED(mohring_list(&large, INFINITY, NULL, &list, &problem), ALP_INVALID, "finite");
    REFUSED(mohring_list(&large, 1, NULL, &list, &problem), ALP_TOO_LARGE, "try paced-shared");
}

RUN_TESTS(CASE(it_is_feasible_and_optimal_with_all_subsets),
          CASE(ties_fall_as_in_whole_numbers_in_every_unit),
          CASE(short_jobs_keep_their_order_beside_large_numbers),
          CASE(a_huge_cv2_leaves_only_the_releases), CASE(it_refuses_what_is_outside_its_setting))

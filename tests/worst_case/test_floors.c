/* Holds the table of floors in docs/validation.md to the instances in data/worst-cases. */
#include "tests/worst_case/rational.h"

#include "model/workload.h"
#include "optimum/expected.h"
#include "worst_case/ties.h"
#include "worst_case/verdict.h"

#include <dirent.h>

enum { MAX_FLOORS = 32, MAX_EXACT = 600, CELLS = 6 };

typedef struct {
    PolicyId name;
    double cv2, machines, jobs;
    double floor, half_width, ceiling;
    Path path;
} Floor;

/* | policy | Delta | machines | [jobs](../path) | floor, or floor ± half-width | ceiling | */
static Floor floor_of_row(char *row) {
    char *cell[CELLS];
    for (size_t k = 0; k < CELLS; k++) {
        row = strchr(row, '|');
        REQUIRE(row);
        row += strspn(row, "| *`[");
        cell[k] = row;
    }
    Floor floor = {.cv2 = strtod(cell[1], NULL),
                   .machines = strtod(cell[2], NULL),
                   .jobs = strtod(cell[3], NULL),
                   .floor = strtod(cell[4], NULL),
                   .ceiling = strtod(cell[5], NULL)};
    const char *error = strstr(cell[4], "±");
    floor.half_width = error ? strtod(error + strlen("±"), NULL) : 0;
    const char *link = strstr(cell[3], "data/");
    floor.path = path_join(".", word("%.*s", (int)strcspn(link, ")"), link).text);
    OK(policy_parse(word("%.*s", (int)strcspn(cell[0], "` "), cell[0]).text, &floor.name,
                    &problem));
    return floor;
}

static size_t read_floors(Floor floors[MAX_FLOORS]) {
    FILE *page = fopen("docs/validation.md", "r");
    REQUIRE(page);
    size_t count = 0;
    for (char line[512]; fgets(line, sizeof line, page) && count < MAX_FLOORS;)
        if (line[0] == '|' && strstr(line, "data/worst-cases/"))
            floors[count++] = floor_of_row(line);
    (void)fclose(page);
    return count;
}

TEST(every_instance_is_published) {
    Floor floors[MAX_FLOORS];
    DIR *folder = opendir("data/worst-cases");
    REQUIRE(folder);
    size_t files = 0;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
        files += entry->d_name[0] != '.';
    (void)closedir(folder);
    assert_int_equal(read_floors(floors), files);
}

static void round_to_twelve_digits(double *value) {
    *value = strtod(word("%.11e", *value).text, NULL);
}

static void round_instance(Instance *instance) {
    for (size_t j = 0; j < instance->jobs.count; j++) {
        round_to_twelve_digits(&instance->jobs.at[j].release);
        round_to_twelve_digits(&instance->jobs.at[j].weight);
    }
    for (size_t k = 0; k < instance->options.count; k++)
        round_to_twelve_digits(&instance->options.at[k].mean);
}

static void check_floor(const Floor *floor) {
    AUTO(instance_free) Instance instance = instance_of_file(floor->path.text);
    AUTO(policy_free) Policy policy = policy_for_class(floor->name, ASSUME_CV2, floor->cv2);
    OK(policy_prepare(&policy, &problem));
    NEAR((double)instance.machines.count, floor->machines, 0);
    NEAR((double)instance.jobs.count, floor->jobs, 0);
    AT_MOST(workload_cv2(&instance), floor->cv2);

    Assumption assumption;
    Ceilings ceilings;
    OK(assume_class(ASSUME_CV2, floor->cv2, &assumption, &problem));
    OK(ceilings_of(&policy, &assumption, instance.machines.count, &ceilings, &problem));
    NEAR(floor->ceiling, strtod(number_up(ceilings.best, 4).text, NULL), 0);

    bool tied;
    OK(instance_has_ties(&instance, &(Target){.policy = &policy, .objective = OBJECTIVE_BOUND},
                         &tied, &problem));
    if (tied)
        fail_msg("%s has a tie", floor->path.text);

    Measurement measurement;
    round_instance(&instance);
    OK(measure(&instance, &(Target){.policy = &policy, .constants = ceilings.constants},
               MEASURE_WELL, 2, &measurement, &problem));
    double noise = floor->half_width + 4 * measurement.ratio.standard_error;
    BETWEEN(measurement.ratio.value, floor->floor - noise, floor->floor + 1e-4 + noise);
    REQUIRE(!ceilings_broken(&ceilings, &measurement));
}

TEST(the_floors_have_no_ties_and_survive_rounding_to_twelve_digits) {
    Floor floors[MAX_FLOORS];
    size_t count = read_floors(floors);
    for (size_t k = 0; k < count; k++)
        check_floor(&floors[k]);
}

/* The cost of a drawn alpha is an integral, so there only the plan is exact. The optimum is
 * continuous in the data, and needs no such test. */
static void check_exactly(const Floor *floor) {
    AUTO(instance_free) Instance instance = instance_of_file(floor->path.text);
    AUTO(plan_free) Plan plan = plan_of(&instance);
    AUTO(policy_free) Policy policy = policy_for_class(floor->name, ASSUME_CV2, floor->cv2);
    AUTO(pool_free) Pool pool = {0};
    ExactMachine *machines = POOL_NEW(&pool, ExactMachine, plan.machines);
    OK(pool_check(&pool, &problem));
    Q alpha = decimal(policy_is_random(&policy) ? 0.5 : policy.alpha);
    for (size_t id = 0; id < instance.jobs.count; id++)
        assert_int_equal(assign_exactly(&instance, instance.arrival[id], alpha, machines),
                         plan.choice[id].option.machine);
    ExactRule rule = policy_parameter(&policy) == PARAMETER_PACE ? play_paced : play_alpha_points;
    double surrogate = 0;
    double cost = 0;
    for (size_t i = 0; i < plan.machines; i++) {
        surrogate += fmpq_get_d(play_virtual_schedule(&machines[i], alpha));
        cost += fmpq_get_d(expected_exactly(&machines[i], 0, rule, alpha));
    }
    NEAR(surrogate / plan_surrogate(&plan), 1, 1e-12);
    if (!policy_is_random(&policy)) {
        double computed;
        OK(expected_cost(&plan, &policy, FINE_NODES, &computed, &problem));
        NEAR(cost / computed, 1, 1e-12);
    }
    forget_numbers();
}

TEST(the_small_floors_are_the_same_in_exact_fractions) {
    Floor floors[MAX_FLOORS];
    size_t count = read_floors(floors);
    for (size_t k = 0; k < count; k++)
        if (floors[k].jobs <= MAX_EXACT)
            check_exactly(&floors[k]);
}

RUN_TESTS(CASE(every_instance_is_published),
          CASE(the_floors_have_no_ties_and_survive_rounding_to_twelve_digits),
          CASE(the_small_floors_are_the_same_in_exact_fractions))

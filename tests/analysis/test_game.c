/* The game behind the floor for policies that assign on arrival. */
#include "tests/support.h"

#include "analysis/validate/game.h"

#include <gsl/gsl_randist.h>

static double round_cost(size_t jobs, size_t machines, double cv2) {
    double cost;
    OK(game_round_cost(jobs, machines, cv2, &cost, &problem));
    return cost;
}

/* n + (1 + Delta)^2 times the sum over i >= 1 of E (B - i G)^+, with B binomial. */
static double closed_form(unsigned jobs, unsigned machines, double cv2) {
    double sum = 0;
    for (unsigned level = machines; level < jobs; level += machines)
        for (unsigned b = level; b <= jobs; b++)
            sum += (b - level) * gsl_ran_binomial_pdf(b, 1 / (1 + cv2), jobs);
    return jobs + (1 + cv2) * (1 + cv2) * sum;
}

TEST(a_rounds_cost_has_its_closed_form) {
    NEAR(round_cost(12, 4, 0), 12 * (3 + 1) / 2.0, 0);
    for (unsigned jobs = 1; jobs < 60; jobs += 7)
        for (unsigned machines = 1; machines < 20; machines += 4) {
            NEAR(round_cost(jobs, machines, 1) / closed_form(jobs, machines, 1), 1, 1e-12);
            NEAR(round_cost(jobs, machines, 2.5) / closed_form(jobs, machines, 2.5), 1, 1e-12);
        }
}

/* The ratios come from a separate program, which adds up the loads and uses the closed form. */
TEST(the_games_reach_the_reference_ratios) {
    const struct {
        size_t machines;
        double cv2, ratio;
    } cases[] = {{64, 0, 2.212104598},  {64, 1, 2.585195613},  {64, 4, 3.385972883},
                 {512, 0, 2.586702952}, {512, 1, 3.301335674}, {512, 4, 4.993990884}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        Game game;
        OK(game_design(cases[k].machines, cases[k].cv2, 100, &game, &problem));
        NEAR(game.forced / game.solution, cases[k].ratio, 1e-9);
    }
}

RUN_TESTS(CASE(a_rounds_cost_has_its_closed_form), CASE(the_games_reach_the_reference_ratios))

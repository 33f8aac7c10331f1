/* GSL's and GLPK's own handlers are left in place here: they would abort the test. */
#include "tests/support.h"

#include "base/lp.h"
#include "base/roots.h"

static double square_less_two(double x, const void *hole) {
    return hole && x > 0.5 && x < 1.9 ? (double)NAN : x * x - 2;
}

TEST(root_finding_fails_by_status) {
    double root;
    OK(find_root(square_less_two, NULL, 0, 2, &root, &problem));
    NEAR(root, sqrt(2), 5e-16);
    REFUSED(find_root(square_less_two, NULL, 2, 3, &root, &problem), ALP_SOLVER, "no root");
    REFUSED(find_root(square_less_two, NULL, 2, 0, &root, &problem), ALP_SOLVER, "no root");
    REFUSED(find_root(square_less_two, "", 0, 2, &root, &problem), ALP_SOLVER, "not finite");
    REFUSED(find_root(square_less_two, "", 1, 2, &root, &problem), ALP_SOLVER, "not finite");
}

static Status misuse(glp_prob *lp, void *how, Error *err) {
    if (*(int *)how == 1)
        glp_mem_limit(1);
    glp_add_cols(lp, *(int *)how == 0 ? -1 : *(int *)how == 1 ? 100000 : 1);
    glp_set_col_bnds(lp, 1, GLP_FR, 0, 0);
    glp_set_obj_coef(lp, 1, 1);
    return lp_solve(lp, GLP_PRIMAL, err);
}

TEST(glpk_fails_by_status_and_spares_the_hosts_objects) {
    glp_prob *hosts = glp_create_prob();
    glp_add_rows(hosts, 3);
    REFUSED(lp_run(misuse, &(int){0}, &problem), ALP_SOLVER, "glp_add_cols");
    REFUSED(lp_run(misuse, &(int){1}, &problem), ALP_NO_MEMORY, "memory");
    REFUSED(lp_run(misuse, &(int){2}, &problem), ALP_SOLVER, "no optimum");
    assert_int_equal(glp_get_num_rows(hosts), 3);
    glp_free_env();
}

RUN_TESTS(CASE(root_finding_fails_by_status),
          CASE(glpk_fails_by_status_and_spares_the_hosts_objects))

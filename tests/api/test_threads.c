#include "tests/api/tour.h"

#include "guarantee/step_lp.h"

#include <locale.h>
#include <pthread.h>

typedef struct {
    Sights sights;
    double lp;
    Status status;
} Visit;

static void *visit(void *context) {
    Visit *v = context;
    AUTO(steps_free) Steps steps = {0};
    Kernel kernel = kernel_of_class(ALP_KERNEL_NBUE, 1);
    v->status = tour(&v->sights, NULL);
    if (v->status == ALP_OK)
        v->status = step_lp(&kernel, 10, &steps, &v->lp, NULL);
    return NULL;
}

TEST(several_threads_get_what_one_gets) {
    Visit visits[4] = {0};
    pthread_t threads[COUNT_OF(visits)];
    visit(visits);
    for (size_t t = 1; t < COUNT_OF(visits); t++)
        assert_int_equal(pthread_create(&threads[t], NULL, visit, &visits[t]), 0);
    for (size_t t = 1; t < COUNT_OF(visits); t++)
        pthread_join(threads[t], NULL);
    for (size_t t = 0; t < COUNT_OF(visits); t++) {
        OK(visits[t].status);
        check_same_sights(&visits[t].sights, &visits->sights);
        NEAR(visits[t].lp, visits->lp, 0);
    }
}

TEST(a_locale_with_decimal_commas_changes_nothing) {
    Sights plain;
    Sights german;
    alp_kernel *kernel;
    double value;
    OK(tour(&plain, &problem));
    setenv("LOCPATH", scratch("locale").text, 1);
    bool found = setlocale(LC_ALL, "de_DE") != NULL;
    unsetenv("LOCPATH");
    if (!found)
        skip();
    assert_string_equal(localeconv()->decimal_point, ",");
    OK(tour(&german, &problem));
    check_same_sights(&german, &plain);
    REQUIRE(number_parse("1.5e3", &value) && value == 1500);
    REFUSED(alp_kernel_new(ALP_KERNEL_NBUE, 0.5, &kernel, &problem), ALP_INVALID, "0.5");
    assert_string_equal(localeconv()->decimal_point, ",");
    REQUIRE(setlocale(LC_ALL, "C"));
}

RUN_TESTS(CASE(several_threads_get_what_one_gets),
          CASE(a_locale_with_decimal_commas_changes_nothing))

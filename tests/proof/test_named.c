/* Version 3 of the certificates, against ratios worked out by hand. `make mutate` runs this file
 * too, so it must stay quick. */
#include "tests/support.h"

#include "proof/certificate_file.h"
#include "proof/verify.h"

/* `machines` and `pace` may be NULL, and then the key is left out. */
typedef struct {
    const char *policy, *setting, *machines, *cv2, *pace;
} Subject;

static Status decide_text(const char *text, Proof *proof) {
    AUTO(certificate_free) Certificate certificate = {0};
    AUTO(source_free) Source source = {.name = "certificate"};
    OK(bytes_append(&source.text, text, strlen(text), &problem));
    TRY(certificate_parse(&source, &certificate, &problem));
    return verify_certificate(&certificate, VERIFY_BUDGET, proof, &problem);
}

static Word optional(const char *key, const char *value) {
    return value ? word(", \"%s\": \"%s\"", key, value) : (Word){""};
}

static Status decide(Subject subject, const char *guarantee, Proof *proof) {
    char text[512];
    format_into(
        text, sizeof text,
        "{\"format\": \"alphapoint-certificate/3\", \"guarantee\": \"%s\", \"policy\": \"%s\", "
        "\"setting\": \"%s\", \"kernel\": {\"kind\": \"cv2\", \"parameter\": \"%s\"}%s%s}",
        guarantee, subject.policy, subject.setting, subject.cv2,
        optional("machines", subject.machines).text, optional("pace", subject.pace).text);
    return decide_text(text, proof);
}

static void is_false(Subject subject, const char *guarantee, const char *reason) {
    Proof proof;
    OK(decide(subject, guarantee, &proof));
    if (proof.answer != ALP_FALSE || !strstr(proof.reason, reason))
        stop(__FILE__, __LINE__, "%s at %s should fail for '%s'", subject.policy, guarantee,
             reason);
}

/* The guarantee is proved, and one that is less by 1e-8 fails for this reason. */
static void is_tight(Subject subject, const char *guarantee, const char *reason) {
    Proof proof;
    OK(decide(subject, guarantee, &proof));
    if (proof.answer != ALP_PROVED)
        stop(__FILE__, __LINE__, "%s at %s fails: %s", subject.policy, guarantee, proof.reason);
    is_false(subject, word("%.10f", strtod(guarantee, NULL) - 1e-8).text, reason);
}

TEST(shifted_needs_fixed_durations) {
    is_tight((Subject){"shifted", "unrelated", NULL, "0", NULL}, "4.083333334", "49/12");
    is_false((Subject){"shifted", "unrelated", NULL, "1e-99", NULL}, "100", "Δ = 0");
    is_false((Subject){"shifted", "single", NULL, "inf", NULL}, "100", "Δ = 0");
}

/* At the pace 1/4, a = 5 and d = 5/4. At 1/2 they are 3 and 3/2, and at 1 they are 3 and 2. */
TEST(each_term_of_the_dispatched_ratios_decides_somewhere) {
    is_tight((Subject){"lookahead", "unrelated", NULL, "0", "0.25"}, "6.25", "a + d");
    is_tight((Subject){"lookahead", "unrelated", NULL, "0", "0.5"}, "6", "4d");
    is_tight((Subject){"lookahead", "unrelated", NULL, "3", "0.5"}, "14.25", "(7/2 + 2Δ) d");
    is_tight((Subject){"lookahead", "identical", "2", "3", "0.5"}, "14.25", "(7/2 + 2Δ) d");
    is_tight((Subject){"lookahead", "fixed_assignment", NULL, "inf", "1"}, "8", "4d");
    is_tight((Subject){"paced", "unrelated", NULL, "0", "0.25"}, "7.5", "a + 2d");
    is_tight((Subject){"paced", "unrelated", NULL, "3", "0.5"}, "15", "(4 + 2Δ) d");
    is_tight((Subject){"paced", "fixed_assignment", NULL, "inf", "0.5"}, "6", "a + 2d");
    /* Here a is 2 + alpha = 3, and a + 2d = 7 is tested before 4d = 8. */
    is_false((Subject){"paced", "fixed_assignment", NULL, "0", "1"}, "6.99", "a + 2d");
    is_false((Subject){"paced", "fixed_assignment", NULL, "0", "1"}, "7", "4d");
    is_false((Subject){"lookahead", "unrelated", NULL, "inf", "0.5"}, "1e9", "finite");
    is_false((Subject){"lookahead", "unrelated", NULL, "0", "0"}, "1e9", "(0, 1]");
    is_false((Subject){"lookahead", "unrelated", NULL, "0", "1.01"}, "1e9", "(0, 1]");
}

TEST(the_simple_bound_for_a_shared_queue) {
    is_tight((Subject){"paced-shared", "identical", "any", "0", "0.5"}, "3", "1 + 1/α");
    is_tight((Subject){"paced-shared", "single", NULL, "inf", "1"}, "3", "three bounds");
    /* At 0.65, g is negative, so the refined bound with its 1 + 1/alpha = 2.54 does not apply. */
    is_tight((Subject){"paced", "single", NULL, "inf", "0.65"}, "2.65", "three bounds");
    /* With Delta = 5, b is 9/4 on four machines, and 3 in the limit. */
    is_tight((Subject){"paced-shared", "identical", "4", "5", "0.5"}, "4.5", "three bounds");
    is_tight((Subject){"paced-shared", "identical", "any", "5", "0.5"}, "5.5", "three bounds");
}

/* At the pace 0.8, g = 0.39 and kappa = (1.25 + 0.312 / 0.41) / 2 = 1.0054878049. At 0.9, kappa is
 * (1 / 0.9 + 0.629 * 0.9 / 0.181) / 2 = 2.1193677103. */
TEST(the_refined_bound_for_a_shared_queue) {
    is_tight((Subject){"lookahead", "single", NULL, "inf", "0.8"}, "2.25", "1 + 1/α");
    is_tight((Subject){"paced-shared", "identical", "2", "0.5", "0.8"}, "2.346493903",
             "three bounds");
    is_tight((Subject){"paced-shared", "identical", "any", "0.5", "0.8"}, "2.6875", "three bounds");
    /* In the limit the term is 2.06, but on one machine it is 3.12, so 2 + alpha is the least. */
    is_tight((Subject){"paced-shared", "identical", "any", "0", "0.9"}, "2.9", "three bounds");
    is_tight((Subject){"paced-shared", "identical", "2", "0", "0.9"}, "2.587461633",
             "three bounds");
}

/* At the pace 1/2 the first term is 3.5 + 3a. For any m the second is 1 + (1 + Delta) (1/4 + 1 /
 * (4a - 2)). They meet at a = 3 if 1 + Delta = 230/7, at a = 1.5 if it is 14, and at a = 1 if it is
 * 22/3. */
TEST(the_wide_bound_for_a_shared_queue) {
    is_tight((Subject){"paced-shared", "identical", "any", "13", "0.5"}, "8", "three bounds");
    /* On two machines the second term is 1.25 + (1 + Delta) (1/8 + 1 / (4a - 2)). */
    is_tight((Subject){"paced-shared", "identical", "2", "49", "0.5"}, "12.5", "three bounds");
    /* At the pace 1 the first term is 3 + 2a. With a below 1 the bound would be under 5. */
    is_tight((Subject){"paced-shared", "identical", "any", "3", "1"}, "5", "three bounds");
    is_false((Subject){"paced-shared", "identical", "any", "2.9", "1"}, "4.8999", "three bounds");
}

TEST(a_shared_queue_needs_identical_machines_and_a_bounded_spread) {
    is_false((Subject){"paced-shared", "unrelated", NULL, "0", "0.5"}, "100", "identical");
    is_false((Subject){"paced-shared", "fixed_assignment", NULL, "0", "0.5"}, "100", "identical");
    is_false((Subject){"paced-shared", "identical", "2", "inf", "0.5"}, "100", "finite");
    is_false((Subject){"paced-shared", "identical", "any", "inf", "0.5"}, "100", "finite");
    is_tight((Subject){"paced-shared", "identical", "1", "inf", "0.5"}, "3", "1 + 1/α");
}

TEST(a_malformed_certificate_is_refused) {
    const struct {
        Subject subject;
        const char *message;
    } cases[] = {
        {{"wsept", "single", NULL, "0", "0.5"}, "unknown policy"},
        {{"paced", "flow", NULL, "0", "0.5"}, "unknown setting"},
        {{"paced", "single", NULL, "0", NULL}, "need \"pace\""},
        {{"paced", "single", NULL, "0", "half"}, "not a decimal"},
        {{"shifted", "single", NULL, "0", "0.5"}, "take no \"pace\""},
        {{"paced", "single", "2", "0", "0.5"}, "take no \"machines\""},
        {{"paced-shared", "identical", NULL, "0", "0.5"}, "need \"machines\""},
        {{"paced-shared", "identical", "0", "0", "0.5"}, "whole number"},
        {{"paced-shared", "identical", "-2", "0", "0.5"}, "whole number"},
        {{"paced-shared", "identical", "1.5", "0", "0.5"}, "whole number"},
        {{"paced-shared", "identical", "2x", "0", "0.5"}, "whole number"},
    };
    Proof proof;
    for (size_t k = 0; k < COUNT_OF(cases); k++)
        REFUSED(decide(cases[k].subject, "9", &proof), ALP_INVALID, cases[k].message);
    REFUSED(decide_text("{\"format\": \"alphapoint-certificate/3\"}", &proof), ALP_INVALID,
            "not a whole certificate");
}

RUN_TESTS(CASE(shifted_needs_fixed_durations),
          CASE(each_term_of_the_dispatched_ratios_decides_somewhere),
          CASE(the_simple_bound_for_a_shared_queue), CASE(the_refined_bound_for_a_shared_queue),
          CASE(the_wide_bound_for_a_shared_queue),
          CASE(a_shared_queue_needs_identical_machines_and_a_bounded_spread),
          CASE(a_malformed_certificate_is_refused))

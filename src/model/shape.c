/* The table of families, and what is the same for all of them. */
#include "model/family.h"

#include "base/spelling.h"

#include <string.h>

static const double MIN_CV2 = 1e-12;
static const double MAX_CV2 = 1e12;
/* A spread typed with six digits still counts as the family's own. */
static const double TYPED_TOLERANCE = 2e-6;

#define FAMILY_ADDRESS(constant, name) &name##_family,
static const FamilyRow *const TABLE[FAMILY_COUNT] = {FAMILIES(FAMILY_ADDRESS)};

const char *family_name(Family family) {
    return TABLE[family]->name;
}

FamilyNames family_names(void) {
    FamilyNames names = {""};
    for (Family family = 0; family < FAMILY_COUNT; family++) {
        size_t length = strlen(names.text);
        if (family != FAMILY_VALUES)
            format_into(names.text + length, sizeof names.text - length, "%s%s", length ? ", " : "",
                        family_name(family));
    }
    return names;
}

bool family_has_spread(Family family) {
    return TABLE[family]->cv2.least < TABLE[family]->cv2.most;
}

double family_most_cv2(Family family) {
    return TABLE[family]->cv2.most;
}

static bool is_called(const FamilyRow *row, const char *folded) {
    for (const char *alias = row->aliases; *alias; alias += strspn(alias, " ")) {
        size_t length = strcspn(alias, " ");
        if (strlen(folded) == length && strncmp(folded, alias, length) == 0)
            return true;
        alias += length;
    }
    return strcmp(folded, spelling_fold(row->name).text) == 0;
}

Status family_parse(const char *text, Family *family, Error *err) {
    Word folded = spelling_fold(text);
    Suggestion suggestion = {.typed = text};
    for (Family known = 0; known < FAMILY_COUNT; known++) {
        if (known == FAMILY_VALUES)
            continue;
        *family = known;
        if (is_called(TABLE[known], folded.text))
            return ALP_OK;
        suggestion_offer(&suggestion, family_name(known));
    }
    return INVALID(err, "unknown distribution '%.60s' (known: %s)%s", text, family_names().text,
                   suggestion_hint(&suggestion, "").text);
}

Status shape_parametric(Family family, double cv2, Shape *shape, Error *err) {
    Spreads allowed = TABLE[family]->cv2;
    if (isnan(cv2))
        cv2 = allowed.least;
    if (cv2 != 0 && !(cv2 >= MIN_CV2 && cv2 <= MAX_CV2))
        return INVALID(err, "a distribution's CV² must be 0 or between %g and %g, not %g", MIN_CV2,
                       MAX_CV2, cv2);
    if (cv2 < allowed.least * (1 - TYPED_TOLERANCE) || cv2 > allowed.most * (1 + TYPED_TOLERANCE))
        return INVALID(err, "%s, not %g", allowed.rule, cv2);
    *shape = (Shape){.family = cv2 == 0 ? FAMILY_FIXED : family,
                     .cv2 = fmin(fmax(cv2, allowed.least), allowed.most),
                     .scale = 1};
    return TABLE[shape->family]->fit(shape, err);
}

double shape_nbue(const Shape *shape) {
    return TABLE[shape->family]->nbue(shape);
}

double shape_excess(const Shape *shape, double beta) {
    return beta <= 0 ? 1 : TABLE[shape->family]->excess(shape, beta);
}

double shape_survival(const Shape *shape, double x) {
    return TABLE[shape->family]->survival(shape, x);
}

static unsigned long next_word(void *random) {
    return (unsigned long)(random_bits(random) >> 32);
}

static double next_uniform(void *random) {
    return random_uniform(random);
}

double shape_draw(const Shape *shape, double mean, Random *random) {
    static const gsl_rng_type threefry = {"threefry", UINT32_MAX, 0,           sizeof(Random),
                                          NULL,       next_word,  next_uniform};
    return TABLE[shape->family]->draw(shape, mean, &(gsl_rng){&threefry, random});
}

size_t shape_outcome_count(const Shape *shape) {
    const FamilyRow *row = TABLE[shape->family];
    return row->outcome_count ? row->outcome_count(shape) : 0;
}

Outcome shape_outcome(const Shape *shape, double mean, size_t index) {
    return TABLE[shape->family]->outcome(shape, mean, index);
}

double outcomes_excess(const Shape *shape, double mean, double beta) {
    double excess = 0;
    for (size_t i = 0; i < shape_outcome_count(shape); i++) {
        Outcome outcome = shape_outcome(shape, mean, i);
        excess += outcome.probability * fmax(0, outcome.duration / mean - beta);
    }
    return excess;
}

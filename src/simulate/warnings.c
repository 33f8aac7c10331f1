#include "simulate/warnings.h"

#include "simulate/finding.h"

#include <math.h>
#include <string.h>

/* A cost that equals the lower bound may come out this much below it. */
static const double ROUNDING = 1e-9;

static bool is_blind(const Study *study, size_t policy) {
    return study_finding(study, policy).widened;
}

static bool is_doubtful(const Study *study, size_t policy) {
    Finding finding = study_finding(study, policy);
    return !finding.reliable && !finding.widened;
}

static bool misses_precision(const Study *study, size_t policy) {
    Finding finding = study_finding(study, policy);
    double wanted = study->precision * finding.cost * (1 + ROUNDING);
    bool misses_more = !finding.reliable && finding.unseen > wanted;
    return study->precision > 0 && (finding.flow.half_width > wanted || misses_more);
}

/* A guest that the runs would have waited for. If its estimate is unreliable, they may not have. */
static bool is_left_behind(const Study *study, size_t policy) {
    bool guest = policy + study->guests >= study->tally.policies;
    return guest && study_finding(study, policy).reliable && misses_precision(study, policy);
}

static bool is_imprecise(const Study *study, size_t policy) {
    return misses_precision(study, policy) && !is_left_behind(study, policy);
}

static bool is_too_low(const Study *study, size_t policy) {
    return study_finding(study, policy).cost < study->lower_bound * (1 - ROUNDING);
}

static const struct {
    bool (*applies)(const Study *study, size_t policy);
    const char *text;
} WARNINGS[] = {
    {is_blind, "the runs are too few to have met rare outcomes that matter, so the estimate is "
               "unreliable. Its interval is widened by what they could add. Use more --runs"},
    {is_doubtful, "the tails are too heavy for this many runs, so the 95% interval is unreliable "
                  "and probably too narrow. Use more --runs"},
    {is_imprecise, "the precision was not reached"},
    {is_left_behind, "the precision was not reached. The runs wait for these policies only if "
                     "--policy names them"},
    {is_too_low, "the estimated cost is below the lower bound, so the true cost is higher"},
};

static Status append_text(Bytes *lines, const char *text, Error *err) {
    return bytes_append(lines, text, strlen(text), err);
}

static Status warn_of_releases(const Study *study, Bytes *lines, Error *err) {
    double share = study_release_dominance(study);
    if (share == 0)
        return ALP_OK;
    TRY(append_text(lines,
                    word("the releases alone make up %.0f%% of the cost", floor(100 * share)).text,
                    err));
    return append_text(lines,
                       ", so the verdict shows little. alphapoint validate tests the guarantees on "
                       "instances where they are tight\n",
                       err);
}

Status study_warnings(const Study *study, Bytes *lines, Error *err) {
    for (size_t w = 0; w < COUNT_OF(WARNINGS); w++) {
        size_t named = 0;
        for (size_t p = 0; p < study->tally.policies; p++) {
            if (!WARNINGS[w].applies(study, p))
                continue;
            TRY(append_text(lines, named ? ", " : "", err));
            TRY(append_text(lines, study->policy[p].name.text, err));
            named++;
        }
        if (!named)
            continue;
        TRY(append_text(lines, ": ", err));
        TRY(append_text(lines, WARNINGS[w].text, err));
        TRY(append_text(lines, "\n", err));
    }
    return warn_of_releases(study, lines, err);
}

#include "simulate/hazards.h"

#include <math.h>

/* The first bin holds the effects up to 2^-40 units, and the last those from 2^87 on. */
enum { UNIT_BIN = 40 };
/* Prefix sums in the pilot schedules leave errors that are far smaller than this share of a flow.
 */
static const double NEGLIGIBLE = 1e-9;

/* With up to so many half-widths unseen, intervals keep close to their 95%: see the coverage in
 * docs/simulation.md. */
static const double DOUBTFUL = 0.4;
/* With this share of the variance unseen, the width of an interval is mostly luck. It is then in
 * doubt even if it came out wide, unless something else widened it far more. */
static const double LOPSIDED_SHARE = 2.0 / 3;
static const double DOUBTFUL_IF_LOPSIDED = 0.02;

static void spectrum_add(Spectrum *spectrum, double unit, double probability, double effect) {
    if (probability <= 0 || effect <= 0)
        return;
    double place = logb(effect / unit) + UNIT_BIN;
    size_t bin = (size_t)fmin(SPECTRUM_BINS - 1, fmax(0, place));
    spectrum->probability[bin] += probability;
    spectrum->expected_effect[bin] += probability * effect;
    spectrum->expected_square[bin] += probability * (effect / unit) * (effect / unit);
}

void hazards_add(Hazards *hazards, double probability, double linear, double nonlinear) {
    spectrum_add(&hazards->total, hazards->unit, probability, linear + nonlinear);
    spectrum_add(&hazards->nonlinear, hazards->unit, probability, nonlinear);
}

/* The part of an expectation that comes from the worst outcomes with this total probability. */
static double worst_part(const Spectrum *spectrum, const double *expected, double probability) {
    double part = 0;
    for (size_t bin = SPECTRUM_BINS; bin--;) {
        if (spectrum->probability[bin] >= probability)
            return part + expected[bin] * (probability / spectrum->probability[bin]);
        part += expected[bin];
        probability -= spectrum->probability[bin];
    }
    return part;
}

Unseen hazards_unseen(const Hazards *hazards, double runs) {
    const Spectrum *total = &hazards->total;
    const Spectrum *nonlinear = &hazards->nonlinear;
    double variance = worst_part(total, total->expected_square, HUGE_VAL);
    double unseen_variance = worst_part(total, total->expected_square, 1 / runs);
    return (Unseen){.total = worst_part(total, total->expected_effect, 1 / runs),
                    .nonlinear = worst_part(nonlinear, nonlinear->expected_effect, 1 / runs),
                    .lopsided = unseen_variance > LOPSIDED_SHARE * variance};
}

Doubt doubt_about(const Tally *tally, size_t policy, Unseen unseen) {
    Estimate flow = tally_flow(tally, policy);
    /* A control variate corrects the linear part only if the runs saw a fair sample of it, and the
     * interval without the control tells whether they did. */
    Doubt whole = {unseen.total, tally_plain_flow(tally, policy).half_width, unseen.lopsided};
    Doubt rest = {unseen.nonlinear, flow.half_width, unseen.lopsided};
    double floor = NEGLIGIBLE * fabs(flow.mean);
    if (whole.unseen <= floor)
        whole.unseen = 0;
    if (rest.unseen <= floor)
        rest.unseen = 0;
    return rest.unseen * whole.half_width > whole.unseen * rest.half_width ? rest : whole;
}

bool doubt_matters(Doubt doubt) {
    return doubt.unseen > (doubt.lopsided ? DOUBTFUL_IF_LOPSIDED : DOUBTFUL) * doubt.half_width;
}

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

static void spectrum_add(Spectrum *spectrum, double unit, double probability, double effect) {
    if (probability <= 0 || effect <= 0)
        return;
    double place = logb(effect / unit) + UNIT_BIN;
    size_t bin = (size_t)fmin(SPECTRUM_BINS - 1, fmax(0, place));
    spectrum->probability[bin] += probability;
    spectrum->expected_effect[bin] += probability * effect;
}

void hazards_add(Hazards *hazards, double probability, double linear, double nonlinear) {
    spectrum_add(&hazards->total, hazards->unit, probability, linear + nonlinear);
    spectrum_add(&hazards->nonlinear, hazards->unit, probability, nonlinear);
}

static double worst_share(const Spectrum *spectrum, double probability) {
    double effect = 0;
    for (size_t bin = SPECTRUM_BINS; bin--;) {
        if (spectrum->probability[bin] >= probability)
            return effect +
                   spectrum->expected_effect[bin] * (probability / spectrum->probability[bin]);
        effect += spectrum->expected_effect[bin];
        probability -= spectrum->probability[bin];
    }
    return effect;
}

Unseen hazards_unseen(const Hazards *hazards, double runs) {
    return (Unseen){worst_share(&hazards->total, 1 / runs),
                    worst_share(&hazards->nonlinear, 1 / runs)};
}

Doubt doubt_about(const Tally *tally, size_t policy, Unseen unseen) {
    Estimate flow = tally_flow(tally, policy);
    /* A control variate corrects the linear part only if the runs saw a fair sample of it, and the
     * interval without the control tells whether they did. */
    Doubt whole = {unseen.total, tally_plain_flow(tally, policy).half_width};
    Doubt rest = {unseen.nonlinear, flow.half_width};
    double floor = NEGLIGIBLE * fabs(flow.mean);
    if (whole.unseen <= floor)
        whole.unseen = 0;
    if (rest.unseen <= floor)
        rest.unseen = 0;
    return rest.unseen * whole.half_width > whole.unseen * rest.half_width ? rest : whole;
}

bool doubt_matters(Doubt doubt) {
    return doubt.unseen > DOUBTFUL * doubt.half_width;
}

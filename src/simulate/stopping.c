#include "simulate/stopping.h"

#include <math.h>

/* Aims a little past the estimate, so that one more round is usually the last. */
static const double OVERSHOOT = 1.05;
/* Runs on until this share of the wanted width is left unseen. An outcome that alone could shift
 * the mean by that width is then expected in four runs. */
static const double UNSEEN_SHARE = 0.25;

double runs_for_width(const Tally *tally, size_t policy, double wanted) {
    double excess = tally_flow(tally, policy).half_width / wanted;
    return (excess > 1 ? OVERSHOOT * excess * excess : 1) * (double)tally->runs;
}

/* What `runs` runs would leave unseen, over the wanted half-width or theirs if that is larger. */
static double unseen_share(const Tally *tally, size_t policy, const Hazards *hazards, double wanted,
                           double runs) {
    Doubt doubt = doubt_about(tally, policy, hazards_unseen(hazards, runs));
    return doubt.unseen / fmax(wanted, doubt.half_width * sqrt((double)tally->runs / runs));
}

double runs_for_hazards(const Tally *tally, size_t policy, const Hazards *hazards, double wanted,
                        double most) {
    double present = (double)tally->runs;
    if (!(unseen_share(tally, policy, hazards, wanted, present) > 1))
        return present;
    double runs = present;
    while (runs <= most && unseen_share(tally, policy, hazards, wanted, runs) > UNSEEN_SHARE)
        runs *= 2;
    return runs <= most ? runs : present;
}

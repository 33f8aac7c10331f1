#include "worst_case/opponent.h"

#include <math.h>

static double mean_alpha(const Steps *density) {
    double count = (double)density->count;
    double mean = 0;
    for (size_t i = 0; i < density->count; i++)
        mean += density->height[i] * ((double)i + 0.5) / (count * count);
    return mean;
}

Opponent opponent_of(const Policy *policy, double cv2) {
    double vanishes = cv2 / (1 + cv2); /* the chance that a two-point job lasts 0 */
    double alpha = policy_is_random(policy) ? mean_alpha(&policy->density) : policy->alpha;
    /* After a first job that lasts 0, the second waits for its alpha-point. A pace lets it go. */
    bool paced = policy_parameter(policy) == PARAMETER_PACE;
    Opponent opponent = {.alpha = alpha,
                         .relief = paced ? 1 - alpha : 0,
                         .spread = paced ? 0 : vanishes * (1 - alpha)};
    if (policy_is_random(policy)) {
        /* Long enough to block seldom, so that the two delays add up, yet not too seldom to see. */
        opponent.length = 2 / alpha;
        double starts = steps_cdf(&policy->density, 1 / opponent.length);
        opponent.block = starts * opponent.length;
        opponent.miss = 1 - starts * (1 - vanishes);
    } else if (alpha > 0) {
        opponent.length = 1 / alpha;
        opponent.block = opponent.length;
        opponent.miss = vanishes;
    }
    return opponent;
}

#include "guarantee/published.h"

#include "guarantee/alpha.h"

#include <math.h>
#include <string.h>

double unrelated_ratio(double c, double cv2) {
    return c * (4 + 2 * cv2);
}

double fixed_assignment_ratio(double c) {
    return 4 * c;
}

void published_bounds(double cv2, double nbue, Published bounds[PUBLISHED_COUNT]) {
    const double phi = 1 + GOLDEN_ALPHA, e = exp(1);
    const Published all[PUBLISHED_COUNT] = {
        {"gmux", "unrelated", "Gupta et al.", "unrelated machines, online, deterministic",
         184.0 / 51 * (2 - kernel_slope(cv2)) * (2 + cv2)},
        {"skutella", "unrelated", "Skutella et al.",
         "unrelated machines, offline, randomized, plus any ε > 0", 2 + cv2},
        {"schulz_randomized", "identical", "Schulz", "identical machines, online, randomized",
         2 + cv2},
        {"schulz_deterministic", "identical", "Schulz", "identical machines, online, deterministic",
         1 + fmax(phi, (phi + 1) / 2 * (1 + cv2))},
        {"moehring", "identical", "Möhring et al.", "identical machines, offline, deterministic",
         3 + fmax(1, cv2)},
        {"megow", "single", "Megow et al.", "one machine, online, deterministic, δ-NBUE", 2 + nbue},
        {"megow", "identical", "Megow et al.", "identical machines, online, deterministic, δ-NBUE",
         1.5 + nbue + hypot(nbue, 0.5)},
        {"goemans_randomized", "single", "Goemans et al.",
         "one machine, online, randomized, fixed durations", cv2 == 0 ? 1.6853 : HUGE_VAL},
        {"goemans_deterministic", "single", "Goemans et al.",
         "one machine, online, deterministic, fixed durations", cv2 == 0 ? 1 + sqrt(2) : HUGE_VAL},
        {"lower_bound_deterministic", "single", "lower bound",
         "no deterministic online policy does better", 2},
        {"lower_bound_randomized", "single", "lower bound",
         "no randomized online policy does better", e / (e - 1)},
    };
    memcpy(bounds, all, sizeof all);
}

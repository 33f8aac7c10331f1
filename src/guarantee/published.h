/* From one machine to many, and the earlier bounds as the paper quotes them. */
#pragma once

#include <stddef.h>

/* The ratios of greedy assignment followed by a policy with the guarantee c (Theorem 4). */
double unrelated_ratio(double c, double cv2);
double fixed_assignment_ratio(double c);

/* The ratios of the earlier policies that we run. `machines` may be ANY_MACHINES. */
double gupta_ratio(double cv2);
double schulz_deterministic_ratio(double cv2);
double schulz_randomized_ratio(double cv2);
double mohring_ratio(double cv2, size_t machines);
/* Megow et al.'s for any alpha, and the alpha that makes it least, which needs a finite `nbue`. */
double megow_ratio(double alpha, double cv2, double nbue, size_t machines);
double megow_alpha(double cv2, double nbue, size_t machines);

typedef struct {
    const char *key, *setting_key; /* in JSON: published.key.setting_key */
    const char *source, *setting;
    double value; /* INFINITY where the assumption is too weak for it */
} Published;

enum { PUBLISHED_COUNT = 11, PUBLISHED_GMUX = 0, PUBLISHED_FIRST_LOWER_BOUND = 9 };

/* `nbue` is INFINITY if only CV^2 is bounded. A bound that depends on the number of machines is
 * given for arbitrarily many. */
void published_bounds(double cv2, double nbue, Published bounds[PUBLISHED_COUNT]);

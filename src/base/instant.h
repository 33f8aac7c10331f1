/* Points in time with twice the digits of a double, so that a millisecond job released at a Unix
 * time keeps its length. Durations are plain doubles. */
#pragma once

#include "base/number.h"

#include <float.h>
#include <math.h>

typedef struct {
    double high, low;
    double blur; /* how far rounding of the inputs may have moved it from its decimal value */
} Instant;

/* The time that the user wrote as a decimal. */
static inline Instant instant_at(double time) {
    Instant at = {time, 0, 0};
    if (!number_decimal_residual(time, &at.low))
        at.blur = DBL_EPSILON * time;
    return at;
}

/* A time that a caller has computed in doubles, with a few roundings. */
static inline Instant instant_computed(double time) {
    return (Instant){time, 0, 2 * DBL_EPSILON * time};
}

static inline Instant instant_plus(Instant at, double duration) {
    double sum = at.high + duration;
    double part = sum - at.high;
    double low = at.low + ((at.high - (sum - part)) + (duration - part));
    double high = sum + low;
    return (Instant){high, low - (high - sum), at.blur + 4 * DBL_EPSILON * fabs(duration)};
}

static inline double instant_since(Instant later, Instant earlier) {
    return (later.high - earlier.high) + (later.low - earlier.low);
}

/* Strictly earlier. Times that are equal as decimals are not. */
static inline bool instant_before(Instant a, Instant b) {
    return instant_since(b, a) > a.blur + b.blur;
}

static inline Instant instant_later(Instant a, Instant b) {
    return instant_before(b, a) ? a : b;
}

/* A share of the time since 0. The share and the product are rounded once each. */
static inline Instant instant_times(Instant at, double share) {
    double product = at.high * share;
    return (Instant){product, 0, at.blur * share + 2 * DBL_EPSILON * product};
}

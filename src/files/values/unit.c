#include "files/values/unit.h"

#include "base/memory.h"
#include "base/number.h"
#include "files/text.h"

#include <math.h>

static const struct {
    double seconds;
    const char *name, *spellings;
} UNITS[] = {
    {1, "s", "s|sec|secs|second|seconds"},
    {MINUTE, "min", "m|min|mins|minute|minutes"},
    {HOUR, "h", "h|hr|hrs|hour|hours"},
    {DAY, "d", "d|day|days"},
    {WEEK, "weeks", "w|wk|wks|week|weeks"},
    {1e-3, "ms", "ms|msec|msecs|millis|millisecond|milliseconds"},
    {1e-6, "µs", "us|µs|μs|usec|usecs|micros|microsecond|microseconds"},
    {1e-9, "ns", "ns|nsec|nsecs|nanos|nanosecond|nanoseconds"},
};

double unit_named(const char *name) {
    for (size_t u = 0; u < COUNT_OF(UNITS); u++)
        if (text_among(name, UNITS[u].spellings))
            return UNITS[u].seconds;
    return 0;
}

double unit_of_clock(const char *pattern) {
    if (text_among(pattern, "hh:mm|h:mm|h:m|h:min|hrs:mins|hours:minutes|hh:mm:ss|h:mm:ss|h:m:s"))
        return HOUR;
    return text_among(pattern, "mm:ss|m:ss|m:s|min:s|min:sec|minutes:seconds") ? MINUTE : 0;
}

double unit_of_unix_time(double number) {
    static const double START_OF_1990 = 631152000;
    static const double START_OF_2100 = 4102444800;
    static const double units[] = {1, 1e-3, 1e-6, 1e-9};
    for (size_t u = 0; u < COUNT_OF(units); u++)
        if (number * units[u] >= START_OF_1990 && number * units[u] < START_OF_2100)
            return units[u];
    return 0;
}

const char *unit_name(double unit) {
    for (size_t u = 0; u < COUNT_OF(UNITS); u++)
        if (UNITS[u].seconds == unit)
            return UNITS[u].name;
    return "";
}

double unit_to_seconds(double value, double unit) {
    if (unit == 0 || unit == 1)
        return value;
    /* The decimal is value + residual. Each fma rounds once, from the exact product. */
    double residual;
    (void)number_decimal_residual(value, &residual);
    if (unit > 1)
        return fma(value, unit, residual * unit);
    double divisor = rint(1 / unit);
    double quotient = value / divisor;
    double remainder = fma(-quotient, divisor, value);
    return quotient + (remainder + residual) / divisor;
}

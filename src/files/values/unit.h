/* Units of time. A unit is given by its length in seconds, and 0 stands for none. */
#pragma once

#include "base/error.h"

enum { MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR, WEEK = 7 * DAY };

/* The unit with this name, such as "ms", "Min" or "hours". */
double unit_named(const char *name);
/* The unit of the first number in a pattern like "hh:mm" or "mm:ss". */
double unit_of_clock(const char *pattern);
/* The unit in which this number is a Unix time of the years 1990 to 2099, from 1 down to 1e-9. */
double unit_of_unix_time(double number);
/* Its short name. */
const char *unit_name(double unit);

/* A time in seconds. Decimals stay decimals: 0.1 h is exactly 360 s, and 1.1 ms is the double
 * nearest to 0.0011, so times that were equal as decimals still are. */
double unit_to_seconds(double value, double unit);

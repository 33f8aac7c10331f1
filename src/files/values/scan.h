/* Steps for taking a cell apart. Each moves `*text` past what it takes, and only if it succeeds. */
#pragma once

#include "base/number.h"
#include "files/text.h"

#include <string.h>

enum { NANOSECONDS = 1000000000, MOST_DIGITS = 9 };

/* From `least` to `most` digits, which is MOST_DIGITS at most. */
static inline bool scan_digits(const char **text, size_t least, size_t most, int *value) {
    size_t count = 0;
    int sum = 0;
    for (; count < most && text_is_digit((*text)[count]); count++)
        sum = 10 * sum + ((*text)[count] - '0');
    if (count < least)
        return false;
    *text += count;
    *value = sum;
    return true;
}

static inline bool scan_one_of(const char **text, const char *set) {
    for (; *set; set++)
        if (**text == *set) {
            ++*text;
            return true;
        }
    return false;
}

/* In either letter case. */
static inline bool scan_text(const char **text, const char *wanted) {
    if (!text_starts_with(*text, wanted))
        return false;
    *text += strlen(wanted);
    return true;
}

/* Also the narrow no-break space that some programs put before AM and PM. */
static inline void scan_blanks(const char **text) {
    while (scan_one_of(text, " ") || scan_text(text, "\xc2\xa0") || scan_text(text, "\xe2\x80\xaf"))
        continue;
}

/* A run of letters, which may be empty. */
static inline Word scan_letters(const char **text) {
    Word letters = {{0}};
    for (size_t k = 0; k + 1 < sizeof letters.text && text_is_letter(**text); k++)
        letters.text[k] = *(*text)++;
    return letters;
}

/* The decimals of a second, if there are any. */
static inline int32_t scan_nanoseconds(const char **text) {
    int32_t nanoseconds = 0;
    if (scan_one_of(text, ".,"))
        for (int32_t unit = NANOSECONDS / 10; text_is_digit(**text); unit /= 10)
            nanoseconds += unit * (*(*text)++ - '0');
    return nanoseconds;
}

/* AM or PM, which turns the hours into those of the 24-hour clock. */
static inline bool scan_half_day(const char **text, int *hours) {
    enum { NOON = 12 };
    const char *rest = *text;
    scan_blanks(&rest);
    bool morning = scan_text(&rest, "am") || scan_text(&rest, "a.m.");
    bool afternoon = !morning && (scan_text(&rest, "pm") || scan_text(&rest, "p.m."));
    if (!(morning || afternoon) || text_is_letter(*rest) || *hours < 1 || *hours > NOON)
        return false;
    *hours = *hours % NOON + (afternoon ? NOON : 0);
    *text = rest;
    return true;
}

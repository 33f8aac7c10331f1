/* Matching the words that people type against the ones that we know. */
#pragma once

#include "base/number.h"

/* Folds the letter case, in any script, and drops blanks, dots, hyphens and underscores:
 * "Release_Date" is "releasedate". */
Word spelling_fold(const char *text);

/* Insertions, deletions, changes and swaps of neighbours between two short words. */
size_t spelling_distance(const char *a, const char *b);

/* Offer it every known word, then ask for the hint. */
typedef struct {
    const char *typed, *best;
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *known);
/* "; did you mean 'x'?", or nothing if no word was close. */
Word suggestion_hint(const Suggestion *suggestion, const char *prefix);

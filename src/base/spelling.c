#include "base/spelling.h"

#include <string.h>

enum { LONGEST = sizeof(Word) - 1 };

Word spelling_fold(const char *text) {
    Word folded = {{0}};
    for (size_t length = 0; *text && length < LONGEST; text++)
        if (!strchr(" \t\n.-_", *text))
            folded.text[length++] =
                (char)(*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text);
    return folded;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

size_t spelling_distance(const char *a, const char *b) {
    size_t rows = strnlen(a, LONGEST), columns = strnlen(b, LONGEST);
    size_t edits[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i && j)
                best = smaller(smaller(edits[i - 1][j], edits[i][j - 1]) + 1,
                               edits[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = smaller(best, edits[i - 2][j - 2] + 1);
            edits[i][j] = best;
        }
    return edits[rows][columns];
}

void suggestion_offer(Suggestion *suggestion, const char *known) {
    Word typed = spelling_fold(suggestion->typed), folded = spelling_fold(known);
    size_t length = strlen(typed.text), distance = spelling_distance(typed.text, folded.text);
    if (length >= 3 && strncmp(typed.text, folded.text, length) == 0)
        distance = smaller(distance, 2);
    if (distance <= 1 + length / 3 && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = known;
        suggestion->distance = distance;
    }
}

Word suggestion_hint(const Suggestion *suggestion, const char *prefix) {
    return suggestion->best ? word("; did you mean '%s%s'?", prefix, suggestion->best)
                            : (Word){{0}};
}

#include "base/spelling.h"

#include <string.h>
#include <utf8proc.h>

enum { LONGEST = sizeof(Word) - 1 };
/* A name is suggested within one edit, and one more for every so many letters typed. */
enum { LETTERS_AN_EDIT = 3 };
/* The start of a name counts as a little further from it than one slip of the finger. */
enum { SHORTEST_ABBREVIATION = 3, ABBREVIATION_EDITS = 2 };

/* Unicode folds one character into three at most, and each takes up to four bytes. */
enum { MOST_FOLDED = 3, MOST_FOLDED_BYTES = 4 * MOST_FOLDED };

/* Folds the case of the character at `*text` and moves past it. Returns the number of bytes put
 * into `folded`. A byte that is not valid UTF-8 stays as it is. */
static size_t fold_character(const char **text, utf8proc_uint8_t folded[MOST_FOLDED_BYTES]) {
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)*text;
    utf8proc_int32_t character;
    utf8proc_ssize_t taken = *bytes < 0x80 ? 0 : utf8proc_iterate(bytes, -1, &character);
    if (taken <= 0) {
        folded[0] =
            (utf8proc_uint8_t)(*bytes >= 'A' && *bytes <= 'Z' ? *bytes - 'A' + 'a' : *bytes);
        ++*text;
        return 1;
    }
    *text += taken;
    utf8proc_int32_t parts[MOST_FOLDED];
    utf8proc_ssize_t count =
        utf8proc_decompose_char(character, parts, MOST_FOLDED, UTF8PROC_CASEFOLD, NULL);
    size_t size = 0;
    for (utf8proc_ssize_t k = 0; k < count && k < MOST_FOLDED; k++)
        size += (size_t)utf8proc_encode_char(parts[k], folded + size);
    return size;
}

Word spelling_fold(const char *text) {
    Word folded = {{0}};
    for (size_t length = 0; *text;) {
        if (strchr(" \t\n.-_", *text)) {
            text++;
            continue;
        }
        utf8proc_uint8_t character[MOST_FOLDED_BYTES];
        size_t size = fold_character(&text, character);
        if (length + size > LONGEST)
            break;
        memcpy(folded.text + length, character, size);
        length += size;
    }
    return folded;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

size_t spelling_distance(const char *a, const char *b) {
    size_t rows = strnlen(a, LONGEST);
    size_t columns = strnlen(b, LONGEST);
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
    Word typed = spelling_fold(suggestion->typed);
    Word folded = spelling_fold(known);
    size_t length = strlen(typed.text);
    size_t distance = spelling_distance(typed.text, folded.text);
    if (length >= SHORTEST_ABBREVIATION && strncmp(typed.text, folded.text, length) == 0)
        distance = smaller(distance, ABBREVIATION_EDITS);
    if (distance <= 1 + length / LETTERS_AN_EDIT &&
        (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = known;
        suggestion->distance = distance;
    }
}

Word suggestion_hint(const Suggestion *suggestion, const char *prefix) {
    return suggestion->best ? word("; did you mean '%s%s'?", prefix, suggestion->best)
                            : (Word){{0}};
}

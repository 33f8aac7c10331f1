#pragma once

#include "base/memory.h"

/* Turns UTF-8, UTF-16, UTF-32 or Windows-1252 into UTF-8 without a byte-order mark, and every kind
 * of line end into \n. Refuses what is not text. */
Status encoding_to_utf8(Bytes *text, bool *guessed, Error *err);

/* The length of the character that starts a NUL-ended string, or 0 if it is not valid UTF-8. */
size_t utf8_length(const char *text);
/* The number of characters. */
size_t utf8_width(const char *text);

/* Cuts blanks, no-break spaces and invisible marks from both ends, in place. */
char *text_trim(char *text);

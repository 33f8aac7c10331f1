/* A gnuplot script under construction. */
#pragma once

#include "base/memory.h"

/* A failed allocation is reported when the script is rendered. */
typedef struct {
    Bytes text;
    bool failed;
} Script;

void script_add(Script *script, const char *format, ...) PRINTF_LIKE(2, 3);
void script_add_verbatim(Script *script, const char *text);
/* A string in which no character of the text has any meaning. Draw it `noenhanced`. */
void script_add_quoted(Script *script, const char *text);
void script_free(Script *script);

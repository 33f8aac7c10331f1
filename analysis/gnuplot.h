/* gnuplot as a child process, without a shell. */
#pragma once

#include "base/memory.h"

/* A script under construction. A failed allocation is reported when it is rendered. */
typedef struct {
    Bytes text;
    bool failed;
} Script;

void script_add(Script *script, const char *format, ...) PRINTF_LIKE(2, 3);
void script_add_verbatim(Script *script, const char *text);
/* A string literal in which no character of the text has any meaning. Draw it `noenhanced`. */
void script_add_quoted(Script *script, const char *text);
void script_free(Script *script);

/* Fails now if the name does not end in .pdf, .svg or .png, if the file could not be written, or
 * if gnuplot does not start. */
Status gnuplot_check(const char *path, Error *err);

/* Runs the script with the variable FORMAT set to "pdf", "svg" or "png", and saves what it prints.
 * The same script gives the same bytes. */
Status gnuplot_render(const Script *script, const char *path, Error *err);

#include "analysis/script.h"

#include "base/number.h"

#include <string.h>

void script_add_verbatim(Script *script, const char *text) {
    script->failed |= bytes_append(&script->text, text, strlen(text), NULL) != ALP_OK;
}

void script_add(Script *script, const char *format, ...) {
    char line[512];
    va_list args;
    va_start(args, format);
    format_list(line, sizeof line, format, args);
    va_end(args);
    script_add_verbatim(script, line);
}

void script_add_quoted(Script *script, const char *text) {
    script_add_verbatim(script, "\"");
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        script_add(script, "\\%03o", *c < ' ' || *c == 0x7f ? (unsigned)' ' : *c);
    script_add_verbatim(script, "\"");
}

void script_free(Script *script) {
    bytes_free(&script->text);
}

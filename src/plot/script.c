#include "plot/script.h"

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

enum { DELETE = 0x7f };

/* An octal escape takes away a character's meaning. Beyond ASCII none has one, and rendering must
 * see those characters as they are, to look for them in the fonts. */
static void add_literal(Script *script, const char *text, bool for_svg) {
    script_add_verbatim(script, "\"");
    for (const char *at = text; *at; at++) {
        unsigned byte = (unsigned char)*at;
        if (byte < ' ' || byte == DELETE)
            script_add_verbatim(script, " ");
        else if (byte > DELETE)
            script_add_verbatim(script, (const char[]){*at, '\0'});
        else if (for_svg && (byte == '&' || byte == '>'))
            script_add(script, "&#x%X;", byte);
        else
            script_add(script, "\\%03o", byte);
    }
    script_add_verbatim(script, "\"");
}

void script_add_quoted(Script *script, const char *text) {
    /* gnuplot copies these two into an SVG, where they are markup. That it copies the first also
     * lets us write both as character references. */
    bool markup = strstr(text, "&#") || strstr(text, "]]>");
    if (!markup) {
        add_literal(script, text, false);
        return;
    }
    script_add_verbatim(script, "(FORMAT eq 'svg' ? ");
    add_literal(script, text, true);
    script_add_verbatim(script, " : ");
    add_literal(script, text, false);
    script_add_verbatim(script, ")");
}

void script_free(Script *script) {
    bytes_free(&script->text);
}

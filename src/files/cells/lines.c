#include "files/cells/lines.h"

#include <string.h>

static bool consists_of(Line line, const char *set) {
    return strspn(line.text, set) >= line.length;
}

bool line_is_blank(Line line) {
    return consists_of(line, " \t,;|\"");
}

bool line_starts_with_hash(Line line) {
    return line.text[strspn(line.text, " \t\"")] == '#';
}

/* One dash alone is a missing value. */
bool line_is_rule(Line line) {
    return consists_of(line, "-=+:| \t") && strcspn(line.text, "-=\n") < line.length &&
           line.length > 1;
}

bool line_spans_columns(Line line) {
    size_t first_run = strspn(line.text, " ");
    size_t first_gap = first_run + strspn(line.text + first_run, "-=");
    return consists_of(line, "-= ") && first_gap + strspn(line.text + first_gap, " ") < line.length;
}

bool line_is_fence(Line line) {
    const char *start = line.text + strspn(line.text, " ");
    bool marks = strncmp(start, "```", 3) == 0 || strncmp(start, "~~~", 3) == 0;
    return marks && strcspn(line.text, ",;\t|0123456789\n") >= line.length;
}

/* The guarantees and floors as a tabular. It is plain ASCII, and needs no package. */
#include "cli/bound_output.h"

#include "cli/bound_series.h"

#include <string.h>

/* More values of Delta than this do not fit side by side, and go below each other. */
enum { MAX_SIDE_BY_SIDE = 8 };

/* The only text is the names of policies, settings and authors, and the only character in them
 * that LaTeX needs help with is the umlaut of Möhring. */
static void put_text(const char *text) {
    const char *umlaut = "ö";
    for (const char *found; (found = strstr(text, umlaut)); text = found + strlen(umlaut))
        print("%.*s\\\"{o}", (int)(found - text), text);
    print("%s", text);
}

/* A number as printf writes it, for math mode. */
static Word math(Word number) {
    const char *exponent = strchr(number.text, 'e');
    if (strcmp(number.text, "inf") == 0)
        return word("\\infty");
    if (!exponent)
        return number;
    return word("%.*s \\cdot 10^{%ld}", (int)(exponent - number.text), number.text,
                strtol(exponent + 1, NULL, 10));
}

static void put_number(Word number) {
    if (strpbrk(number.text, "ei"))
        print(" & $%s$", math(number).text);
    else
        print(" & %s", number.text);
}

static const char *symbol(const Bounds *row) {
    return row->kind == ASSUME_NBUE ? "\\delta" : "\\Delta";
}

static Word parameter(const Bounds *row) {
    return math(word("%.10g", row_parameter(row)));
}

/* The rows that stand side by side. With `labelled` there is one, and each line names its value. */
typedef struct {
    const Bounds *rows;
    size_t count;
    bool labelled;
} Block;

static void start_line(Block block, Setting setting, Word name, const char *by) {
    if (block.labelled)
        print("$%s$ & ", parameter(block.rows).text);
    print("%s & %s & ", row_setting(block.rows, setting).text, name.text);
    put_text(by);
}

static void put_series(Block block, Series series) {
    if (block.labelled && !series_at(series, block.rows))
        return;
    Word name =
        word("\\texttt{%s}%s", policy_name(series.policy), series.offline ? " (offline)" : "");
    start_line(block, series.setting, name, series.by);
    for (const Bounds *row = block.rows; row < block.rows + block.count; row++) {
        const Guarantee *found = series_at(series, row);
        put_number(found ? bounds_up(row, found->ratio) : word("--"));
    }
    print(" \\\\\n");
}

static bool is_by(Floor floor, const char *by) {
    return floor.by && strcmp(floor.by, by) == 0;
}

/* A floor's source can change with Delta, so this writes a line for each source. */
static void put_floors(Block block, Setting setting, bool deterministic) {
    const Bounds *end = block.rows + block.count;
    Word name = word("floor, %s %s", deterministic ? "deterministic" : "randomized",
                     setting == SETTING_SINGLE ? "online" : "immediate dispatch");
    for (const Bounds *first = block.rows; first < end; first++) {
        const char *by = first->floors[setting][deterministic].by;
        bool is_new = by != NULL;
        for (const Bounds *row = block.rows; is_new && row < first; row++)
            is_new = !is_by(row->floors[setting][deterministic], by);
        if (!is_new)
            continue;
        start_line(block, setting, name, by);
        for (const Bounds *row = block.rows; row < end; row++) {
            Floor floor = row->floors[setting][deterministic];
            put_number(is_by(floor, by) ? bounds_down(row, floor.ratio) : word("--"));
        }
        print(" \\\\\n");
    }
}

static void put_block(Block block, const SeriesList *list) {
    for (size_t k = 0; k < list->count; k++) {
        Setting setting = list->at[k].setting;
        put_series(block, list->at[k]);
        if (k + 1 < list->count && list->at[k + 1].setting == setting)
            continue;
        put_floors(block, setting, true);
        put_floors(block, setting, false);
        if (!block.labelled)
            print("\\hline\n");
    }
}

Status bound_print_latex(const Bounds *rows, size_t count, Error *err) {
    AUTO(series_free) SeriesList list = {0};
    TRY(series_collect(rows, count, true, &list, err));
    print("%% Guarantees are rounded up, and floors down.\n");
    if (!isnan(rows->tuned_for))
        print("%% The policies are tuned for $%s = %.10g$.\n", symbol(rows), rows->tuned_for);
    if (count <= MAX_SIDE_BY_SIDE) {
        print("\\begin{tabular}{lll*{%zu}{r}}\n\\hline\nsetting & policy & proved by", count);
        for (const Bounds *row = rows; row < rows + count; row++)
            print(" & %s$%s = %s$", row->kind == ASSUME_SHAPES ? "given durations, " : "",
                  symbol(row), parameter(row).text);
        print(" \\\\\n\\hline\n");
        put_block((Block){rows, count, false}, &list);
    } else {
        print("\\begin{tabular}{rlllr}\n\\hline\n");
        print("$%s$ & setting & policy & proved by & ratio \\\\\n\\hline\n", symbol(rows));
        for (const Bounds *row = rows; row < rows + count; row++)
            put_block((Block){row, 1, true}, &list);
        print("\\hline\n");
    }
    print("\\end{tabular}\n");
    return ALP_OK;
}

#include "cli/bound_output.h"

#include "guarantee/published.h"

/* In full precision, unless digits were chosen. */
static void add_ratio(Table *table, const Bounds *row, double ratio) {
    if (row->choices.rounded && isfinite(ratio))
        table_figure(table, bounds_up(row, ratio).text);
    else
        table_number(table, ratio, STYLE_UP);
}

/* In the wide table's first line, each of these two writes the column's name for its value. */

static void add_parameter(Table *table, const char *name, double value) {
    if (table->rows)
        table_number(table, value, STYLE_PLAIN);
    else
        table_text(table, name);
}

static void add_column(Table *table, const Bounds *row, Word name, double ratio) {
    if (table->rows)
        add_ratio(table, row, ratio);
    else
        table_text(table, name.text);
}

static void add_plain(Table *table, const Bounds *row, bool paper_ratios) {
    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        if (setting == SETTING_IDENTICAL || !bounds_show(row, setting))
            continue;
        Word suffix = setting == SETTING_SINGLE ? (Word){""} : word(".%s", SETTING_KEYS[setting]);
        for (const Bound *b = row->at; b < row->at + row->count; b++)
            if (policy_is_guaranteed(b->name) &&
                policy_has(b->name, TRAIT_PAPER_RATIOS) == paper_ratios)
                add_column(table, row, word("%s%s", policy_name(b->name), suffix.text),
                           b->plain[setting]);
    }
}

static void add_tuning(Table *table, const Bounds *row, bool sharp) {
    const char *suffix = sharp ? "-sharp" : "";
    const Bound *random = bounds_find(row, sharp ? POLICY_RSOS_SHARP : POLICY_RSOS_TUNED);
    const Bound *fixed = bounds_find(row, sharp ? POLICY_SOS_SHARP : POLICY_SOS_TUNED);
    if (random) {
        add_parameter(table, word("gamma%s", suffix).text, random->gamma);
        add_parameter(table, word("theta%s", suffix).text, random->theta);
    }
    if (fixed)
        add_parameter(table, word("alpha%s", suffix).text, fixed->alpha);
}

static void add_improved(Table *table, const Bounds *row, const Bound *bound) {
    const char *name = policy_name(bound->name);
    add_column(table, row, word("%s.improved.a", name), bound->improved.constants.a);
    add_column(table, row, word("%s.improved.d", name), bound->improved.constants.d);
    for (Setting setting = SETTING_UNRELATED; setting < SETTING_COUNT; setting++)
        if (bounds_show(row, setting))
            add_column(table, row, word("%s.improved.%s", name, SETTING_KEYS[setting]),
                       bound->improved.in[setting]);
}

static void add_every_setting(Table *table, const Bounds *row, const Bound *bound) {
    for (Setting setting = 0; setting < SETTING_COUNT; setting++)
        if (bounds_show(row, setting))
            add_column(table, row, word("%s.%s", policy_name(bound->name), SETTING_KEYS[setting]),
                       bound->plain[setting]);
}

/* Scripts may count the columns, so new ones go to the end. That is why the policies that assign
 * greedily come first, in several blocks, and the others last. */
static void add_wide_line(Table *table, const Bounds *row) {
    if (row->kind == ASSUME_NBUE)
        add_parameter(table, "nbue", row->nbue);
    add_parameter(table, "cv2", row->cv2);
    add_plain(table, row, true);
    add_tuning(table, row, false);
    add_tuning(table, row, true);
    bool wants_gupta =
        !row->choices.policies || policy_set_has(row->choices.policies, POLICY_GUPTA);
    if (wants_gupta && bounds_show(row, SETTING_UNRELATED))
        add_column(table, row, word("gmux.unrelated"), gupta_ratio(row->cv2));
    add_plain(table, row, false);
    for (const Bound *b = row->at; b < row->at + row->count; b++)
        if (policy_is_guaranteed(b->name))
            add_improved(table, row, b);
    for (const Bound *b = row->at; b < row->at + row->count; b++)
        if (!policy_is_guaranteed(b->name))
            add_every_setting(table, row, b);
    table_end_row(table);
}

Status bound_print_wide(const Bounds *rows, size_t count, Error *err) {
    AUTO(table_free) Table table = {.csv = true};
    add_wide_line(&table, rows);
    for (size_t i = 0; i < count; i++)
        add_wide_line(&table, &rows[i]);
    return table_print(&table, err);
}

static void add_tidy_line(Table *table, const Bounds *row, const Guarantee *guarantee) {
    table_number(table, row->cv2, STYLE_PLAIN);
    table_number(table, row->nbue, STYLE_PLAIN);
    table_text(table, policy_name(guarantee->policy));
    table_text(table, SETTING_KEYS[guarantee->setting]);
    add_ratio(table, row, guarantee->ratio);
    table_text(table, guarantee->theorem->by);
    table_text(table, guarantee->checked ? "true" : "false");
    table_text(table, guarantee->theorem->offline ? "false" : "true");
    table_number(table, guarantee->alpha, STYLE_PLAIN);
    table_end_row(table);
}

Status bound_print_tidy(const Bounds *rows, size_t count, Error *err) {
    AUTO(table_free) Table table = {.csv = true};
    table_names(&table, "cv2,nbue,policy,setting,ratio,by,checked,online,alpha");
    for (const Bounds *row = rows; row < rows + count; row++)
        for (size_t k = 0; k < row->guarantees.count; k++)
            add_tidy_line(&table, row, &row->guarantees.at[k]);
    return table_print(&table, err);
}

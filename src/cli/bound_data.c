#include "cli/bound_report.h"

#include "guarantee/published.h"

#include <string.h>

static void put_if_known(Json *json, const char *key, double value) {
    if (!isnan(value))
        json_put_number(json, key, value);
}

static void put_bound(Json *json, const Bound *bound) {
    json_open_row(json, policy_name(bound->name));
    for (Setting setting = 0; setting < SETTING_COUNT; setting += setting ? 1 : 2)
        json_put_number(json, SETTING_KEYS[setting], bound->plain[setting]);
    put_if_known(json, "single_paper_kernel", bound->paper_kernel);
    put_if_known(json, "alpha", bound->alpha);
    put_if_known(json, "theta", bound->theta);
    put_if_known(json, "gamma", bound->gamma);
    json_open_row(json, "improved");
    json_put_number(json, "a", bound->improved.constants.a);
    json_put_number(json, "d", bound->improved.constants.d);
    for (Setting setting = SETTING_UNRELATED; setting < SETTING_COUNT; setting++)
        json_put_number(json, SETTING_KEYS[setting], bound->improved.in[setting]);
    json_close(json);
    json_close(json);
}

void bounds_json(Json *json, const Bounds *bounds) {
    json_put_number(json, "cv2", bounds->cv2);
    json_put_number(json, "nbue", bounds->nbue);
    put_if_known(json, "tuned_for", bounds->tuned_for);
    json_open_object(json, "policies");
    for (size_t k = 0; k < bounds->count; k++)
        put_bound(json, &bounds->at[k]);
    json_close(json);
    Published earlier[PUBLISHED_COUNT];
    published_bounds(bounds->cv2, bounds->nbue, earlier);
    json_open_object(json, "published");
    for (size_t k = 0; k < PUBLISHED_COUNT; k++) {
        if (k == 0 || strcmp(earlier[k].key, earlier[k - 1].key) != 0)
            json_open_row(json, earlier[k].key);
        json_put_number(json, earlier[k].setting_key, earlier[k].value);
        if (k + 1 == PUBLISHED_COUNT || strcmp(earlier[k].key, earlier[k + 1].key) != 0)
            json_close(json);
    }
    json_close(json);
    json_open_object(json, "published_settings");
    for (size_t k = 0; k < PUBLISHED_COUNT; k++)
        json_put_text(json, word("%s.%s", earlier[k].key, earlier[k].setting_key).text,
                      earlier[k].setting);
    json_close(json);
}

/* In the first row of the table, the column's name in place of its value. */
static void cell(Table *table, const char *name, const char *suffix, double value, Style style) {
    if (table->rows)
        table_number(table, value, style);
    else
        table_text(table, word("%s%s", name, suffix).text);
}

static void add_assumption(Table *table, const Bounds *row, bool by_nbue) {
    if (by_nbue)
        cell(table, "nbue", "", row->nbue, STYLE_PLAIN);
    cell(table, "cv2", "", row->cv2, STYLE_PLAIN);
}

static void add_plain(Table *table, const Bounds *row, bool paper_ratios) {
    for (Setting setting = 0; setting < SETTING_COUNT; setting += setting ? 1 : 2) {
        Word suffix = setting == SETTING_SINGLE ? (Word){""} : word(".%s", SETTING_KEYS[setting]);
        for (const Bound *b = row->at; b < row->at + row->count; b++)
            if (policy_has(b->name, TRAIT_PAPER_RATIOS) == paper_ratios)
                cell(table, policy_name(b->name), suffix.text, b->plain[setting], STYLE_UP);
    }
}

/* Scripts may count the columns, so new ones go to the end. */
static void add_csv_row(Table *table, const Bounds *row, bool by_nbue) {
    add_assumption(table, row, by_nbue);
    add_plain(table, row, true);
    for (size_t sharp = 0; sharp < 2; sharp++) {
        const char *suffix = sharp ? "-sharp" : "";
        const Bound *random = &row->at[sharp ? POLICY_RSOS_SHARP : POLICY_RSOS_TUNED];
        const Bound *fixed = &row->at[sharp ? POLICY_SOS_SHARP : POLICY_SOS_TUNED];
        cell(table, "gamma", suffix, random->gamma, STYLE_FINE);
        cell(table, "theta", suffix, random->theta, STYLE_FINE);
        cell(table, "alpha", suffix, fixed->alpha, STYLE_FINE);
    }
    cell(table, "gmux", ".unrelated", gupta_ratio(row->cv2), STYLE_UP);
    add_plain(table, row, false);
    for (const Bound *b = row->at; b < row->at + row->count; b++) {
        const char *name = policy_name(b->name);
        cell(table, name, ".improved.a", b->improved.constants.a, STYLE_UP);
        cell(table, name, ".improved.d", b->improved.constants.d, STYLE_UP);
        for (Setting setting = SETTING_UNRELATED; setting < SETTING_COUNT; setting++)
            cell(table, name, word(".improved.%s", SETTING_KEYS[setting]).text,
                 b->improved.in[setting], STYLE_UP);
    }
    table_end_row(table);
}

static void add_text_row(Table *table, const Bounds *row, bool by_nbue, Setting setting) {
    add_assumption(table, row, by_nbue);
    for (const Bound *b = row->at; b < row->at + row->count; b++)
        cell(table, policy_name(b->name), "", b->improved.in[setting], STYLE_UP);
    table_end_row(table);
}

static Status print_setting(const Bounds *rows, size_t count, bool by_nbue, Setting setting,
                            Error *err) {
    AUTO(table_free) Table table = {0};
    add_text_row(&table, rows, by_nbue, setting);
    for (size_t i = 0; i < count; i++)
        add_text_row(&table, &rows[i], by_nbue, setting);
    return table_print(&table, err);
}

Status bounds_print_rows(const Args *args, const Bounds *rows, size_t count, Error *err) {
    bool by_nbue = args->value[OPT_NBUE] != NULL;
    if (!args->value[OPT_CSV]) {
        print("Guarantees on one machine, rounded up:\n\n");
        TRY(print_setting(rows, count, by_nbue, SETTING_SINGLE, err));
        print("\nOn unrelated machines. --csv adds the constants, and the paper's own ratios.\n\n");
        return print_setting(rows, count, by_nbue, SETTING_UNRELATED, err);
    }
    AUTO(table_free) Table table = table_for(args);
    add_csv_row(&table, rows, by_nbue);
    for (size_t i = 0; i < count; i++)
        add_csv_row(&table, &rows[i], by_nbue);
    return table_print(&table, err);
}

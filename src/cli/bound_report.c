#include "cli/bound_report.h"

#include "guarantee/published.h"

static void add_best(Table *table, const Bounds *bounds, Setting setting, bool deterministic,
                     const char *label) {
    const Bound *ours = bounds_best(bounds, setting, deterministic, false);
    const Bound *theirs = bounds_best(bounds, setting, deterministic, true);
    table_text(table, label);
    table_text(table, ours ? policy_name(ours->name) : "none");
    table_number(table, ours ? ours->improved.in[setting] : HUGE_VAL, STYLE_UP);
    table_text(table, theirs ? policy_name(theirs->name) : "none");
    table_number(table, theirs ? theirs->plain[setting] : HUGE_VAL, STYLE_UP);
    table_end_row(table);
}

Status bounds_print_best(const Bounds *bounds, Error *err) {
    AUTO(table_free) Table table = {0};
    table_names(&table, "setting,best policy,ratio,the paper's best,its ratio");
    add_best(&table, bounds, SETTING_UNRELATED, false, "unrelated machines");
    add_best(&table, bounds, SETTING_UNRELATED, true, "  deterministic");
    add_best(&table, bounds, SETTING_FIXED_ASSIGNMENT, false, "  vs fixed assignment");
    add_best(&table, bounds, SETTING_SINGLE, false, "one machine");
    add_best(&table, bounds, SETTING_SINGLE, true, "  deterministic");
    return table_print(&table, err);
}

static Word parameter_text(const Bound *bound) {
    if (!isnan(bound->alpha))
        return word("%.6f", bound->alpha);
    if (!isnan(bound->theta))
        return word("drawn, up to %.6f", bound->theta);
    return word("%s", !bound->random                 ? "-"
                      : bound->name == POLICY_CUSTOM ? "your density"
                                                     : "uniform");
}

Status bounds_print(const Bounds *bounds, Error *err) {
    AUTO(table_free) Table table = {0};
    table_names(&table, "policy,one machine,unrelated,vs fixed,a,d,from,α");
    for (const Bound *bound = bounds->at; bound < bounds->at + bounds->count; bound++) {
        table_text(&table, policy_name(bound->name));
        for (Setting setting = 0; setting < SETTING_COUNT; setting += setting ? 1 : 2)
            table_number(&table, bound->improved.in[setting], STYLE_UP);
        table_number(&table, bound->improved.constants.a, STYLE_UP);
        table_number(&table, bound->improved.constants.d, STYLE_UP);
        table_text(&table, policy_row(bound->name)->from);
        table_text(&table, parameter_text(bound).text);
        table_end_row(&table);
    }
    return table_print(&table, err);
}

Status bounds_print_plain(const Bounds *bounds, Error *err) {
    AUTO(table_free) Table table = {0};
    table_names(&table, "policy,one machine,unrelated,vs fixed assignment,from,α");
    for (const Bound *bound = bounds->at; bound < bounds->at + bounds->count; bound++) {
        if (!policy_has(bound->name, TRAIT_PAPER_RATIOS))
            continue;
        table_text(&table, policy_name(bound->name));
        for (Setting setting = 0; setting < SETTING_COUNT; setting += setting ? 1 : 2)
            table_number(&table, bound->plain[setting], STYLE_UP);
        table_text(&table, policy_row(bound->name)->from);
        Word shape = word("θ = %.6f, γ = %.6f", bound->theta, bound->gamma);
        table_text(&table, isnan(bound->theta) ? parameter_text(bound).text : shape.text);
        table_end_row(&table);
    }
    return table_print(&table, err);
}

Status bounds_print_published(const Bounds *bounds, Error *err) {
    Published earlier[PUBLISHED_COUNT];
    published_bounds(bounds->cv2, bounds->nbue, earlier);
    AUTO(table_free) Table table = {0};
    table_names(&table, "earlier work,ratio,setting");
    for (size_t k = 0; k < PUBLISHED_COUNT; k++) {
        if (isinf(earlier[k].value))
            continue;
        table_text(&table, earlier[k].source);
        table_number(&table, earlier[k].value,
                     k < PUBLISHED_FIRST_LOWER_BOUND ? STYLE_UP : STYLE_DOWN);
        table_text(&table, earlier[k].setting);
        table_end_row(&table);
    }
    return table_print(&table, err);
}

#include "cli/bound_output.h"

#include "cli/bound_series.h"
#include "guarantee/published.h"

#include <string.h>

static void add_ratio(Table *table, const Bounds *bounds, double ratio) {
    table_figure(table, isinf(ratio) ? "unbounded" : bounds_up(bounds, ratio).text);
}

static void add_floor(Table *table, const Bounds *bounds, Floor floor) {
    table_figure(table, !floor.by            ? "-"
                        : isinf(floor.ratio) ? "unbounded"
                                             : bounds_down(bounds, floor.ratio).text);
}

static void print_tuning(const Bounds *bounds) {
    if (!isnan(bounds->tuned_for))
        print("The policies are tuned for %s = %.10g.\n", row_symbol(bounds), bounds->tuned_for);
    print(
        "A ratio r means: the expected cost is at most r times that of the best policy.\n"
        "Ratios are rounded up. No online policy can beat a floor, and floors are rounded down.\n");
}

static void print_assumption(const Bounds *bounds) {
    Word cv2 = word("%.10g", bounds->cv2);
    bool given = bounds->kind == ASSUME_SHAPES;
    Word nbue =
        isinf(bounds->nbue) && given ? word("no finite δ") : word("δ = %.10g", bounds->nbue);
    if (given)
        print("These durations have Δ = %s and %s. Our guarantees use their own kernel.\n",
              cv2.text, nbue.text);
    else if (bounds->kind == ASSUME_NBUE)
        print("Durations are δ-NBUE with %s, so CV² ≤ Δ = %s.\n", nbue.text, cv2.text);
    else
        print("Durations have CV² ≤ Δ = %s.\n", cv2.text);
    print_tuning(bounds);
}

static Word parameter_text(const Bounds *bounds, const Bound *bound) {
    if (bound->name == POLICY_SOS_TUNED)
        return word("α(%s) = %.6f", row_symbol(bounds), bound->alpha);
    if (!isnan(bound->alpha))
        return word("α = %.6g", bound->alpha);
    if (!isnan(bound->theta))
        return word("γ = %.6f, θ = %.6f", bound->gamma, bound->theta);
    return word("%s", !bound->random                 ? "-"
                      : bound->name == POLICY_CUSTOM ? "your density"
                                                     : "α is uniform");
}

/* The paper's own numbers. The user's policy is shown under the paper's kernel too. */
static Status print_paper(const Bounds *bounds, Error *err) {
    AUTO(table_free) Table table = {0};
    table_names(&table, "policy,one machine: c,unrelated: c·(4 + 2Δ),vs fixed: 4c,parameters");
    for (const Bound *bound = bounds->at; bound < bounds->at + bounds->count; bound++) {
        if (!policy_set_has(PAPER_POLICIES, bound->name))
            continue;
        double c =
            bound->name == POLICY_CUSTOM ? bound->paper_kernel : bound->plain[SETTING_SINGLE];
        table_text(&table, policy_name(bound->name));
        add_ratio(&table, bounds, c);
        add_ratio(&table, bounds, unrelated_ratio(c, bounds->cv2));
        add_ratio(&table, bounds, fixed_assignment_ratio(c));
        table_text(&table, parameter_text(bounds, bound).text);
        table_end_row(&table);
    }
    if (table.rows == 1)
        return ALP_OK;
    print("\nBy the paper's theorems:\n");
    TRY(table_print(&table, err));
    if (bounds->kind == ASSUME_NBUE && bounds_find(bounds, POLICY_RSOS_TUNED))
        print("For rsos-tuned, c is our solution of the paper's program. The paper has 1.783 at δ "
              "= 1.\n");
    return ALP_OK;
}

static const char *checked_text(const Guarantee *guarantee) {
    return guarantee->checked ? "in Coq" : "no";
}

static void add_best(Table *table, const Bounds *bounds, Setting setting, bool deterministic) {
    const Guarantee *best = bounds_best(bounds, setting, deterministic);
    table_text(table, deterministic ? "  deterministic" : row_setting(bounds, setting).text);
    table_text(table, best ? policy_name(best->policy) : "none");
    add_ratio(table, bounds, best ? best->ratio : HUGE_VAL);
    add_floor(table, bounds, bounds->floors[setting][deterministic]);
    table_text(table, best ? best->theorem->by : "");
    table_text(table, best ? checked_text(best) : "");
    table_text(table, best && !isnan(best->alpha) ? word("%.6g", best->alpha).text : "");
    table_end_row(table);
}

static Status print_best(const Bounds *bounds, Error *err) {
    AUTO(table_free) Table table = {0};
    table_names(&table, "setting,best policy,ratio,floor,proved by,checked,α");
    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        if (!bounds_show(bounds, setting))
            continue;
        add_best(&table, bounds, setting, false);
        add_best(&table, bounds, setting, true);
    }
    print("\nThe best of the online policies that alphapoint runs:\n");
    TRY(table_print(&table, err));
    if (bounds_show(bounds, SETTING_UNRELATED) || bounds_show(bounds, SETTING_FIXED_ASSIGNMENT))
        print("On unrelated machines, these policies and the floors assign each job when it "
              "arrives.\n");
    return ALP_OK;
}

/* One line of the overview: what the source of `line` has proved of its policy. */
static void add_overview_line(Table *table, const Bounds *bounds, Series line) {
    table_text(table, policy_name(line.policy));
    table_text(table, word("%s%s", line.by, line.offline ? ", offline" : "").text);
    for (line.setting = 0; line.setting < SETTING_COUNT; line.setting++) {
        const Guarantee *found = series_at(line, bounds);
        Word ratio = found ? bounds_up(bounds, found->ratio) : word("-");
        table_figure(table, word("%s%s", found && found->checked ? "*" : "", ratio.text).text);
    }
    table_end_row(table);
}

static bool shares_a_line(Series a, Series b) {
    return a.policy == b.policy && strcmp(a.by, b.by) == 0;
}

/* Every guarantee, with a line for each policy and source, and a column for each setting. */
static Status print_overview(const Bounds *bounds, Error *err) {
    AUTO(series_free) SeriesList list = {0};
    AUTO(table_free) Table table = {0};
    TRY(series_collect(bounds, 1, true, &list, err));
    table_names(&table, "policy,proved by,one machine,identical,unrelated,vs fixed");
    for (PolicyId policy = 0; policy < POLICY_COUNT; policy++)
        for (size_t k = 0; k < list.count; k++) {
            size_t first = 0;
            while (!shares_a_line(list.at[first], list.at[k]))
                first++;
            if (list.at[k].policy == policy && first == k)
                add_overview_line(&table, bounds, list.at[k]);
        }
    print("\nEvery guarantee. A ratio for unrelated machines holds in the other settings too.\n");
    TRY(table_print(&table, err));
    print("* Coq has checked the proof, for durations with finitely many values.\n");
    return ALP_OK;
}

/* The same with a line for each guarantee, which leaves room for its details. */
static Status print_guarantees(const Bounds *bounds, const char *heading, Error *err) {
    if (!bounds->guarantees.count) {
        print("\nNo guarantee is proved for this choice.\n");
        return ALP_OK;
    }
    AUTO(table_free) Table table = {0};
    table_names(&table, "setting,policy,ratio,proved by,checked,α,proof");
    for (size_t k = 0; k < bounds->guarantees.count; k++) {
        const Guarantee *guarantee = &bounds->guarantees.at[k];
        const Theorem *theorem = guarantee->theorem;
        table_text(&table, row_setting(bounds, guarantee->setting).text);
        table_text(&table, policy_name(guarantee->policy));
        add_ratio(&table, bounds, guarantee->ratio);
        table_text(&table, word("%s%s", theorem->by, theorem->offline ? ", offline" : "").text);
        table_text(&table, checked_text(guarantee));
        table_text(&table, isnan(guarantee->alpha) ? "" : word("%.6g", guarantee->alpha).text);
        table_text(&table, theorem->proof);
        table_end_row(&table);
    }
    print("\n%s:\n", heading);
    return table_print(&table, err);
}

static Status print_floors(const Bounds *bounds, Error *err) {
    AUTO(table_free) Table table = {0};
    table_names(&table, "setting,online policies,floor,proved by");
    for (Setting setting = 0; setting < SETTING_COUNT; setting++)
        for (const Floor *floor = bounds->floors[setting]; floor < bounds->floors[setting] + 2;
             floor++) {
            if (!floor->by)
                continue;
            table_text(&table, setting_name(setting));
            table_text(&table, word("%s%s", floor->deterministic ? "deterministic" : "all",
                                    setting == SETTING_SINGLE ? "" : " that assign on arrival")
                                   .text);
            add_floor(&table, bounds, *floor);
            table_text(&table, floor->by);
            table_end_row(&table);
        }
    if (table.rows == 1)
        return ALP_OK;
    print("\nFloors:\n");
    return table_print(&table, err);
}

static Status print_constants(const Bounds *bounds, Error *err) {
    AUTO(table_free) Table table = {0};
    table_names(&table, "policy,a,d,parameters");
    for (const Bound *bound = bounds->at; bound < bounds->at + bounds->count; bound++) {
        if (isnan(bound->improved.constants.a))
            continue;
        table_text(&table, policy_name(bound->name));
        add_ratio(&table, bounds, bound->improved.constants.a);
        add_ratio(&table, bounds, bound->improved.constants.d);
        table_text(&table, parameter_text(bounds, bound).text);
        table_end_row(&table);
    }
    if (table.rows == 1)
        return ALP_OK;
    print("\nThe constants behind our ratios. On each machine the cost is at most a·R + d·Φ:\n");
    return table_print(&table, err);
}

static Status print_published(const Bounds *bounds, Error *err) {
    Published earlier[PUBLISHED_COUNT];
    published_bounds(bounds->cv2, bounds->nbue, earlier);
    AUTO(table_free) Table table = {0};
    table_names(&table, "authors,ratio,setting");
    for (size_t k = 0; k < PUBLISHED_FIRST_LOWER_BOUND; k++) {
        if (isinf(earlier[k].value))
            continue;
        table_text(&table, earlier[k].source);
        add_ratio(&table, bounds, earlier[k].value);
        table_text(&table, earlier[k].setting);
        table_end_row(&table);
    }
    if (table.rows == 1)
        return ALP_OK;
    print("\nEarlier work, as the paper quotes it:\n");
    return table_print(&table, err);
}

Status bound_print_one(const BoundReport *report, bool all, Error *err) {
    const Bounds *bounds = report->at;
    bool named = bounds->choices.policies != 0;
    bool narrowed = named || bounds->choices.one_setting;
    print_assumption(bounds);
    if (!bounds->choices.one_setting || all)
        TRY(print_paper(bounds, err));
    if (!named)
        TRY(print_best(bounds, err));
    if (!narrowed && !all) {
        TRY(print_overview(bounds, err));
        print("\n--all adds the proofs' places, the floors' sources, the constants and earlier "
              "work.\n");
        return ALP_OK;
    }
    TRY(print_guarantees(bounds, "Guarantees", err));
    TRY(print_floors(bounds, err));
    if (!all)
        return ALP_OK;
    TRY(print_constants(bounds, err));
    for (size_t v = 1; v < report->count; v++)
        TRY(print_guarantees(&report->at[v], v == 1 ? "From Δ alone" : "From δ alone", err));
    return print_published(bounds, err);
}

/* The heading of a setting's table takes two lines: the policies, and then their sources. */
static void add_heading(Table *table, const Bounds *row, const SeriesList *list, Setting setting,
                        bool sources) {
    table_text(table, sources ? row_symbol(row) : "");
    for (size_t k = 0; k < list->count; k++) {
        Series series = list->at[k];
        Word source = word("%s%s", series.by, series.offline ? ", offline" : "");
        if (series.setting == setting)
            table_text(table, sources ? source.text : policy_name(series.policy));
    }
    if (row->floors[setting][true].by) {
        table_text(table, sources ? "deterministic" : "floor");
        table_text(table, sources ? "randomized" : "floor");
    }
    table_end_row(table);
}

static Status print_setting(const Bounds *rows, size_t count, const SeriesList *list,
                            Setting setting, Error *err) {
    AUTO(table_free) Table table = {0};
    add_heading(&table, rows, list, setting, false);
    add_heading(&table, rows, list, setting, true);
    for (const Bounds *row = rows; row < rows + count; row++) {
        table_figure(&table, word("%.10g", row_parameter(row)).text);
        for (size_t k = 0; k < list->count; k++) {
            if (list->at[k].setting != setting)
                continue;
            const Guarantee *found = series_at(list->at[k], row);
            table_figure(&table, found ? bounds_up(row, found->ratio).text : "-");
        }
        if (rows->floors[setting][true].by) {
            add_floor(&table, row, row->floors[setting][true]);
            add_floor(&table, row, row->floors[setting][false]);
        }
        table_end_row(&table);
    }
    print("\n%s:\n", row_setting(rows, setting).text);
    return table_print(&table, err);
}

Status bound_print_several(const Bounds *rows, size_t count, bool all, Error *err) {
    AUTO(series_free) SeriesList list = {0};
    TRY(series_collect(rows, count, all, &list, err));
    print_tuning(rows);
    for (size_t k = 0; k < list.count; k++)
        if (k == 0 || list.at[k].setting != list.at[k - 1].setting)
            TRY(print_setting(rows, count, &list, list.at[k].setting, err));
    if (!list.count)
        print("\nNo guarantee is proved for this choice.\n");
    else if (!all && !rows->choices.policies)
        print("\nThese are the paper's tuned policies and the best ones. --policy or --all shows "
              "others.\n");
    return ALP_OK;
}

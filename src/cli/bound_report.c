#include "cli/bound_report.h"

#include "guarantee/published.h"

#include <math.h>
#include <string.h>

static Status add_bound(Bounds *bounds, const Policy *policy, const Assumption *assumption,
                        Error *err) {
    bool shaped = policy_is_random(policy) && policy->tuned;
    Bound *bound = &bounds->at[bounds->count++];
    *bound = (Bound){policy->name,
                     NAN,
                     NAN,
                     policy_parameter(policy) == PARAMETER_ALPHA ? policy->alpha : (double)NAN,
                     shaped ? policy->best.theta : (double)NAN,
                     shaped ? policy->best.gamma : (double)NAN};
    if (policy->name == POLICY_CUSTOM)
        TRY(policy_guarantee(policy, &assumption->paper, &bound->paper_kernel, err));
    return policy_guarantee(policy, policy_kernel(policy->name, assumption), &bound->single, err);
}

Status bounds_compute(const Assumption *assumption, const Assumption *predicted,
                      const Policy *custom, Bounds *bounds, Error *err) {
    *bounds = (Bounds){.cv2 = assumption->cv2,
                       .nbue = assumption->nbue,
                       .tuned_for = predicted ? assumption_parameter(predicted) : (double)NAN};
    for (PolicyName name = 0; name < POLICY_CUSTOM; name++) {
        AUTO(policy_free) Policy policy = {0};
        TRY(policy_init(name, predicted ? predicted : assumption, &policy, err));
        TRY(add_bound(bounds, &policy, assumption, err));
    }
    return custom ? add_bound(bounds, custom, assumption, err) : ALP_OK;
}

static void put_if_known(Json *json, const char *key, double value) {
    if (!isnan(value))
        json_put_number(json, key, value);
}

void bounds_json(Json *json, const Bounds *bounds) {
    json_put_number(json, "cv2", bounds->cv2);
    json_put_number(json, "nbue", bounds->nbue);
    put_if_known(json, "tuned_for", bounds->tuned_for);
    json_open_object(json, "policies");
    for (const Bound *bound = bounds->at; bound < bounds->at + bounds->count; bound++) {
        json_open_row(json, policy_name(bound->name));
        json_put_number(json, "single", bound->single);
        json_put_number(json, "unrelated", unrelated_ratio(bound->single, bounds->cv2));
        json_put_number(json, "fixed_assignment", fixed_assignment_ratio(bound->single));
        put_if_known(json, "single_paper_kernel", bound->paper_kernel);
        put_if_known(json, "alpha", bound->alpha);
        put_if_known(json, "theta", bound->theta);
        put_if_known(json, "gamma", bound->gamma);
        json_close(json);
    }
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

Status bounds_print(const Bounds *bounds, Error *err) {
    AUTO(table_free) Table table = {0};
    table_names(&table, "policy,one machine,unrelated,vs fixed assignment,from,α");
    for (const Bound *bound = bounds->at; bound < bounds->at + bounds->count; bound++) {
        table_text(&table, policy_name(bound->name));
        table_number(&table, bound->single, STYLE_UP);
        table_number(&table, unrelated_ratio(bound->single, bounds->cv2), STYLE_UP);
        table_number(&table, fixed_assignment_ratio(bound->single), STYLE_UP);
        table_text(&table, policy_row(bound->name)->from);
        table_text(&table, !isnan(bound->alpha) ? word("%.6f", bound->alpha).text
                           : !isnan(bound->theta)
                               ? word("θ = %.6f, γ = %.6f", bound->theta, bound->gamma).text
                           : bound->name == POLICY_RSOS ? "uniform"
                                                        : "your density");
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

/* In the first row of the table, the column's name in place of its value. */
static void cell(Table *table, const char *name, const char *suffix, double value, Style style) {
    if (table->rows)
        table_number(table, value, style);
    else
        table_text(table, word("%s%s", name, suffix).text);
}

static void add_row(Table *table, const Bounds *row, bool by_nbue) {
    if (by_nbue)
        cell(table, "nbue", "", row->nbue, STYLE_PLAIN);
    cell(table, "cv2", "", row->cv2, STYLE_PLAIN);
    const Bound *end = row->at + row->count;
    for (const Bound *b = row->at; b < end; b++)
        cell(table, policy_name(b->name), "", b->single, STYLE_UP);
    if (table->csv) {
        for (const Bound *b = row->at; b < end; b++)
            cell(table, policy_name(b->name), ".unrelated", unrelated_ratio(b->single, row->cv2),
                 STYLE_UP);
        for (const Bound *b = row->at; b < end; b++)
            cell(table, policy_name(b->name), ".fixed_assignment",
                 fixed_assignment_ratio(b->single), STYLE_UP);
        for (size_t sharp = 0; sharp < 2; sharp++) {
            const Bound *random = &row->at[sharp ? POLICY_RSOS_SHARP : POLICY_RSOS_TUNED];
            cell(table, "gamma", sharp ? "-sharp" : "", random->gamma, STYLE_FINE);
            cell(table, "theta", sharp ? "-sharp" : "", random->theta, STYLE_FINE);
            cell(table, "alpha", sharp ? "-sharp" : "",
                 row->at[sharp ? POLICY_SOS_SHARP : POLICY_SOS_TUNED].alpha, STYLE_FINE);
        }
        Published earlier[PUBLISHED_COUNT];
        published_bounds(row->cv2, row->nbue, earlier);
        cell(table, "gmux", ".unrelated", earlier[PUBLISHED_GMUX].value, STYLE_UP);
    }
    table_end_row(table);
}

Status bounds_print_rows(const Args *args, const Bounds *rows, size_t count, Error *err) {
    AUTO(table_free) Table table = table_for(args);
    if (!table.csv)
        print(
            "Guarantees on one machine, rounded up. --csv adds those for unrelated machines.\n\n");
    add_row(&table, rows, args->value[OPT_NBUE] != NULL);
    for (size_t i = 0; i < count; i++)
        add_row(&table, &rows[i], args->value[OPT_NBUE] != NULL);
    return table_print(&table, err);
}

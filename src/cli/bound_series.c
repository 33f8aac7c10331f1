#include "cli/bound_series.h"

#include <string.h>

static bool belongs(const Guarantee *guarantee, Series series) {
    return guarantee->policy == series.policy && guarantee->setting == series.setting &&
           strcmp(guarantee->theorem->by, series.by) == 0;
}

/* A row lists the guarantees of a policy and setting from the largest to the least. */
const Guarantee *series_at(Series series, const Bounds *row) {
    for (size_t k = row->guarantees.count; k--;)
        if (belongs(&row->guarantees.at[k], series))
            return &row->guarantees.at[k];
    return NULL;
}

static bool is_highlight(const Guarantee *guarantee, const Bounds *row) {
    bool tuned = guarantee->policy == POLICY_RSOS_TUNED || guarantee->policy == POLICY_SOS_TUNED;
    return (tuned && strcmp(guarantee->theorem->by, BY_PAPER) == 0) ||
           guarantee == bounds_best(row, guarantee->setting, false) ||
           guarantee == bounds_best(row, guarantee->setting, true);
}

static bool comes_after(Series series, const Guarantee *guarantee) {
    return series.setting != guarantee->setting ? series.setting > guarantee->setting
                                                : series.policy > guarantee->policy;
}

/* Puts the guarantee's series in its place, unless it is there already. */
static Status insert(const Guarantee *guarantee, SeriesList *list, Error *err) {
    size_t place = 0;
    for (; place < list->count && !comes_after(list->at[place], guarantee); place++)
        if (belongs(guarantee, list->at[place]))
            return ALP_OK;
    TRY(VECTOR_RESERVE(*list, list->count + 1, err));
    memmove(list->at + place + 1, list->at + place, (list->count - place) * sizeof(Series));
    const Theorem *theorem = guarantee->theorem;
    list->at[place] =
        (Series){guarantee->policy, guarantee->setting, theorem->by, theorem->offline};
    list->count++;
    return ALP_OK;
}

Status series_collect(const Bounds *rows, size_t count, bool all, SeriesList *list, Error *err) {
    for (const Bounds *row = rows; row < rows + count; row++)
        for (size_t k = 0; k < row->guarantees.count; k++) {
            const Guarantee *guarantee = &row->guarantees.at[k];
            if (all || row->choices.policies || is_highlight(guarantee, row))
                TRY(insert(guarantee, list, err));
        }
    return ALP_OK;
}

void series_free(SeriesList *list) {
    free(list->at);
    *list = (SeriesList){0};
}

Word series_name(Series series) {
    return word("%s (%s%s)", policy_name(series.policy), series.by,
                series.offline ? ", offline" : "");
}

Word row_setting(const Bounds *row, Setting setting) {
    size_t machines = row->choices.machines;
    if (setting != SETTING_IDENTICAL || machines == ANY_MACHINES)
        return word("%s", setting_name(setting));
    return word("%zu identical machine%s", machines, machines == 1 ? "" : "s");
}

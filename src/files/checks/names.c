#include "files/checks/checks.h"

#include "model/groups.h"

static Status check_repeats(const Checked *checked) {
    const Sheet *sheet = checked->sheet;
    const Repeats *repeats = &checked->provenance->repeats;
    const Repeated *copies = &repeats->copies;
    const Repeated *reruns = &repeats->reruns;
    size_t id = sheet->id_column;
    bool has_ids = id != NO_COLUMN && !sheet_groups_by(sheet, id) &&
                   (sheet_has_producer(sheet) || sheet_names_ids(sheet, id));
    /* Names that differ wherever the rows do, and mostly occur once, serve as ids. */
    bool names_are_ids = id != NO_COLUMN && !reruns->count && copies->count < repeats->firsts.count;
    if (copies->count && (has_ids || names_are_ids || repeats->copy_across_header))
        TRY(NOTE(checked,
                 "line %zu repeats line %zu, and both are read as jobs (%zu such row%s in all); if "
                 "they are one job, delete the copy%s%s",
                 copies->line, copies->earlier_line, copies->count, copies->count == 1 ? "" : "s",
                 id == NO_COLUMN ? "" : ", and if not, add --column ignore=",
                 id == NO_COLUMN ? "" : sheet_typed_name(sheet, id).text));
    if (!reruns->count || !has_ids)
        return ALP_OK;
    return NOTE(checked,
                "the id '%s' has several runs (lines %zu and %zu), and each run is read as a job "
                "(%zu further run%s in all)%s%s",
                reruns->id.text, reruns->earlier_line, reruns->line, reruns->count,
                reruns->count == 1 ? "" : "s",
                sheet_has_producer(sheet) ? "; to count a job once, keep one of its rows"
                                          : "; if that is right, add --column ignore=",
                sheet_has_producer(sheet) ? "" : sheet_typed_name(sheet, id).text);
}

static Status note_cut(const Checked *checked, const Records *row, size_t column) {
    const Sheet *sheet = checked->sheet;
    const char *advice = sheet->producer->advice;
    bool is_id = column == sheet->id_column && sheet->producer->step_mark;
    return NOTE(
        checked,
        "the %s in '%.40s' are cut short, as '%.40s' on line %zu, so %s; to export them whole, %s",
        is_id ? "ids" : "names", sheet_name(sheet, column), records_field(row, column), row->number,
        is_id ? "a step might pass for a job" : "names that begin alike count as one",
        advice ? advice : "save the table as CSV");
}

/* Names that were cut short are alike where the whole names differ, which merges groups and
 * machines, and hides the names of steps. */
static Status check_cut_names(const Checked *checked) {
    const Sheet *sheet = checked->sheet;
    size_t columns[MAX_GROUP_KEYS + 2];
    size_t count = 0;
    for (; count < sheet->group_by.count; count++)
        columns[count] = sheet->group_by.at[count];
    if (sheet_has(sheet, ROLE_MACHINE))
        columns[count++] = sheet->fields.at[ROLE_MACHINE].column;
    if (sheet->has_cut_ids && sheet->producer->step_mark)
        columns[count++] = sheet->id_column;
    AUTO(job_rows_free) JobRows pass = {0};
    bool found = false;
    if (count)
        TRY(job_rows_next(checked, &pass, &found));
    while (found) {
        for (size_t k = 0; k < count; k++)
            if (cell_is_cut(records_field(&pass.rows.cells, columns[k])))
                return note_cut(checked, &pass.rows.cells, columns[k]);
        TRY(job_rows_next(checked, &pass, &found));
    }
    return ALP_OK;
}

Status check_names(const Checked *checked) {
    TRY(check_repeats(checked));
    return check_cut_names(checked);
}

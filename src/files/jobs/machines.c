#include "files/jobs/machines.h"

#include "base/hash.h"

static Status add_wide_machine(Machines *machines, const char *name, Instance *instance,
                               Error *err) {
    size_t number;
    TRY(name_index_find(&machines->machines, 0, name, &number, err));
    if (number < instance->machines.count)
        return INVALID(err, "machine '%.40s' has two columns", name);
    return instance_add_machine(instance, name, err);
}

Status machines_start(const Sheet *sheet, Machines *machines, Instance *instance, Error *err) {
    size_t step = sheet_find(sheet, "operation|operationid|operationno|operationnumber|op|opid|"
                                    "opno|step|stage|sequence|seq");
    bool has_steps = step != NO_COLUMN && sheet->columns.at[step].use == COLUMN_UNUSED;
    machines->step_column = has_steps ? step : NO_COLUMN;
    /* From row to row, a machine's name may change its letter case. */
    machines->machines.any_case = sheet_has(sheet, ROLE_MACHINE);
    for (size_t f = SINGLE_ROLES; f < sheet->fields.count; f++) {
        const Field *field = &sheet->fields.at[f];
        TRY(sheet_place(sheet, sheet->header.number, field->column,
                        add_wide_machine(machines, field->heading.machine, instance, err), err));
    }
    if (instance->machines.count || sheet_has(sheet, ROLE_MACHINE))
        return ALP_OK;
    return instance_add_machine(instance, NULL, err);
}

void machines_free(Machines *machines) {
    name_index_free(&machines->machines);
    name_index_free(&machines->names);
    free(machines->named.at);
    index_map_free(&machines->pairs);
}

static Status check_further_row(const Machines *machines, const Row *row, NamedJob first,
                                NamedJob now) {
    const char *name = row_text(row, ROLE_JOB);
    if (now.step != first.step)
        return INVALID(row->err,
                       "this row and line %zu look like steps of job '%.60s' in a job shop, which "
                       "alphapoint does not schedule. If they are a choice of machines, add "
                       "--column ignore=%s",
                       first.line, name, sheet_typed_name(row->sheet, machines->step_column).text);
    if ((now.job == NO_INDEX) != (first.job == NO_INDEX))
        return INVALID(row->err,
                       "job '%.60s' takes time 0 on one machine but not on another (see line %zu); "
                       "where it cannot run, write inf or leave the row out",
                       name, first.line);
    return ALP_OK;
}

Status machines_find_job(Machines *machines, const Row *row, size_t fresh, NamedJob *job) {
    const char *name = row_text(row, ROLE_JOB);
    if (!*name)
        return row_place(
            row, row_field(row, ROLE_JOB),
            INVALID(row->err, "the job has no name, so its other rows cannot be found"));
    const char *step = records_field(row->cells, machines->step_column);
    NamedJob now = {fresh, row->cells->number, hash_text(HASH_START, step)};
    size_t number;
    TRY(name_index_find(&machines->names, 0, name, &number, row->err));
    if (number == machines->named.count)
        TRY_PUSH(machines->named, now, row->err);
    *job = machines->named.at[number];
    return row_place(row, NULL, check_further_row(machines, row, *job, now));
}

static Status find_machine(Machines *machines, const Row *row, size_t job, uint32_t *machine) {
    Instance *instance = row->instance;
    const char *name = row_text(row, ROLE_MACHINE);
    if (!*name)
        return INVALID(row->err, "job '%.60s' has no machine", instance_job_name(instance, job));
    size_t number;
    TRY(name_index_find(&machines->machines, 0, name, &number, row->err));
    if (number == instance->machines.count)
        TRY(instance_add_machine(instance, name, row->err));
    *machine = (uint32_t)number;
    if (!sheet_is_long_form(row->sheet))
        return ALP_OK;
    uint64_t pair = (uint64_t)job * MAX_MACHINES + number;
    size_t earlier = index_map_get(&machines->pairs, pair);
    if (earlier == NO_INDEX)
        return index_map_put(&machines->pairs, pair, row->cells->number, row->err);
    return INVALID(row->err,
                   "duplicate job '%.60s' on machine '%.60s', as on line %zu; if each row is a job "
                   "of its own, add --column ignore=%s",
                   instance_job_name(instance, job), name, earlier,
                   sheet_typed_name(row->sheet, row_field(row, ROLE_JOB)->column).text);
}

Status machines_find(Machines *machines, const Row *row, size_t job, uint32_t *machine) {
    return row_place(row, row_field(row, ROLE_MACHINE), find_machine(machines, row, job, machine));
}

Status machines_note(const Sheet *sheet, Instance *instance, Error *err) {
    const Field *field = &sheet->fields.at[ROLE_MACHINE];
    if (field->column != NO_COLUMN && sheet_has(sheet, ROLE_JOB) && !sheet_is_long_form(sheet) &&
        !sheet->group_by.count)
        TRY(instance_note(instance, err,
                          "each row is a job; if rows with one name are a job's choice of "
                          "machines, add --column job=%s",
                          sheet_typed_name(sheet, sheet->fields.at[ROLE_JOB].column).text));
    if (field->column == NO_COLUMN || field->stated || instance->machines.count < 2 ||
        instance->options.count > instance->jobs.count)
        return ALP_OK;
    return instance_note(instance, err,
                         "each job can run only on the machine in its row; if it could have run on "
                         "any, add --column ignore=%s --machines %zu",
                         sheet_typed_name(sheet, field->column).text, instance->machines.count);
}

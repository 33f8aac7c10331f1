#include "files/table_file.h"

#include "files/cells/header.h"
#include "files/checks/checks.h"
#include "files/columns/describe.h"
#include "files/columns/formats.h"
#include "files/columns/review.h"
#include "files/columns/roles.h"
#include "files/columns/survey.h"
#include "files/foreign.h"
#include "model/workload.h"

#include <string.h>

static Status finish(Instance *instance, Error *err) {
    if (!instance->jobs.count && workload_skipped(instance))
        return INVALID(err, "there are no jobs, since all are skipped: %s",
                       skip_list(instance->skipped).text);
    return instance_finish(instance, err);
}

static Status read_in_stages(const Source *source, const ReadOptions *options, Instance *instance,
                             Reading *reading, Error *err) {
    AUTO(sheet_free) Sheet sheet = {.options = options};
    AUTO(provenance_free) Provenance provenance = {0};
    TRY(header_find(source, options, &sheet.header, err));

    TRY(roles_assign(&sheet, err));
    /* One search of the text for quotes saves one in each line of each pass. */
    sheet.header.dialect.literal_quotes |= !memchr(source->text.at, '"', source->text.count);
    TRY(review_roles(&sheet, instance, err));
    TRY(survey_rows(&sheet, err));
    TRY(formats_decide(&sheet, instance, err));
    TRY(describe_sheet(&sheet, reading, err));

    TRY(build_jobs(&sheet, instance, reading, &provenance, err));

    TRY(check_reading(&(Checked){&sheet, &provenance, instance, err}));
    TRY_AT(finish(instance, err), err, "%s", source->name);
    return ALP_OK;
}

Status table_read(const Source *source, const ReadOptions *options, Instance *instance,
                  Reading *reading, Error *err) {
    TRY(foreign_refuse(source, options, err));
    Status status = read_in_stages(source, options, instance, reading, err);
    if (status == ALP_INVALID)
        foreign_explain(source, options, err);
    return status;
}

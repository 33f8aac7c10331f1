#include "read/table_file.h"

#include "read/cells/header.h"
#include "read/columns/describe.h"
#include "read/columns/formats.h"
#include "read/columns/history.h"
#include "read/columns/review.h"
#include "read/columns/roles.h"
#include "read/columns/survey.h"
#include "read/jobs/build.h"

Status table_read(const Source *source, const ReadOptions *options, Instance *instance,
                  Reading *reading, Error *err) {
    AUTO(sheet_free) Sheet sheet = {.options = options};
    TRY(header_find(source, options, &sheet.header, err));

    TRY(roles_assign(&sheet, err));
    TRY(review_roles(&sheet, instance, err));
    TRY(survey_rows(&sheet, err));
    TRY(formats_decide(&sheet, instance, err));
    TRY(describe_sheet(&sheet, reading, err));

    TRY(build_instance(&sheet, instance, reading, err));
    return history_note(&sheet, instance, err);
}

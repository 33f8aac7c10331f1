#include "files/table_file.h"

#include "files/cells/header.h"
#include "files/columns/describe.h"
#include "files/columns/formats.h"
#include "files/columns/history.h"
#include "files/columns/review.h"
#include "files/columns/roles.h"
#include "files/columns/survey.h"
#include "files/jobs/build.h"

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

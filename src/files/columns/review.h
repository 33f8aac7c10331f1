/* Holding the roles against the first rows, and against each other. */
#pragma once

#include "files/columns/sheet.h"

/* Refuses a misspelt column, and roles that are missing or do not go together. Takes the role from
 * a column that is about something else than its name suggests. Notes the columns that are ignored.
 */
Status review_roles(Sheet *sheet, Instance *instance, Error *err);

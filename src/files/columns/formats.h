/* Deciding once how each column is written, from the options, its name and all of its cells. */
#pragma once

#include "files/columns/sheet.h"

/* After the survey. Where a column could also mean something else, a note names the option. */
Status formats_decide(Sheet *sheet, Instance *instance, Error *err);

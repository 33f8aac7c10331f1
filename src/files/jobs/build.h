/* The second pass over the rows, which turns each into a job or skips it under a reason. */
#pragma once

#include "files/columns/sheet.h"

/* The sheet's formats are decided. Counts the lines and the groups in the reading. */
Status build_instance(const Sheet *sheet, Instance *instance, Reading *reading, Error *err);

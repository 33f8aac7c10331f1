/* A first pass over all rows, for what each column's cells show of their format. */
#pragma once

#include "files/columns/sheet.h"

/* Fills in each field's evidence, and the sheet's row of units and closing rows. It judges no cell:
 * the pass that reads them does. */
Status survey_rows(Sheet *sheet, Error *err);

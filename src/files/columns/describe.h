/* The columns' roles and formats, in words. */
#pragma once

#include "files/columns/sheet.h"

/* Fills in the reading's kind, unit and columns. */
Status describe_sheet(const Sheet *sheet, Reading *reading, Error *err);

/* Deciding the unit of each column's plain numbers, and that of the instance. */
#pragma once

#include "files/columns/sheet.h"

/* It must be known which columns have time stamps. Each unit that is assumed gets a note. */
Status units_decide(Sheet *sheet, Instance *instance, Error *err);

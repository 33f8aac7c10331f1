#pragma once

#include "model/instance.h"
#include "read/cell.h"
#include "read/source.h"

/* Reads the long or the wide form. `mark` is the user's word on the decimal mark, if any. */
Status table_read(const Source *source, DecimalMark mark, Instance *instance, Error *err);

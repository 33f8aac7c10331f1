#pragma once

#include "io/cell.h"
#include "io/source.h"
#include "model/instance.h"

#include <stdio.h>

/* Reads the long or the wide form. `mark` is the user's word on the decimal mark, if any. */
Status table_read(const Source *source, DecimalMark mark, Instance *instance, Error *err);

/* Writes a file that reads back as the same instance: wide where that form can hold it. */
void table_write(FILE *file, const Instance *instance);

/* A field of CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
void csv_write_text(FILE *file, const char *text);

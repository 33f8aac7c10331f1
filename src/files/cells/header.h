/* Finding the header of a table, and with it how the lines are cut into cells. */
#pragma once

#include "files/cells/records.h"
#include "files/read_options.h"

/* Gives the header's cells. The names in the user's options help to find it. If those are all
 * numbers, the table may have no header. It then gets one on line 0, with names like "column 1". */
Status header_find(const Source *source, const ReadOptions *options, Records *header, Error *err);

/* Telling which program wrote a table. */
#pragma once

#include "files/columns/sheet.h"

/* Sets the sheet's producer and its column of ids, and gives the columns the meanings that they
 * have in that producer's logs. The roles that the user states must be set already. */
Status recognise_producer(Sheet *sheet, Error *err);

/* The length of the id at the start of a text, without the name of a step: that of "501_7" in
 * "501_7.batch". It is 0 if the text does not start with a digit. */
size_t recognise_id_length(const Producer *producer, const char *text);

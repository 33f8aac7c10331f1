/* Giving each column its role: the user's word first, and then its name. */
#pragma once

#include "files/columns/sheet.h"

/* The sheet has its options and its header. Adds the columns and the fields. */
Status roles_assign(Sheet *sheet, Error *err);

/* A log of past runs, read as it stands, has fixed durations and so the guarantee for Δ = 0. */
#pragma once

#include "files/columns/sheet.h"

/* Points to --group-by if a table without any spread looks like such a log. */
Status history_note(const Sheet *sheet, Instance *instance, Error *err);

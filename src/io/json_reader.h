/* Our own JSON formats, through jansson. */
#pragma once

#include "read/source.h"

#include <jansson.h>

enum { MAX_JSON_BYTES = 4 << 20 };

/* Parses an object whose "format" is "alphapoint-KIND/VERSION", for a version from 1 to `newest`.
 * Release it with json_decref. */
Status json_parse_format(const Source *source, const char *kind, int newest, json_t **root,
                         int *version, Error *err);

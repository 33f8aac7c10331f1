/* Numbers for names: 0 for the first that is seen, 1 for the next other one, and so on. */
#pragma once

#include "base/index_map.h"

typedef struct {
    size_t scope;
    size_t start; /* in `texts` */
} NameEntry;

typedef struct {
    bool any_case; /* letter case does not matter, in any script */
    IndexMap map;
    VECTOR(NameEntry) entries;
    Bytes texts;
} NameIndex;

/* A name that is new gets the number that was `entries.count`. Equal names in different scopes are
 * different. */
Status name_index_find(NameIndex *index, size_t scope, const char *name, size_t *number,
                       Error *err);
void name_index_free(NameIndex *index);

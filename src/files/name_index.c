#include "files/name_index.h"

#include "base/hash.h"
#include "files/text.h"

static bool is_entry(const NameIndex *index, size_t number, size_t scope, const char *name) {
    NameEntry entry = index->entries.at[number];
    const char *known = index->texts.at + entry.start;
    return entry.scope == scope &&
           (index->any_case ? text_same(known, name) : strcmp(known, name) == 0);
}

Status name_index_find(NameIndex *index, size_t scope, const char *name, size_t *number,
                       Error *err) {
    uint64_t key = hash_integer(HASH_START, scope);
    for (const char *c = name; *c; c++)
        key = hash_byte(key, (unsigned char)(index->any_case ? text_lower(*c) : *c));
    /* A name whose key is taken by another tries the next key. */
    for (;; key++) {
        *number = index_map_get(&index->map, key);
        if (*number == NO_INDEX)
            break;
        if (is_entry(index, *number, scope, name))
            return ALP_OK;
    }
    *number = index->entries.count;
    NameEntry entry = {scope, index->texts.count};
    TRY(bytes_append(&index->texts, name, strlen(name) + 1, err));
    TRY_PUSH(index->entries, entry, err);
    return index_map_put(&index->map, key, *number, err);
}

void name_index_free(NameIndex *index) {
    index_map_free(&index->map);
    free(index->entries.at);
    bytes_free(&index->texts);
}

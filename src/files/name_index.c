#include "files/name_index.h"

#include "base/hash.h"
#include "files/text.h"

#include <utf8proc.h>

static bool is_entry(const NameIndex *index, size_t number, size_t scope, const char *name) {
    NameEntry entry = index->entries.at[number];
    const char *known = index->texts.at + entry.start;
    return entry.scope == scope &&
           (index->any_case ? text_same(known, name) : strcmp(known, name) == 0);
}

/* With `any_case`, the name must be folded already, but for the letters A to Z. */
static Status find(NameIndex *index, size_t scope, const char *name, size_t *number, Error *err) {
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

static bool is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return !*text;
}

Status name_index_find(NameIndex *index, size_t scope, const char *name, size_t *number,
                       Error *err) {
    if (!index->any_case || is_ascii(name))
        return find(index, scope, name, number, err);
    /* Decomposing makes ü the same whether it was saved as one character or as u and two dots. */
    utf8proc_uint8_t *folded = NULL;
    utf8proc_ssize_t length =
        utf8proc_map((const utf8proc_uint8_t *)name, 0, &folded,
                     UTF8PROC_NULLTERM | UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE);
    if (length == UTF8PROC_ERROR_NOMEM)
        return NO_MEMORY(err);
    Status status = find(index, scope, length < 0 ? name : (const char *)folded, number, err);
    free(folded);
    return status;
}

void name_index_free(NameIndex *index) {
    index_map_free(&index->map);
    free(index->entries.at);
    bytes_free(&index->texts);
}

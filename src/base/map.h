/* A hash table from strings to pointers. It borrows its keys and values. The zero value is empty.
 * Threads may share a map that nobody changes. */
#pragma once

#include "base/hash.h"

typedef struct {
    Hash hash; /* 0 marks a free slot */
    Str key;
    void *value;
} MapEntry;

typedef struct {
    MapEntry *entries;
    size_t count, capacity;
} Map;

void map_finish(Map *map);

/* Makes room for `count` entries in all. */
void map_reserve(Map *map, size_t count);

/* NULL if the key is absent. */
void *map_get(const Map *map, Str key);

/* The key's entry, added with a NULL value if it is new. Valid until the map next grows. The
 * caller may swap `key` for an equal string that lives longer. */
MapEntry *map_entry(Map *map, Str key);

static inline void map_set(Map *map, Str key, const void *value) {
    map_entry(map, key)->value = (void *)value;
}

void map_remove(Map *map, Str key);

/* Visits the entries in no useful order: start `*cursor` at 0, and stop at NULL. */
MapEntry *map_next(const Map *map, size_t *cursor);

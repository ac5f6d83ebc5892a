/* A hash table whose keys are already hashes, taken as the identities of what they were made from.
 * It borrows its values. The zero value is empty. Threads may share a map that nobody changes. */
#pragma once

#include "base/hash.h"

typedef struct {
    Hash id;
    void *value; /* NULL marks a free slot */
} IdMapEntry;

typedef struct {
    IdMapEntry *entries;
    size_t count, capacity;
} IdMap;

void id_map_finish(IdMap *map);

/* Makes room for `count` entries in all. */
void id_map_reserve(IdMap *map, size_t count);

/* The slot that holds `id`, or the free one where it would go. The map must have room. */
static inline IdMapEntry *id_map_slot(const IdMap *map, Hash id) {
    size_t mask = map->capacity - 1, at = id & mask;
    while (map->entries[at].value && map->entries[at].id != id)
        at = (at + 1) & mask;
    return &map->entries[at];
}

/* NULL if the id is absent. */
static inline void *id_map_get(const IdMap *map, Hash id) {
    return map->count ? id_map_slot(map, id)->value : NULL;
}

/* Adds `value`, which is not NULL, and returns NULL; or returns what the id already has. */
void *id_map_add(IdMap *map, Hash id, const void *value);

/* Returns what the id had, or NULL. */
void *id_map_remove(IdMap *map, Hash id);

/* Empties the map, and keeps its memory unless that is a lot. */
void id_map_clear(IdMap *map);

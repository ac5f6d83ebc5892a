#include "base/map.h"

#include <stdlib.h>

#include "base/memory.h"

/* Linear probing in a table whose size is a power of two, at most three quarters full. */

static Hash key_hash(Str key) {
    return hash_str(key) | (Hash)1 << 63;
}

static MapEntry *probe(const Map *map, Hash hash, Str key) {
    size_t mask = map->capacity - 1;
    for (size_t i = hash & mask;; i = (i + 1) & mask) {
        MapEntry *entry = &map->entries[i];
        if (!entry->hash || (entry->hash == hash && str_equal(entry->key, key)))
            return entry;
    }
}

void map_finish(Map *map) {
    free(map->entries);
    *map = (Map){0};
}

void map_reserve(Map *map, size_t count) {
    if (map->entries && count <= map->capacity / 4 * 3)
        return;
    Map larger = {.count = map->count, .capacity = 16};
    while (count > larger.capacity / 4 * 3)
        larger.capacity *= 2;
    larger.entries = memory_zeroed(larger.capacity, sizeof(MapEntry));
    size_t cursor = 0;
    for (const MapEntry *entry; map->entries && (entry = map_next(map, &cursor));)
        *probe(&larger, entry->hash, entry->key) = *entry;
    free(map->entries);
    *map = larger;
}

void *map_get(const Map *map, Str key) {
    return map->count ? probe(map, key_hash(key), key)->value : NULL;
}

MapEntry *map_entry(Map *map, Str key) {
    map_reserve(map, map->count + 1);
    Hash hash = key_hash(key);
    MapEntry *entry = probe(map, hash, key);
    if (!entry->hash) {
        *entry = (MapEntry){hash, key, NULL};
        map->count++;
    }
    return entry;
}

void map_remove(Map *map, Str key) {
    MapEntry *found = map->count ? probe(map, key_hash(key), key) : NULL;
    if (!found || !found->hash)
        return;
    /* Moves back each later entry of the run that could no longer be reached over the gap. */
    size_t mask = map->capacity - 1, gap = (size_t)(found - map->entries);
    for (size_t i = (gap + 1) & mask; map->entries[i].hash; i = (i + 1) & mask) {
        if (((i - map->entries[i].hash) & mask) >= ((i - gap) & mask)) {
            map->entries[gap] = map->entries[i];
            gap = i;
        }
    }
    map->entries[gap] = (MapEntry){0};
    map->count--;
}

MapEntry *map_next(const Map *map, size_t *cursor) {
    while (*cursor < map->capacity)
        if (map->entries[(*cursor)++].hash)
            return &map->entries[*cursor - 1];
    return NULL;
}

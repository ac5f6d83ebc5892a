#include "base/id_map.h"

#include <stdlib.h>

#include "base/memory.h"

/* Linear probing in a table whose size is a power of two, at most three quarters full. */

void id_map_finish(IdMap *map) {
    free(map->entries);
    *map = (IdMap){0};
}

void id_map_reserve(IdMap *map, size_t count) {
    if (map->entries && count <= map->capacity / 4 * 3)
        return;
    IdMap larger = {.count = map->count, .capacity = 16};
    while (count > larger.capacity / 4 * 3)
        larger.capacity *= 2;
    larger.entries = memory_zeroed(larger.capacity, sizeof(IdMapEntry));
    for (size_t i = 0; map->entries && i < map->capacity; i++)
        if (map->entries[i].value)
            *id_map_slot(&larger, map->entries[i].id) = map->entries[i];
    free(map->entries);
    *map = larger;
}

void *id_map_add(IdMap *map, Hash id, const void *value) {
    id_map_reserve(map, map->count + 1);
    IdMapEntry *slot = id_map_slot(map, id);
    if (slot->value)
        return slot->value;
    *slot = (IdMapEntry){id, (void *)value};
    map->count++;
    return NULL;
}

void *id_map_remove(IdMap *map, Hash id) {
    void *value = id_map_get(map, id);
    if (!value)
        return NULL;
    /* The rest of the run is put in again, since some of it may have been reached over this slot.
     */
    size_t at = (size_t)(id_map_slot(map, id) - map->entries);
    map->entries[at].value = NULL;
    while (map->entries[at = (at + 1) & (map->capacity - 1)].value) {
        IdMapEntry moved = map->entries[at];
        map->entries[at].value = NULL;
        *id_map_slot(map, moved.id) = moved;
    }
    map->count--;
    return value;
}

void id_map_clear(IdMap *map) {
    const size_t most_kept = 2048;
    if (map->capacity > most_kept)
        id_map_finish(map);
    else if (map->count)
        memset(map->entries, 0, map->capacity * sizeof(IdMapEntry));
    map->count = 0;
}

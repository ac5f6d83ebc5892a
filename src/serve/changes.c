#include "serve/changes.h"

void changes_finish(Changes *changes) {
    arena_finish(&changes->arena);
    map_finish(&changes->seen);
    *changes = (Changes){0};
}

void changes_add(Changes *changes, Str path) {
    changes->everything |= path.length == 0;
    if (changes->everything)
        return;
    MapEntry *entry = map_entry(&changes->seen, path);
    if (entry->value)
        return;
    entry->key = arena_copy(&changes->arena, path);
    entry->value = changes;
    ARRAY_PUSH_IN(&changes->arena, &changes->paths, entry->key);
}

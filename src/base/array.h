/* Growable typed arrays. The zero value is empty. An array lives on the heap or in an arena, and
 * is pushed to accordingly. The macros evaluate `array` more than once. */
#pragma once

#include <stdlib.h>

#include "base/arena.h"

#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        size_t count, capacity;                                                                    \
    }

typedef ARRAY(Str) StrArray;

/* Makes room for one more item, in `arena` or, if that is NULL, on the heap. */
RETURNS_MEMORY static inline void *array_make_room(Arena *arena, void *items, size_t count,
                                                   size_t *capacity, size_t size) {
    if (items && count < *capacity)
        return items;
    *capacity = count < 4 ? 8 : count * 2;
    if (!arena)
        return memory_resize(items, *capacity, size);
    void *larger = arena_allocate(arena, *capacity * size);
    return items ? memcpy(larger, items, count * size) : larger;
}

#define ARRAY_PUSH_IN(arena, array, ...)                                                           \
    do {                                                                                           \
        (array)->items = array_make_room(arena, (void *)(array)->items, (array)->count,            \
                                         &(array)->capacity, sizeof *(array)->items);              \
        (array)->items[(array)->count] = (__VA_ARGS__);                                            \
        (array)->count++;                                                                          \
    } while (0)

#define ARRAY_PUSH(array, ...) ARRAY_PUSH_IN(NULL, array, __VA_ARGS__)

#define ARRAY_SORT(array, compare)                                                                 \
    do {                                                                                           \
        if ((array)->count > 1)                                                                    \
            qsort((void *)(array)->items, (array)->count, sizeof *(array)->items, compare);        \
    } while (0)

/* For arrays on the heap. */
#define ARRAY_FINISH(array)                                                                        \
    do {                                                                                           \
        free((void *)(array)->items);                                                              \
        (array)->items = NULL;                                                                     \
        (array)->count = (array)->capacity = 0;                                                    \
    } while (0)

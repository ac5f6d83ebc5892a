/* Memory that is handed out by moving a pointer and released all at once. A function that takes
 * an arena puts its result there. The zero value is an empty arena. One thread at a time. */
#pragma once

#include "base/memory.h"
#include "base/str.h"

typedef struct ArenaBlock ArenaBlock;

typedef struct {
    char *next, *end;
    ArenaBlock *block; /* the newest; each points to the one before */
    ArenaBlock *spare; /* kept by a rewind for the next growth */
    size_t reserved;   /* bytes in the blocks before the newest */
} Arena;

/* A point that an arena can go back to. */
typedef struct {
    ArenaBlock *block;
    char *next;
} ArenaMark;

enum {
    ARENA_ALIGNMENT = 8
};

void arena_finish(Arena *arena);

RETURNS_MEMORY void *arena_grow(Arena *arena, size_t size);

/* Uninitialised bytes, aligned for any type that we use. */
RETURNS_MEMORY static inline void *arena_allocate(Arena *arena, size_t size) {
    if (size >= (size_t)(arena->end - arena->next))
        return arena_grow(arena, size);
    void *result = arena->next;
    arena->next += (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    return result;
}

RETURNS_MEMORY void *arena_zeroed(Arena *arena, size_t count, size_t size);
RETURNS_MEMORY void *arena_duplicate(Arena *arena, const void *bytes, size_t size);

#define ARENA_NEW(arena, Type) ((Type *)arena_zeroed(arena, 1, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_zeroed(arena, count, sizeof(Type)))

/* These strings are followed by a NUL. */
Str arena_copy(Arena *arena, Str text);
Str arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
Str arena_join(Arena *arena, const Str *parts, size_t count);
#define ARENA_CONCAT(arena, ...)                                                                   \
    arena_join(arena, (const Str[]){__VA_ARGS__}, sizeof((const Str[]){__VA_ARGS__}) / sizeof(Str))

/* Bytes handed out, counting the unused ends of full blocks. */
size_t arena_size(const Arena *arena);

static inline ArenaMark arena_mark(const Arena *arena) {
    return (ArenaMark){arena->block, arena->next};
}

/* Releases all that was allocated since `mark`. The zero mark is the arena's start. */
void arena_rewind(Arena *arena, ArenaMark mark);

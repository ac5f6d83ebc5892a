#include "base/arena.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FIRST_BLOCK = 8 << 10,
    LARGEST_BLOCK = 1 << 20, /* unless one allocation needs more */
};

struct ArenaBlock {
    ArenaBlock *previous;
    size_t size;
    char bytes[];
};

static ArenaBlock *block_create(Arena *arena, size_t needed) {
    ArenaBlock *spare = arena->spare;
    if (spare && spare->size >= needed) {
        arena->spare = NULL;
        return spare;
    }
    size_t size = arena->block ? arena->block->size * 2 : FIRST_BLOCK;
    if (size > LARGEST_BLOCK)
        size = LARGEST_BLOCK;
    if (size < needed)
        size = needed;
    ArenaBlock *block = memory_allocate(sizeof *block + size);
    block->size = size;
    return block;
}

void *arena_grow(Arena *arena, size_t size) {
    if (size > SIZE_MAX / 2)
        memory_exhausted();
    size = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    ArenaBlock *block = block_create(arena, size);
    block->previous = arena->block;
    arena->reserved += arena->block ? arena->block->size : 0;
    arena->block = block;
    arena->next = block->bytes + size;
    arena->end = block->bytes + block->size;
    return block->bytes;
}

/* Keeps the largest ordinary block, so that an arena that is filled and rewound in a loop soon
 * stops calling malloc. */
static void block_retire(Arena *arena, ArenaBlock *block) {
    if (block->size > LARGEST_BLOCK || (arena->spare && arena->spare->size >= block->size)) {
        free(block);
        return;
    }
    free(arena->spare);
    arena->spare = block;
}

void arena_rewind(Arena *arena, ArenaMark mark) {
    while (arena->block && arena->block != mark.block) {
        ArenaBlock *block = arena->block;
        arena->block = block->previous;
        arena->reserved -= arena->block ? arena->block->size : 0;
        block_retire(arena, block);
    }
    arena->next = mark.next;
    arena->end = arena->block ? arena->block->bytes + arena->block->size : NULL;
}

void arena_finish(Arena *arena) {
    arena_rewind(arena, (ArenaMark){0});
    free(arena->spare);
    *arena = (Arena){0};
}

size_t arena_size(const Arena *arena) {
    return arena->block ? arena->reserved + (size_t)(arena->next - arena->block->bytes) : 0;
}

void *arena_zeroed(Arena *arena, size_t count, size_t size) {
    size_t total;
    if (__builtin_mul_overflow(count, size, &total))
        memory_exhausted();
    return memset(arena_allocate(arena, total), 0, total);
}

void *arena_duplicate(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_allocate(arena, size);
    return size ? memcpy(copy, bytes, size) : copy;
}

Str arena_join(Arena *arena, const Str *parts, size_t count) {
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += parts[i].length;
    char *text = arena_allocate(arena, length + 1), *end = text;
    for (size_t i = 0; i < count; i++)
        if (parts[i].length)
            end = mempcpy(end, parts[i].data, parts[i].length);
    *end = '\0';
    return (Str){text, length};
}

Str arena_copy(Arena *arena, Str text) {
    return arena_join(arena, &text, 1);
}

Str arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = arena_allocate(arena, length + 1);
    va_start(arguments, format);
    vsnprintf(text, length + 1, format, arguments);
    va_end(arguments);
    return (Str){text, length};
}

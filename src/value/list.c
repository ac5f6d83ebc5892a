#include "value/value.h"

List *list_create(Arena *arena, size_t capacity) {
    List *list = ARENA_NEW(arena, List);
    list->items = arena_allocate(arena, capacity * sizeof(Value));
    list->capacity = (uint32_t)capacity;
    return list;
}

List *list_from(Arena *arena, const Value *items, size_t count) {
    List *list = list_create(arena, count);
    if (count)
        memcpy(list->items, items, count * sizeof(Value));
    list->count = (uint32_t)count;
    return list;
}

List *list_share(Arena *arena, List *list, size_t first, size_t count) {
    List *part = arena_allocate(arena, sizeof *part);
    *part = (List){list->items + first, (uint32_t)count, (uint32_t)count, .shares_items = true};
    if (list->frozen)
        return part;
    list->shares_items = true;
    /* The spare room at either end goes to the newer list. */
    if (first == 0) {
        part->lead = list->lead;
        list->lead = 0;
    }
    if (first + count == list->count) {
        part->capacity = list->capacity - (uint32_t)first;
        list->capacity = list->count;
    }
    return part;
}

Value value_pair(Arena *arena, Value first, Value second) {
    return value_tuple(list_from(arena, (const Value[]){first, second}, 2));
}

void list_append(Arena *arena, List *list, Value item) {
    if (list->count == list->capacity) {
        list->capacity = list->count < 2 ? 4 : list->count * 2;
        Value *items = arena_allocate(arena, list->capacity * sizeof(Value));
        list->items = list->count ? memcpy(items, list->items, list->count * sizeof(Value)) : items;
        list->shares_items = false;
        list->lead = 0;
    }
    list->items[list->count++] = item;
}

void list_reverse(List *list) {
    for (uint32_t i = 0; i < list->count / 2; i++) {
        Value item = list->items[i];
        list->items[i] = list->items[list->count - 1 - i];
        list->items[list->count - 1 - i] = item;
    }
}

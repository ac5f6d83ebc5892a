/* Short ways to make the read-only values that templates are given. */
#pragma once

#include "value/value.h"

typedef struct {
    const char *name;
    Value value;
} RecordField;

/* A frozen dict of the fields whose values are defined. */
static inline Value record_create(Arena *arena, const RecordField *items, size_t count) {
    Dict *dict = dict_create(arena, count);
    for (size_t i = 0; i < count; i++)
        if (items[i].value.kind != VALUE_UNDEFINED)
            dict_set(arena, dict, value_string(str_from(items[i].name)), items[i].value);
    dict->frozen = true;
    return value_dict(dict);
}

/* RECORD(arena, {"name", value}, ...). RECORD(arena, {NULL}) is empty. */
#define RECORD(arena, ...)                                                                         \
    record_create(arena, (const RecordField[]){__VA_ARGS__},                                       \
                  sizeof((const RecordField[]){__VA_ARGS__}) / sizeof(RecordField))

/* Freezes a list that is complete. */
static inline Value record_list(List *list) {
    list->frozen = true;
    return value_list(list);
}

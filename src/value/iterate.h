/* Walks and measures strings, lists, tuples, dicts and the objects that act like them. An
 * undefined value is empty, unless it is strict. */
#pragma once

#include "value/object.h"

/* Owns nothing, and may be copied to look ahead. */
typedef struct {
    Value subject;
    size_t position; /* in items, or for a string in bytes */
    size_t end;      /* unused for a list, which may grow while it is walked */
} Iterator;

bool value_is_iterable(Value value);

bool iterator_start(Eval *eval, Value subject, Iterator *out);
bool iterator_next_general(Eval *eval, Iterator *iterator, Value *out);

/* False at the end. It cannot fail and charges nothing, so the caller charges for each turn. */
static inline bool iterator_next(Eval *eval, Iterator *iterator, Value *out) {
    if (iterator->subject.kind != VALUE_LIST)
        return iterator_next_general(eval, iterator, out);
    if (iterator->position >= iterator->subject.list->count)
        return false;
    *out = iterator->subject.list->items[iterator->position++];
    return true;
}

/* Call it when iterator_next has returned false. Fails if that was because the dict being walked
 * gained or lost a key. */
bool iterator_check_end(Eval *eval, const Iterator *iterator);

/* How many items are yet to come. It reads none of them. */
size_t iterator_remaining(const Iterator *iterator);

/* Python's `len`. */
bool value_length(Eval *eval, Value value, size_t *out);

/* Whether it has a length and items by position: a list, a tuple, a range, a dict's keys. */
static inline bool value_is_indexed(Value value) {
    return value_is_list(value) || value.kind == VALUE_TUPLE ||
           value_has_shape(value, OBJECT_ITERABLE);
}

static inline size_t indexed_count(Eval *eval, Value value) {
    if (value.kind == VALUE_OBJECT)
        return value.object->type->length(eval, value.object);
    return value.list->count;
}

static inline Value indexed_item(Eval *eval, Value value, size_t index) {
    if (value.kind == VALUE_OBJECT)
        return value.object->type->item(eval, value.object, index);
    return value.list->items[index];
}

/* All the items. A list or a tuple gives its own. */
bool value_items(Eval *eval, Value value, const List **out);
/* All the items, in a new list. */
bool value_to_list(Eval *eval, Value value, List **out);

/* `a, b = value`: fails unless there are exactly `count` items. */
bool value_unpack(Eval *eval, Value value, size_t count, Value *out);

/* The entries of a dict or of an object that acts like one. Fails for anything else. */
bool value_entries(Eval *eval, Value value, const Dict **out);

/* The value of `key` in either, or undefined with `*found` false. */
bool mapping_find(Eval *eval, Value mapping, Value key, Value *out, bool *found);

/* Python's `dict(*positional, **named)`, added to `dict`. `function` is for messages. */
bool dict_update(Eval *eval, Dict *dict, const Arguments *arguments, const char *function);

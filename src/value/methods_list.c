/* The methods of lists, and the few that tuples and ranges share with them. */
#include "value/access.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/methods.h"
#include "value/print.h"
#include "value/sort.h"

/* Reads a position that counts from the end if negative, and keeps it within the items. */
static bool read_position(Eval *eval, const MethodCall *call, size_t index, size_t *out) {
    int64_t position, count = (int64_t)indexed_count(eval, call->self);
    if (!method_integer(eval, call, index, &position))
        return false;
    if (position < 0)
        position = position < -count ? 0 : position + count;
    *out = (size_t)(position < count ? position : count);
    return true;
}

static bool index_of(Eval *eval, const MethodCall *call, Value *out) {
    size_t at = 0, end = indexed_count(eval, call->self);
    if (call->count > 1 && value_has_shape(call->self, OBJECT_ITERABLE))
        return eval_fail(eval, "the `index` of a range takes one argument");
    if ((call->count > 1 && !read_position(eval, call, 1, &at)) ||
        (call->count > 2 && !read_position(eval, call, 2, &end)))
        return false;
    for (bool equal; at < end; at++) {
        if (!value_matches(eval, indexed_item(eval, call->self, at), call->at[0], &equal))
            return false;
        if (equal) {
            *out = value_integer((int64_t)at);
            return true;
        }
    }
    return eval_fail(eval, "the %s has no item that equals %s", value_type_name(call->self),
                     value_cite(eval, call->at[0]));
}

static bool count_of(Eval *eval, const MethodCall *call, Value *out) {
    *out = value_integer(0);
    for (size_t i = 0, end = indexed_count(eval, call->self); i < end; i++) {
        bool equal;
        if (!value_matches(eval, indexed_item(eval, call->self, i), call->at[0], &equal))
            return false;
        out->integer += equal;
    }
    return true;
}

const Method sequence_methods[] = {
    {STR_INIT("index"), index_of, 1, 3},
    {STR_INIT("count"), count_of, 1, 1},
    {.run = NULL},
};

static bool append(Eval *eval, const MethodCall *call, Value *out) {
    (void)out;
    list_append(eval->arena, call->self.list, call->at[0]);
    return true;
}

static bool extend(Eval *eval, const MethodCall *call, Value *out) {
    (void)out;
    const List *more;
    if (!value_items(eval, call->at[0], &more) || !eval_afford_items(eval, more->count))
        return false;
    for (uint32_t i = 0, count = more->count; i < count; i++)
        list_append(eval->arena, call->self.list, more->items[i]);
    return true;
}

static bool insert(Eval *eval, const MethodCall *call, Value *out) {
    (void)out;
    List *list = call->self.list;
    size_t at;
    if (!read_position(eval, call, 0, &at))
        return false;
    size_t later = list->count - at;
    list_append(eval->arena, list, call->at[1]);
    memmove(&list->items[at + 1], &list->items[at], later * sizeof(Value));
    list->items[at] = call->at[1];
    return eval_charge(eval, later * sizeof(Value) / BYTES_SCANNED_PER_STEP);
}

static bool remove_at(Eval *eval, List *list, size_t at) {
    list->count--;
    if (at == 0) {
        list->items++;
        list->capacity--;
        return true;
    }
    memmove(&list->items[at], &list->items[at + 1], (list->count - at) * sizeof(Value));
    return eval_charge(eval, (list->count - at) * sizeof(Value) / BYTES_SCANNED_PER_STEP);
}

static bool pop(Eval *eval, const MethodCall *call, Value *out) {
    List *list = call->self.list;
    int64_t index = -1, count = list->count;
    if (call->count && !method_integer(eval, call, 0, &index))
        return false;
    if (count == 0)
        return eval_fail(eval, "cannot `pop` from an empty list");
    if (index < -count || index >= count)
        return undefined_fail(eval, undefined_member(eval, call->self, call->at[0]));
    size_t at = (size_t)(index < 0 ? index + count : index);
    *out = list->items[at];
    return remove_at(eval, list, at);
}

static bool remove_item(Eval *eval, const MethodCall *call, Value *out) {
    (void)out;
    Value index;
    return index_of(eval, call, &index) && remove_at(eval, call->self.list, (size_t)index.integer);
}

static bool clear(Eval *eval, const MethodCall *call, Value *out) {
    (void)out;
    *call->self.list = *list_create(eval->arena, 0);
    return true;
}

static bool copy(Eval *eval, const MethodCall *call, Value *out) {
    *out = value_list(NULL);
    return value_to_list(eval, call->self, &out->list);
}

static bool reverse(Eval *eval, const MethodCall *call, Value *out) {
    (void)out;
    list_reverse(call->self.list);
    return eval_charge(eval, call->self.list->count / 4);
}

/* The key function may change the list, so the result goes into new memory. */
static bool sort(Eval *eval, const MethodCall *call, Value *out) {
    (void)out;
    Value given[] = {value_none(), value_bool(false)};
    int64_t backwards;
    List *list;
    DictEntry *entries;
    if (call->count)
        return eval_fail(eval, "the method `sort` takes `key` and `reverse` by name only");
    if (!ARGUMENTS_BIND(eval, call->arguments, call->name, 0, given, "key", "reverse") ||
        !argument_integer(eval, given[1], "`reverse`", &backwards) ||
        !value_to_list(eval, call->self, &list) ||
        !sort_entries_create(eval, list->count, &entries))
        return false;
    for (uint32_t i = 0; i < list->count; i++) {
        entries[i] = (DictEntry){list->items[i], list->items[i]};
        if (given[0].kind != VALUE_NONE &&
            !value_call(eval, given[0], &(Arguments){&list->items[i], 1}, &entries[i].key))
            return false;
    }
    if (!sort_entries(eval, entries, list->count, &(SortOrder){.reverse = backwards}))
        return false;
    for (uint32_t i = 0; i < list->count; i++)
        list->items[i] = entries[i].value;
    *call->self.list = *list;
    return true;
}

const Method list_methods[] = {
    {STR_INIT("append"), append, 1, 1, METHOD_MUTATES},
    {STR_INIT("extend"), extend, 1, 1, METHOD_MUTATES},
    {STR_INIT("insert"), insert, 2, 2, METHOD_MUTATES | METHOD_IN_PLACE},
    {STR_INIT("pop"), pop, 0, 1, METHOD_MUTATES | METHOD_IN_PLACE},
    {STR_INIT("remove"), remove_item, 1, 1, METHOD_MUTATES | METHOD_IN_PLACE},
    {STR_INIT("reverse"), reverse, .flags = METHOD_MUTATES | METHOD_IN_PLACE},
    {STR_INIT("sort"), sort, .flags = METHOD_MUTATES | METHOD_BINDS},
    {STR_INIT("clear"), clear, .flags = METHOD_MUTATES},
    {STR_INIT("copy"), copy},
    {.run = NULL},
};

static bool group_part(Eval *eval, const MethodCall *call, Value *out) {
    (void)eval;
    *out = call->self.list->items[call->variant];
    return true;
}

const Method group_methods[] = {
    {STR_INIT("grouper"), group_part, .flags = METHOD_PROPERTY, .variant = 0},
    {STR_INIT("list"), group_part, .flags = METHOD_PROPERTY, .variant = 1},
    {.run = NULL},
};

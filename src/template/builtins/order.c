/* Filters that compare the items of a sequence with each other. */
#include "template/builtins/getter.h"
#include "template/builtins/tables.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/methods.h"
#include "value/sort.h"
#include "value/undefined.h"
#include "value/view.h"

/* With several getters, the key is the list of what they give. */
static bool read_key(Eval *eval, const Getter *getters, size_t count, Value item, Value *out) {
    if (count == 1)
        return getter_apply(eval, getters, item, out);
    List *parts = list_create(eval->arena, count);
    *out = value_list(parts);
    for (; parts->count < count; parts->count++)
        if (!getter_apply(eval, &getters[parts->count], item, &parts->items[parts->count]))
            return false;
    return true;
}

static void hint_at_missing_keys(Eval *eval, const Getter *getter, const DictEntry *entries,
                                 size_t count) {
    size_t missing = 0;
    for (size_t i = 0; i < count; i++)
        missing += entries[i].key.kind == VALUE_UNDEFINED;
    if (getter->length && missing && missing < count && !eval->error->is_limit)
        diagnostic_hint(eval->error, "`selectattr` can first pick the items that have it");
}

/* Gives a new list of the items in order, and their keys beside them in `*entries`. */
static bool sort_items(Eval *eval, Value sequence, const Getter *getters, size_t getter_count,
                       const SortOrder *order, List **out, DictEntry **entries) {
    if (!value_to_list(eval, sequence, out) || !sort_entries_create(eval, (*out)->count, entries))
        return false;
    List *list = *out;
    for (uint32_t i = 0; i < list->count; i++) {
        (*entries)[i].value = list->items[i];
        if (!read_key(eval, getters, getter_count, list->items[i], &(*entries)[i].key))
            return false;
    }
    if (!sort_entries(eval, *entries, list->count, order)) {
        hint_at_missing_keys(eval, getters, *entries, list->count);
        return false;
    }
    for (uint32_t i = 0; i < list->count; i++)
        list->items[i] = (*entries)[i].value;
    return true;
}

static bool read_direction(Eval *eval, Value reverse, SortOrder *order) {
    order->reverse = reverse.integer != 0;
    return value_is_integral(reverse) || argument_fail(eval, reverse, "`reverse`", "true or false");
}

static bool filter_sort(Eval *eval, const Arguments *arguments, Value *out) {
    enum {
        ITEMS,
        REVERSE,
        CASE_SENSITIVE,
        ATTRIBUTE,
        COMPARE
    };
    Value given[] = {[REVERSE] = value_bool(false), value_bool(false), value_none(), value_none()};
    SortOrder order = {.allows_ties = true};
    if (!ARGUMENTS_BIND(eval, arguments, "sort", 1, given, "value", "reverse", "case_sensitive",
                        "attribute", "compare") ||
        !read_direction(eval, given[REVERSE], &order))
        return false;
    if (given[COMPARE].kind != VALUE_NONE) {
        order.compare = &given[COMPARE];
        given[CASE_SENSITIVE] = value_bool(true);
    }
    Value paths = value_list(&(List){&given[ATTRIBUTE], 1}), comma = value_string(STR(","));
    if ((value_is_text(given[ATTRIBUTE]) &&
         !method_apply(eval, given[ATTRIBUTE], STR("split"), &comma, 1, &paths)) ||
        !eval_afford_items(eval, 3 * (size_t)paths.list->count))
        return false;
    Getter *getters = ARENA_ARRAY(eval->arena, Getter, paths.list->count);
    for (uint32_t i = 0; i < paths.list->count; i++)
        if (!getter_init_for_order(eval, paths.list->items[i], given[CASE_SENSITIVE], &getters[i]))
            return false;
    DictEntry *entries;
    *out = value_list(NULL);
    return sort_items(eval, given[ITEMS], getters, paths.list->count, &order, &out->list, &entries);
}

static bool filter_dictsort(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[] = {[1] = value_bool(false), value_string(STR("key")), value_bool(false)};
    SortOrder order = {0};
    const Dict *dict;
    Str by;
    if (!ARGUMENTS_BIND(eval, arguments, "dictsort", 1, given, "value", "case_sensitive", "by",
                        "reverse") ||
        !value_entries(eval, given[0], &dict) || !argument_text(eval, given[2], "`by`", &by) ||
        !read_direction(eval, given[3], &order))
        return false;
    if (!str_is(by, "key") && !str_is(by, "value"))
        return eval_fail(eval, "`dictsort` sorts by `key` or by `value`");
    Getter getter;
    DictEntry *entries;
    *out = value_list(NULL);
    return getter_init_for_order(eval, value_integer(str_is(by, "value")), given[1], &getter) &&
           sort_items(eval, view_create(eval->arena, dict, VIEW_ITEMS), &getter, 1, &order,
                      &out->list, &entries);
}

static bool filter_groupby(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[4] = {[2] = value_none(), value_bool(false)};
    Getter getter;
    List *items;
    DictEntry *entries;
    if (!ARGUMENTS_BIND(eval, arguments, "groupby", 2, given, "value", "attribute", "default",
                        "case_sensitive") ||
        !getter_init_for_order(eval, given[1], given[3], &getter))
        return false;
    getter.fallback = given[2];
    if (!sort_items(eval, given[0], &getter, 1, &(SortOrder){0}, &items, &entries))
        return false;
    /* A group is named as its first item spells it. */
    getter.ignores_case = false;
    *out = value_list(list_create(eval->arena, 0));
    for (uint32_t first = 0, end; first < items->count; first = end) {
        Value name = entries[first].key;
        for (end = first + 1; end < items->count; end++) {
            bool same;
            if (!value_matches(eval, name, entries[end].key, &same))
                return false;
            if (!same)
                break;
        }
        if (value_is_text(name) && !getter_apply(eval, &getter, items->items[first], &name))
            return false;
        List *members = list_from(eval->arena, items->items + first, end - first);
        Value group = value_pair(eval->arena, name, value_list(members));
        group.list->is_group = true;
        list_append(eval->arena, out->list, group);
    }
    return true;
}

/* Binds `(value, case_sensitive=false, attribute=none)`. */
static bool bind_keyed(Eval *eval, const Arguments *arguments, const char *name, Iterator *iterator,
                       Getter *getter) {
    Value given[] = {[1] = value_bool(false), value_none()};
    return ARGUMENTS_BIND(eval, arguments, name, 1, given, "value", "case_sensitive",
                          "attribute") &&
           getter_init_for_order(eval, given[2], given[1], getter) &&
           iterator_start(eval, given[0], iterator);
}

static bool filter_unique(Eval *eval, const Arguments *arguments, Value *out) {
    Iterator iterator;
    Getter getter;
    if (!bind_keyed(eval, arguments, "unique", &iterator, &getter))
        return false;
    Dict *seen = dict_create(eval->arena, 0);
    *out = value_list(list_create(eval->arena, 0));
    for (Value item, key; iterator_next(eval, &iterator, &item);) {
        if (!getter_apply(eval, &getter, item, &key) || !value_check_key(eval, key) ||
            !eval_charge(eval, STEPS_PER_KEY))
            return false;
        dict_set(eval->arena, seen, key, value_none());
        if (seen->count > out->list->count)
            list_append(eval->arena, out->list, item);
    }
    return true;
}

static bool find_extreme(Eval *eval, const Arguments *arguments, const char *name,
                         Comparison better, Value *out) {
    static const Undefined nothing = {.reason = "an empty sequence has no least or greatest item"};
    Iterator iterator;
    Getter getter;
    Value best;
    if (!bind_keyed(eval, arguments, name, &iterator, &getter))
        return false;
    if (!iterator_next(eval, &iterator, out)) {
        *out = value_undefined_as(&nothing);
        return true;
    }
    if (!getter_apply(eval, &getter, *out, &best))
        return false;
    for (Value item, key; iterator_next(eval, &iterator, &item);) {
        bool wins;
        if (!getter_apply(eval, &getter, item, &key) ||
            !value_compare(eval, better, key, best, &wins))
            return false;
        if (wins) {
            *out = item;
            best = key;
        }
    }
    return true;
}

static bool filter_min(Eval *eval, const Arguments *arguments, Value *out) {
    return find_extreme(eval, arguments, "min", COMPARE_LESS, out);
}

static bool filter_max(Eval *eval, const Arguments *arguments, Value *out) {
    return find_extreme(eval, arguments, "max", COMPARE_GREATER, out);
}

const Native order_filters[] = {
    NATIVE("dictsort", filter_dictsort),
    NATIVE("groupby", filter_groupby),
    NATIVE("max", filter_max),
    NATIVE("min", filter_min),
    NATIVE("sort", filter_sort),
    NATIVE("unique", filter_unique),
    NATIVES_END,
};

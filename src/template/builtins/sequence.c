/* Filters that pick from, measure, regroup and join lists and whatever else can be looped over. */
#include "template/builtins/getter.h"
#include "template/builtins/tables.h"
#include "value/arithmetic.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/print.h"
#include "value/range.h"
#include "value/view.h"

static bool filter_length(Eval *eval, const Arguments *arguments, Value *out) {
    size_t length;
    if (!arguments_take(eval, arguments, "length", 1, 1, out) || !value_length(eval, *out, &length))
        return false;
    *out = value_integer((int64_t)length);
    return true;
}

static bool filter_list(Eval *eval, const Arguments *arguments, Value *out) {
    Value value;
    *out = value_list(NULL);
    return ARGUMENTS_BIND(eval, arguments, "list", 1, &value, "value") &&
           value_to_list(eval, value, &out->list);
}

static bool filter_items(Eval *eval, const Arguments *arguments, Value *out) {
    Value value;
    const Dict *dict;
    if (!ARGUMENTS_BIND(eval, arguments, "items", 1, &value, "value"))
        return false;
    *out = value_list(list_create(eval->arena, 0));
    return value.kind == VALUE_UNDEFINED ||
           (value_entries(eval, value, &dict) && eval_afford_items(eval, 4 * (size_t)dict->count) &&
            value_to_list(eval, view_create(eval->arena, dict, VIEW_ITEMS), &out->list));
}

static bool filter_first(Eval *eval, const Arguments *arguments, Value *out) {
    static const Undefined nothing = {.reason = "there is no first item of an empty sequence"};
    Iterator iterator;
    if (!ARGUMENTS_BIND(eval, arguments, "first", 1, out, "seq") ||
        !iterator_start(eval, *out, &iterator))
        return false;
    if (!iterator_next(eval, &iterator, out))
        *out = value_undefined_as(&nothing);
    return true;
}

static bool filter_last(Eval *eval, const Arguments *arguments, Value *out) {
    static const Undefined nothing = {.reason = "there is no last item of an empty sequence"};
    Iterator iterator;
    if (!ARGUMENTS_BIND(eval, arguments, "last", 1, out, "seq") ||
        !iterator_start(eval, *out, &iterator))
        return false;
    if (iterator.end && value_is_text(*out))
        return value_item(eval, *out, value_integer(-1), out);
    iterator.position = iterator.end ? iterator.end - 1 : 0;
    if (!iterator_next(eval, &iterator, out))
        *out = value_undefined_as(&nothing);
    return true;
}

/* A host's list or a range, read from its end. */
typedef struct {
    Object object;
    Value items;
    size_t count;
    bool is_backwards; /* false after a second `reverse` */
} Reversed;

static size_t reversed_length(Eval *eval, Object *self) {
    (void)eval;
    return ((Reversed *)self)->count;
}

static Value reversed_item(Eval *eval, Object *self, size_t index) {
    const Reversed *view = (Reversed *)self;
    return indexed_item(eval, view->items, view->is_backwards ? view->count - 1 - index : index);
}

static const ObjectType reversed_type = {"list", OBJECT_SEQUENCE, .length = reversed_length,
                                         .item = reversed_item};

static bool filter_reverse(Eval *eval, const Arguments *arguments, Value *out) {
    Value value;
    if (!ARGUMENTS_BIND(eval, arguments, "reverse", 1, &value, "value"))
        return false;
    if (value_is_text(value))
        return value_slice(eval, value, value_none(), value_none(), value_integer(-1), out);
    if (value_has_shape(value, OBJECT_SEQUENCE) || value_has_type(value, &range_type)) {
        Reversed reversed = {{&reversed_type}, value, indexed_count(eval, value)};
        if (value_has_type(value, &reversed_type))
            reversed = *(Reversed *)value.object;
        reversed.is_backwards = !reversed.is_backwards;
        *out = value_object(arena_duplicate(eval->arena, &reversed, sizeof reversed));
        return true;
    }
    *out = value_list(NULL);
    if (!value_to_list(eval, value, &out->list))
        return false;
    list_reverse(out->list);
    return true;
}

/* Appends a row of `count` items, from number `first` on, with copies of `fill` after them. */
static bool add_row(Eval *eval, List *rows, const List *items, size_t first, size_t count,
                    Value fill, size_t fills) {
    if (fill.kind == VALUE_NONE)
        fills = 0;
    if (!eval_afford_items(eval, 4 + count + fills))
        return false;
    List *row = list_create(eval->arena, count + fills);
    for (size_t i = 0; i < count + fills; i++)
        row->items[row->count++] = i < count ? items->items[first + i] : fill;
    list_append(eval->arena, rows, value_list(row));
    return true;
}

static bool filter_batch(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[3] = {[2] = value_none()};
    const List *items;
    if (!ARGUMENTS_BIND(eval, arguments, "batch", 2, given, "value", "linecount", "fill_with") ||
        !value_items(eval, given[0], &items))
        return false;
    List *rows = list_create(eval->arena, 0);
    *out = value_list(rows);
    /* The size is only ever compared with that of a row, so any value will do for it. */
    size_t first = 0;
    for (size_t at = 0; at < items->count; at++) {
        bool is_full;
        if (!value_equal(eval, value_integer((int64_t)(at - first)), given[1], &is_full) ||
            (is_full && !add_row(eval, rows, items, first, at - first, given[2], 0)))
            return false;
        if (is_full)
            first = at;
    }
    int64_t count = (int64_t)(items->count - first), size = count;
    bool is_whole = value_is_number(given[1]) && !(value_to_double(given[1]) > (double)count);
    if (count && given[2].kind != VALUE_NONE && !is_whole &&
        !argument_integer(eval, given[1], "the size for `batch`", &size))
        return false;
    return !count ||
           add_row(eval, rows, items, first, (size_t)count, given[2], (size_t)(size - count));
}

static bool filter_slice(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[3] = {[2] = value_none()};
    const List *items;
    int64_t columns;
    if (!ARGUMENTS_BIND(eval, arguments, "slice", 2, given, "value", "slices", "fill_with") ||
        !value_items(eval, given[0], &items) ||
        !argument_integer(eval, given[1], "the number of slices", &columns))
        return false;
    if (columns == 0)
        return eval_fail(eval, "cannot cut a list into 0 slices");
    *out = value_list(list_create(eval->arena, 0));
    size_t first = 0;
    for (int64_t i = 0; i < columns; i++) {
        bool is_longer = i < items->count % columns;
        size_t count = (size_t)(items->count / columns) + is_longer;
        if (!add_row(eval, out->list, items, first, count, given[2], !is_longer))
            return false;
        first += count;
    }
    return true;
}

/* The items, or what `attribute` picks from each. */
static bool read_picked(Eval *eval, Value sequence, Value attribute, const List **out) {
    if (attribute.kind == VALUE_NONE)
        return value_items(eval, sequence, out);
    Getter getter;
    List *list;
    if (!getter_init(eval, attribute, &getter) || !value_to_list(eval, sequence, &list))
        return false;
    *out = list;
    for (uint32_t i = 0; i < list->count; i++)
        if (!getter_apply(eval, &getter, list->items[i], &list->items[i]))
            return false;
    return true;
}

static bool filter_join(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[] = {[1] = value_string(STR("")), value_none()};
    const List *items;
    if (!ARGUMENTS_BIND(eval, arguments, "join", 1, given, "value", "d", "attribute") ||
        !read_picked(eval, given[0], given[2], &items))
        return false;
    Value separator = given[1];
    bool is_markup = eval->autoescape && separator.kind == VALUE_MARKUP;
    if (eval->autoescape && !value_acts_as_html(eval, separator))
        for (uint32_t i = 0; !is_markup && i < items->count; i++)
            is_markup = value_acts_as_html(eval, items->items[i]);
    if (!(is_markup ? value_escape : value_to_text)(eval, separator, &separator))
        return false;
    size_t start = eval_text_start(eval);
    for (uint32_t i = 0; i < items->count; i++)
        if ((i && !eval_text_append(eval, value_str(separator))) ||
            !value_write(eval, items->items[i], is_markup))
            return false;
    return eval_text_take(eval, start, is_markup ? VALUE_MARKUP : VALUE_STRING, out);
}

static bool filter_sum(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[] = {[1] = value_none(), value_integer(0)};
    Getter getter;
    Iterator iterator;
    if (!ARGUMENTS_BIND(eval, arguments, "sum", 1, given, "iterable", "attribute", "start") ||
        !getter_init(eval, given[1], &getter) || !iterator_start(eval, given[0], &iterator))
        return false;
    if (value_is_text(given[2]))
        return eval_fail(eval, "`sum` cannot add strings, but `join` can");
    *out = given[2];
    for (Value item; iterator_next(eval, &iterator, &item);)
        if (!getter_apply(eval, &getter, item, &item) || !value_add(eval, *out, item, out))
            return false;
    return true;
}

const Native sequence_filters[] = {
    NATIVE("batch", filter_batch),     NATIVE("count", filter_length),
    NATIVE("first", filter_first),     NATIVE("items", filter_items),
    NATIVE("join", filter_join),       NATIVE("last", filter_last),
    NATIVE("length", filter_length),   NATIVE("list", filter_list),
    NATIVE("reverse", filter_reverse), NATIVE("slice", filter_slice),
    NATIVE("sum", filter_sum),         NATIVES_END,
};

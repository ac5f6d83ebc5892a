/* `pprint` is `repr` with the keys of dicts in order. What does not fit on its line is broken up:
 * a list or a dict into an item a line, and a string into several. */
#include "base/unicode.h"
#include "template/builtins/tables.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/print.h"
#include "value/sort.h"
#include "value/text.h"

enum {
    LINE_WIDTH = 80
};

/* ---- Putting keys in order ---- */

/* Keys that cannot be compared go by the names that their types have in Python. */
static int type_rank(Value key) {
    return key.kind == VALUE_NONE    ? 0
           : key.kind == VALUE_DATE  ? 1
           : value_is_number(key)    ? 2
           : value_is_text(key)      ? 4
           : key.kind == VALUE_TUPLE ? 5
                                     : 3;
}

static bool compare_keys(Eval *eval, const Arguments *arguments, Value *out) {
    Value a = arguments->positional[0], b = arguments->positional[1];
    bool less = type_rank(a) < type_rank(b);
    if (type_rank(a) == type_rank(b) && !value_compare(eval, COMPARE_LESS, a, b, &less)) {
        if (eval->error->is_limit)
            return false;
        diagnostic_finish(eval->error);
        less = false;
    }
    *out = value_integer(-(int64_t)less);
    return true;
}

static bool is_breakable(Value value) {
    return value_is_mapping(value) || value_is_list(value) ||
           (value.kind == VALUE_TUPLE && !value.list->is_group);
}

static bool sort_keys(Eval *eval, Value *value);

static bool sort_keys_inside(Eval *eval, Value *value) {
    static const Native comparer = NATIVE("pprint", compare_keys);
    if (!value_is_mapping(*value)) {
        List *list;
        if (!value_to_list(eval, *value, &list))
            return false;
        *value = value->kind == VALUE_TUPLE ? value_tuple(list) : value_list(list);
        for (uint32_t i = 0; i < list->count; i++)
            if (!sort_keys(eval, &list->items[i]))
                return false;
        return true;
    }
    const Dict *dict;
    Dict *sorted = ARENA_NEW(eval->arena, Dict);
    Value compare = value_native(&comparer);
    if (!value_entries(eval, *value, &dict) ||
        !sort_dict(eval, dict, &(SortOrder){.compare = &compare}, &sorted->entries))
        return false;
    sorted->count = sorted->capacity = dict->count;
    *value = value_dict(sorted);
    for (uint32_t i = 0; i < sorted->count; i++)
        if (!sort_keys(eval, &sorted->entries[i].value))
            return false;
    return true;
}

/* Replaces the value with a copy whose dicts are in order. */
static bool sort_keys(Eval *eval, Value *value) {
    if (!is_breakable(*value))
        return true;
    if (!eval_descend(eval))
        return false;
    bool ok = sort_keys_inside(eval, value);
    eval_ascend(eval);
    return ok;
}

/* ---- Laying out ---- */

/* Where a value goes: the columns taken before it, and those needed after its last line. */
typedef struct {
    int64_t indent, closing;
} Place;

/* Appends its `repr`, and says how many columns that took. */
static bool write_flat(Eval *eval, Value value, int64_t *width) {
    size_t start = eval->scratch.length;
    if (!value_repr(eval, value, &eval->scratch))
        return false;
    *width = (int64_t)utf8_count(str_skip(buffer_str(&eval->scratch), start));
    return true;
}

static bool measure(Eval *eval, Str text, int64_t *width) {
    size_t start = eval->scratch.length;
    bool ok = write_flat(eval, value_string(text), width);
    eval->scratch.length = start;
    return ok;
}

static bool write_break(Eval *eval, int64_t indent) {
    return eval_text_append(eval, STR("\n")) && eval_text_repeat(eval, STR(" "), indent);
}

/* The end of the word at `offset`, with the spaces that follow it. */
static size_t word_end(Str line, size_t offset) {
    Str rest = str_skip(line, offset), word;
    if (text_strip_spaces(rest, SIDE_START).length == rest.length)
        text_take_word(&rest, &word);
    return line.length - text_strip_spaces(rest, SIDE_START).length;
}

/* Cuts a line of a string into as many words at a time as fit. */
static bool cut_line(Eval *eval, Str line, Place place, List *pieces) {
    int64_t room = LINE_WIDTH - place.indent, width;
    if (!measure(eval, line, &width))
        return false;
    size_t start = 0;
    for (size_t end = width <= room - place.closing ? line.length : 0; end < line.length;) {
        size_t next = word_end(line, end);
        if (!measure(eval, str_slice(line, start, next), &width))
            return false;
        if (end > start && width > room - (next == line.length ? place.closing : 0)) {
            list_append(eval->arena, pieces, value_string(str_slice(line, start, end)));
            start = end;
        }
        end = next;
    }
    list_append(eval->arena, pieces, value_string(str_skip(line, start)));
    return true;
}

/* A string that stands alone needs brackets around its pieces. */
static bool write_long_string(Eval *eval, Str text, Place place) {
    bool is_alone = place.indent == 0;
    int64_t indent = place.indent + is_alone;
    List *pieces = list_create(eval->arena, 4);
    while (text.length) {
        Str line = text_take_line(&text);
        line.length = (size_t)(text.data - line.data);
        if (!cut_line(eval, line, (Place){indent, text.length ? 0 : place.closing + is_alone},
                      pieces))
            return false;
    }
    bool bracketed = is_alone && pieces->count > 1;
    buffer_append(&eval->scratch, bracketed ? STR("(") : STR(""));
    for (uint32_t i = 0; i < pieces->count; i++)
        if ((i && !write_break(eval, indent)) ||
            !value_repr(eval, pieces->items[i], &eval->scratch))
            return false;
    return eval_text_append(eval, bracketed ? STR(")") : STR(""));
}

static bool write_value(Eval *eval, Value value, Place place);

static bool write_broken(Eval *eval, Value value, Place place) {
    bool is_dict = value.kind == VALUE_DICT;
    uint32_t count = is_dict ? value.dict->count : value.list->count;
    Str brackets = is_dict                    ? STR("{}")
                   : value.kind == VALUE_LIST ? STR("[]")
                   : count == 1               ? STR("(,)")
                                              : STR("()");
    Str closing = str_skip(brackets, 1);
    buffer_append_byte(&eval->scratch, brackets.data[0]);
    for (uint32_t i = 0; i < count; i++) {
        Place own = {place.indent + 1, i + 1 < count ? 1 : place.closing + (int64_t)closing.length};
        if (i && !(eval_text_append(eval, STR(",")) && write_break(eval, own.indent)))
            return false;
        if (is_dict) {
            int64_t width;
            if (!write_flat(eval, value.dict->entries[i].key, &width) ||
                !eval_text_append(eval, STR(": ")))
                return false;
            own.indent += width + 2;
        }
        if (!write_value(eval, is_dict ? value.dict->entries[i].value : value.list->items[i], own))
            return false;
    }
    return eval_text_append(eval, closing);
}

static bool write_value(Eval *eval, Value value, Place place) {
    size_t start = eval->scratch.length;
    int64_t width;
    bool is_string = value.kind == VALUE_STRING && value.length;
    if (!write_flat(eval, value, &width))
        return false;
    if (place.indent + width + place.closing <= LINE_WIDTH || !(is_string || is_breakable(value)))
        return true;
    eval->scratch.length = start;
    return is_string ? write_long_string(eval, value_str(value), place)
                     : write_broken(eval, value, place);
}

/* `verbose` comes from Jinja 2, and changes nothing. */
static bool filter_pprint(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[2];
    size_t start = eval_text_start(eval);
    return ARGUMENTS_BIND(eval, arguments, "pprint", 1, given, "value", "verbose") &&
           sort_keys(eval, &given[0]) && write_value(eval, given[0], (Place){0}) &&
           eval_text_take(eval, start, VALUE_STRING, out);
}

const Native pprint_filters[] = {
    NATIVE("pprint", filter_pprint),
    NATIVES_END,
};

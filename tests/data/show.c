#include "show.h"

static bool matches(Str text, Str pattern) {
    bool is_open = str_ends_with(pattern, STR("*"));
    if (!str_take_prefix(&text, str_take_until(&pattern, '*')))
        return false;
    while (pattern.length) {
        Str part = str_take_until(&pattern, '*');
        if (pattern.length == 0 && !is_open)
            return str_ends_with(text, part);
        size_t at = str_find(text, part);
        if (at == STR_NOT_FOUND)
            return false;
        text = str_skip(text, at + part.length);
    }
    return is_open || text.length == 0;
}

void check_cases(Subject *subject, const Case *cases, size_t count) {
    size_t failures = 0;
    for (size_t i = 0; i < count; i++) {
        Arena arena = {0};
        Buffer out = {0};
        subject(&arena, str_from(cases[i].input), &out);
        if (!matches(buffer_str(&out), str_from(cases[i].expected))) {
            print_error("input:  %.200s\ngave:   %.300s\nwanted: %s\n", cases[i].input,
                        buffer_terminated(&out), cases[i].expected);
            failures++;
        }
        buffer_finish(&out);
        arena_finish(&arena);
    }
    assert_int_equal(failures, 0);
}

static void show_list(Buffer *out, const List *list) {
    assert_true(list->frozen);
    buffer_append_byte(out, '[');
    for (size_t i = 0; i < list->count; i++) {
        buffer_append(out, i ? STR(", ") : STR(""));
        show_value(out, list->items[i]);
    }
    buffer_append_byte(out, ']');
}

static void show_dict(Buffer *out, const Dict *dict) {
    assert_true(dict->frozen);
    buffer_append_byte(out, '{');
    for (size_t i = 0; i < dict->count; i++) {
        buffer_append(out, i ? STR(", ") : STR(""));
        show_value(out, dict->entries[i].key);
        buffer_append(out, STR(": "));
        show_value(out, dict->entries[i].value);
    }
    buffer_append_byte(out, '}');
}

void show_value(Buffer *out, Value value) {
    switch (value.kind) {
    case VALUE_NONE: buffer_append(out, STR("null")); break;
    case VALUE_BOOL: buffer_append(out, value.integer ? STR("true") : STR("false")); break;
    case VALUE_INTEGER: buffer_append_integer(out, value.integer); break;
    case VALUE_FLOAT: buffer_format(out, "%gf", value.number); break;
    case VALUE_STRING: buffer_format(out, "'%.*s'", STR_ARG(value_str(value))); break;
    case VALUE_DATE: date_format(out, value.date, STR("<%F %T%z>"), STR("")); break;
    case VALUE_LIST: show_list(out, value.list); break;
    case VALUE_DICT: show_dict(out, value.dict); break;
    default: fail_msg("data has a value of kind %d", value.kind);
    }
}

void show_diagnostic(Buffer *out, Diagnostic *diagnostic) {
    buffer_append(out, diagnostic->is_limit ? STR("limit ") : STR(""));
    if (diagnostic->path)
        buffer_format(out, "%u:%u: ", diagnostic->line, diagnostic->column);
    buffer_append(out, str_from(diagnostic->message));
    if (diagnostic->hint)
        buffer_format(out, " | %s", diagnostic->hint);
    diagnostic_finish(diagnostic);
}

const char *nested(Arena *arena, const char *open, const char *middle, const char *close,
                   size_t count) {
    Buffer text = {0};
    for (size_t i = 0; i <= 2 * count; i++)
        buffer_append(&text, str_from(i < count ? open : i == count ? middle : close));
    Str copy = arena_copy(arena, buffer_str(&text));
    buffer_finish(&text);
    return copy.data;
}

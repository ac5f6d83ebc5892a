#include "value/print.h"

#include "base/unicode.h"
#include "value/compare.h"
#include "value/format.h"
#include "value/iterate.h"
#include "value/number.h"
#include "value/text.h"

void print_code_point_escape(Buffer *out, uint32_t code_point) {
    int digits = code_point < 0x100 ? 2 : code_point < 0x10000 ? 4 : 8;
    buffer_append(out, digits == 2 ? STR("\\x") : digits == 4 ? STR("\\u") : STR("\\U"));
    while (digits--)
        buffer_append_byte(out, "0123456789abcdef"[code_point >> 4 * digits & 15]);
}

void print_in_ascii(Buffer *out, Str text) {
    for (size_t at = 0; at < text.length;) {
        uint32_t c = utf8_next(text, &at);
        if (c < 0x80)
            buffer_append_byte(out, (char)c);
        else
            print_code_point_escape(out, c);
    }
}

void print_quoted(Buffer *out, Str text) {
    bool doubled = str_contains(text, STR("'")) && !str_contains(text, STR("\""));
    char quote = doubled ? '"' : '\'';
    buffer_append_byte(out, quote);
    size_t copied = 0;
    for (size_t next = 0; next < text.length;) {
        size_t at = next;
        uint32_t c = utf8_next(text, &next);
        if (c != (uint32_t)quote && c != '\\' && character_is_printable(c))
            continue;
        buffer_append(out, str_slice(text, copied, at));
        copied = next;
        if (c == (uint32_t)quote || c == '\\')
            buffer_append(out, (Str){(char[]){'\\', (char)c}, 2});
        else if (c == '\n' || c == '\r' || c == '\t')
            buffer_append(out, c == '\n' ? STR("\\n") : c == '\r' ? STR("\\r") : STR("\\t"));
        else
            print_code_point_escape(out, c);
    }
    buffer_append(out, str_skip(text, copied));
    buffer_append_byte(out, quote);
}

void print_date(Buffer *out, const Date *date, Str separator) {
    buffer_format(out, "%04d-%02d-%02d", date->year, date->month, date->day);
    if (!date->has_time)
        return;
    buffer_append(out, separator);
    buffer_format(out, "%02d:%02d:%02d", date->hour, date->minute, date->second);
    if (date->microsecond)
        buffer_format(out, ".%06u", date->microsecond);
    int offset = abs(date->offset);
    buffer_format(out, "%c%02d:%02d", date->offset < 0 ? '-' : '+', offset / 3600,
                  offset / 60 % 60);
    if (offset % 60)
        buffer_format(out, ":%02d", offset % 60);
}

static void repr_date(Buffer *out, const Date *date) {
    buffer_format(out, "datetime.%s(%d, %d, %d", date->has_time ? "datetime" : "date", date->year,
                  date->month, date->day);
    if (date->has_time) {
        buffer_format(out, ", %d, %d", date->hour, date->minute);
        if (date->second || date->microsecond)
            buffer_format(out, ", %d", date->second);
        if (date->microsecond)
            buffer_format(out, ", %u", date->microsecond);
        buffer_append(out, STR(", tzinfo=datetime.timezone"));
        if (date->offset == 0)
            buffer_append(out, STR(".utc"));
        else
            buffer_format(out, "(datetime.timedelta(%sseconds=%d))",
                          date->offset < 0 ? "days=-1, " : "", (date->offset + 86400) % 86400);
    }
    buffer_append_byte(out, ')');
}

bool print_items(Eval *eval, Value value, const char *opening, const char *closing, Buffer *out) {
    buffer_append(out, str_from(opening));
    for (size_t i = 0; i < indexed_count(eval, value); i++) {
        if (i)
            buffer_append(out, STR(", "));
        if (!value_repr(eval, indexed_item(eval, value, i), out))
            return false;
    }
    buffer_append(out, str_from(closing));
    return true;
}

static bool repr_mapping(Eval *eval, Value value, Buffer *out) {
    const Dict *dict;
    if (!value_entries(eval, value, &dict))
        return false;
    buffer_append_byte(out, '{');
    for (uint32_t i = 0; i < dict->count; i++) {
        if (i)
            buffer_append(out, STR(", "));
        if (!value_repr(eval, dict->entries[i].key, out))
            return false;
        buffer_append(out, STR(": "));
        if (!value_repr(eval, dict->entries[i].value, out))
            return false;
    }
    buffer_append_byte(out, '}');
    return true;
}

static bool repr_compound(Eval *eval, Value value, Buffer *out) {
    if (value_is_list(value))
        return print_items(eval, value, "[", "]", out);
    if (value.kind == VALUE_TUPLE)
        return print_items(eval, value, "(", value.list->count == 1 ? ",)" : ")", out);
    if (value_is_mapping(value))
        return repr_mapping(eval, value, out);
    const ObjectType *type = value.object->type;
    if (type->repr || type->print)
        return (type->repr ? type->repr : type->print)(eval, value.object, out);
    buffer_format(out, "<%s>", type->name);
    return eval_charge(eval, STEPS_PER_PRINTF);
}

struct Printing {
    Value value;
    const Printing *outer;
};

static bool is_being_printed(const Eval *eval, Value value) {
    for (const Printing *printing = eval->printing; printing; printing = printing->outer)
        if (value_same(printing->value, value))
            return true;
    return false;
}

/* What holds itself is shown as `[...]` the second time. */
static bool repr_once(Eval *eval, Value value, Buffer *out) {
    if (!eval_charge(eval, eval->depth / 4))
        return false;
    if (value.kind != VALUE_OBJECT && is_being_printed(eval, value)) {
        buffer_append(out, value.kind == VALUE_LIST   ? STR("[...]")
                           : value.kind == VALUE_DICT ? STR("{...}")
                                                      : STR("(...)"));
        return true;
    }
    if (!eval_descend(eval))
        return false;
    Printing printing = {value, eval->printing};
    eval->printing = &printing;
    bool ok = repr_compound(eval, value, out);
    eval->printing = printing.outer;
    eval_ascend(eval);
    return ok;
}

bool value_repr(Eval *eval, Value value, Buffer *out) {
    size_t steps = 2;
    switch (value.kind) {
    case VALUE_UNDEFINED: buffer_append(out, STR("Undefined")); break;
    case VALUE_NONE: buffer_append(out, STR("None")); break;
    case VALUE_BOOL: buffer_append(out, value.integer ? STR("True") : STR("False")); break;
    case VALUE_INTEGER: buffer_append_integer(out, value.integer); break;
    case VALUE_FLOAT: steps = float_print(out, value.number); break;
    case VALUE_STRING:
    case VALUE_MARKUP:
        if (!eval_charge(eval, value.length / BYTES_DECODED_PER_STEP))
            return false;
        buffer_append(out, value.kind == VALUE_MARKUP ? STR("Markup(") : STR(""));
        print_quoted(out, value_str(value));
        buffer_append(out, value.kind == VALUE_MARKUP ? STR(")") : STR(""));
        break;
    case VALUE_DATE:
        repr_date(out, value.date);
        steps = 4 * STEPS_PER_PRINTF;
        break;
    default: return repr_once(eval, value, out);
    }
    return eval_charge(eval, steps) && eval_check_room(eval, out, 0);
}

bool value_print(Eval *eval, Value value, Buffer *out) {
    if (value_is_text(value)) {
        buffer_append(out, value_str(value));
        return true;
    }
    if (value.kind == VALUE_UNDEFINED)
        return undefined_tolerate(eval, value);
    if (value.kind == VALUE_DATE) {
        print_date(out, value.date, STR(" "));
        return eval_charge(eval, 3 * STEPS_PER_PRINTF);
    }
    if (value.kind != VALUE_OBJECT || !value.object->type->print)
        return value_repr(eval, value, out);
    if (!eval_descend(eval))
        return false;
    bool ok = value.object->type->print(eval, value.object, out);
    eval_ascend(eval);
    return ok;
}

/* Escaping can make a text five times as long, so the size is checked on the way. */
static bool print_long_escaped(Eval *eval, Str text, Buffer *out) {
    while (text.length) {
        size_t length = text.length < PRINT_SHORT_TEXT ? text.length : PRINT_SHORT_TEXT;
        escape_html(out, str_slice(text, 0, length));
        text = str_skip(text, length);
        if (!eval_check_room(eval, out, 0))
            return false;
    }
    return true;
}

bool value_print_escaped(Eval *eval, Value value, Buffer *out) {
    if (value.kind == VALUE_STRING)
        return print_long_escaped(eval, value_str(value), out);
    if (value.kind < VALUE_STRING || value.kind == VALUE_DATE || value_is_html(value))
        return value_print(eval, value, out);
    Buffer plain = {0};
    bool ok = value_print(eval, value, &plain) && print_long_escaped(eval, buffer_str(&plain), out);
    buffer_finish(&plain);
    return ok;
}

bool value_write(Eval *eval, Value value, bool escaped) {
    size_t start = eval->scratch.length;
    return value_output(eval, value, escaped, &eval->scratch) &&
           eval_check_room(eval, &eval->scratch, 0) &&
           eval_charge(eval, 1 + (eval->scratch.length - start) / BYTES_SEARCHED_PER_STEP);
}

bool value_to_text(Eval *eval, Value value, Value *out) {
    if (value_is_text(value)) {
        *out = value;
        return true;
    }
    size_t start = eval_text_start(eval);
    return value_write(eval, value, false) && eval_text_take(eval, start, VALUE_STRING, out);
}

bool value_to_str(Eval *eval, Value value, Str *out) {
    if (!value_to_text(eval, value, &value))
        return false;
    *out = value_str(value);
    return true;
}

bool value_escape(Eval *eval, Value value, Value *out) {
    if (value.kind == VALUE_MARKUP) {
        *out = value;
        return true;
    }
    size_t start = eval_text_start(eval);
    if (!value_write(eval, value, true))
        return false;
    if (value.kind != VALUE_STRING || eval->scratch.length - start != value.length)
        return eval_text_take(eval, start, VALUE_MARKUP, out);
    eval->scratch.length = start;
    value.kind = VALUE_MARKUP;
    *out = value;
    return true;
}

const char *value_cite(Eval *eval, Value value) {
    enum {
        MOST_CITED = 60
    };
    if (value_is_text(value)) {
        Str text = value_str(value), shown = str_slice(text, 0, utf8_offset(text, MOST_CITED));
        return ARENA_CONCAT(eval->arena, STR("`"), shown,
                            shown.length < text.length ? STR("...`") : STR("`"))
            .data;
    }
    Value text;
    if (!format_convert(eval, value, value.kind == VALUE_DATE ? 's' : 'r', &text))
        return value_describe(eval, value);
    return value_cite(eval, text);
}

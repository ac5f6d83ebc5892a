/* `tojson`: ASCII only, with sorted keys, and safe in HTML and inside a script. */
#include <math.h>

#include "base/unicode.h"
#include "template/builtins/tables.h"
#include "value/arithmetic.h"
#include "value/iterate.h"
#include "value/print.h"
#include "value/sort.h"

typedef struct {
    Eval *eval;
    bool has_lines;
    Str indent;
} Json;

static bool is_special_in_html(uint32_t c) {
    return c == '<' || c == '>' || c == '&' || c == '\'';
}

static void append_unit(Buffer *out, uint32_t unit) {
    char text[] = "\\u0000";
    for (int i = 0; i < 4; i++)
        text[5 - i] = "0123456789abcdef"[unit >> 4 * i & 15];
    buffer_append(out, (Str){text, 6});
}

static void append_escape(Buffer *out, uint32_t c) {
    static const char shortened[] = "\"\\\b\f\n\r\t", letters[] = "\"\\bfnrt";
    const char *found = c && c < 0x80 ? strchr(shortened, (int)c) : NULL;
    if (found) {
        buffer_append(out, (Str){(char[]){'\\', letters[found - shortened]}, 2});
    } else if (c < 0x10000) {
        append_unit(out, c);
    } else {
        append_unit(out, 0xD800 + ((c - 0x10000) >> 10));
        append_unit(out, 0xDC00 + (c & 0x3FF));
    }
}

static bool write_string(Eval *eval, Str text) {
    Buffer *out = &eval->scratch;
    if (!eval_charge(eval, 2 + text.length / BYTES_WALKED_PER_STEP))
        return false;
    buffer_append_byte(out, '"');
    size_t copied = 0;
    for (size_t next = 0; next < text.length;) {
        size_t at = next;
        uint32_t c = utf8_next(text, &next);
        if (c >= ' ' && c <= '~' && c != '"' && c != '\\' && !is_special_in_html(c))
            continue;
        if (!eval_text_append(eval, str_slice(text, copied, at)))
            return false;
        append_escape(out, c);
        copied = next;
    }
    return eval_text_append(eval, str_skip(text, copied)) && eval_text_append(eval, STR("\""));
}

static bool write_scalar(Eval *eval, Value value) {
    if (value.kind == VALUE_NONE)
        return eval_text_append(eval, STR("null"));
    if (value.kind == VALUE_BOOL)
        return eval_text_append(eval, value.integer ? STR("true") : STR("false"));
    if (value.kind != VALUE_FLOAT || isfinite(value.number))
        return value_write(eval, value, false);
    return eval_text_append(eval, isnan(value.number) ? STR("NaN")
                                  : value.number > 0  ? STR("Infinity")
                                                      : STR("-Infinity"));
}

static bool is_scalar(Value value) {
    return value.kind == VALUE_NONE || value_is_number(value) || value.kind == VALUE_DATE;
}

static bool write_quoted(Eval *eval, Value value) {
    if (value_is_text(value))
        return write_string(eval, value_str(value));
    if (!is_scalar(value))
        return argument_fail(eval, value, "a key in JSON", "a string or a number");
    buffer_append_byte(&eval->scratch, '"');
    if (value.kind == VALUE_DATE)
        print_date(&eval->scratch, value.date, STR("T"));
    else if (!write_scalar(eval, value))
        return false;
    return eval_charge(eval, 3 * STEPS_PER_PRINTF) && eval_text_append(eval, STR("\""));
}

static bool write_break(const Json *json, int level) {
    return !json->has_lines || (eval_text_append(json->eval, STR("\n")) &&
                                eval_text_repeat(json->eval, json->indent, level));
}

static bool write_before_item(const Json *json, size_t index, int level) {
    return (!index || eval_text_append(json->eval, json->has_lines ? STR(",") : STR(", "))) &&
           write_break(json, level);
}

static bool write_value(const Json *json, Value value, int level);

static bool write_array(const Json *json, Value list, int level) {
    Eval *eval = json->eval;
    size_t count = indexed_count(eval, list);
    buffer_append_byte(&eval->scratch, '[');
    for (size_t i = 0; i < count; i++)
        if (!write_before_item(json, i, level + 1) ||
            !write_value(json, indexed_item(eval, list, i), level + 1))
            return false;
    return (!count || write_break(json, level)) && eval_text_append(eval, STR("]"));
}

static bool write_object(const Json *json, Value mapping, int level) {
    Eval *eval = json->eval;
    const Dict *dict;
    DictEntry *entries;
    if (!value_entries(eval, mapping, &dict) || !sort_dict(eval, dict, &(SortOrder){0}, &entries))
        return false;
    size_t count = dict->count;
    buffer_append_byte(&eval->scratch, '{');
    for (size_t i = 0; i < count; i++)
        if (!write_before_item(json, i, level + 1) || !write_quoted(eval, entries[i].key) ||
            !eval_text_append(eval, STR(": ")) || !write_value(json, entries[i].value, level + 1))
            return false;
    return (!count || write_break(json, level)) && eval_text_append(eval, STR("}"));
}

static bool write_value(const Json *json, Value value, int level) {
    Eval *eval = json->eval;
    if (value_is_text(value) || value.kind == VALUE_DATE)
        return write_quoted(eval, value);
    if (is_scalar(value))
        return write_scalar(eval, value);
    if (value.kind == VALUE_UNDEFINED)
        return undefined_fail(eval, value);
    if (!value_is_mapping(value) && !value_is_list(value) && value.kind != VALUE_TUPLE) {
        diagnostic_set(eval->error, "cannot write %s as JSON", value_describe(eval, value));
        if (value_is_iterable(value))
            diagnostic_hint(eval->error, "make it a list first, with `|list`");
        else if (value_has_attributes(value))
            diagnostic_hint(eval->error, "put the attributes that you want into a dict");
        return false;
    }
    if (!eval_descend(eval))
        return false;
    bool ok = (value_is_mapping(value) ? write_object : write_array)(json, value, level);
    eval_ascend(eval);
    return ok;
}

static bool read_indent(Eval *eval, Value given, Str *out) {
    if (!value_is_text(given) && !value_is_integral(given))
        return argument_fail(eval, given, "the indent for `tojson`", "an integer or a string");
    if (!value_is_text(given) && !value_multiply(eval, value_string(STR(" ")), given, &given))
        return false;
    size_t start = eval_text_start(eval);
    if (!eval_charge(eval, given.length))
        return false;
    for (size_t i = 0; i < given.length; i++) {
        if (is_special_in_html((unsigned char)given.text[i]))
            append_unit(&eval->scratch, (unsigned char)given.text[i]);
        else
            buffer_append_byte(&eval->scratch, given.text[i]);
    }
    if (!eval_text_take(eval, start, VALUE_STRING, &given))
        return false;
    *out = value_str(given);
    return true;
}

static bool filter_tojson(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[2] = {[1] = value_none()};
    if (!ARGUMENTS_BIND(eval, arguments, "tojson", 1, given, "value", "indent"))
        return false;
    Json json = {eval, given[1].kind != VALUE_NONE && !value_is_text(given[0])};
    size_t start = eval_text_start(eval);
    return (!json.has_lines || read_indent(eval, given[1], &json.indent)) &&
           write_value(&json, given[0], 0) && eval_text_take(eval, start, VALUE_MARKUP, out);
}

const Native json_filters[] = {
    NATIVE("tojson", filter_tojson),
    NATIVES_END,
};

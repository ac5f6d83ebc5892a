/* Filters that make text into HTML or a part of a URL, and back. */
#include "template/builtins/tables.h"
#include "value/bytes.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/print.h"
#include "value/text.h"
#include "value/view.h"

static bool filter_escape(Eval *eval, const Arguments *arguments, Value *out) {
    return arguments_take(eval, arguments, "escape", 1, 1, out) && value_escape(eval, *out, out);
}

/* Gives the subject's text, as a string or as markup. */
static bool bind_as(Eval *eval, const Arguments *arguments, const char *name, ValueKind kind,
                    Value *out) {
    if (!ARGUMENTS_BIND(eval, arguments, name, 1, out, "value") || !value_to_text(eval, *out, out))
        return false;
    out->kind = kind;
    return true;
}

static bool filter_forceescape(Eval *eval, const Arguments *arguments, Value *out) {
    return bind_as(eval, arguments, "forceescape", VALUE_STRING, out) &&
           value_escape(eval, *out, out);
}

static bool filter_safe(Eval *eval, const Arguments *arguments, Value *out) {
    return bind_as(eval, arguments, "safe", VALUE_MARKUP, out);
}

static bool filter_striptags(Eval *eval, const Arguments *arguments, Value *out) {
    return bind_as(eval, arguments, "striptags", VALUE_MARKUP, out) &&
           text_strip_tags(eval, value_str(*out), out);
}

static bool write_attribute(Eval *eval, Value key, Value value) {
    Str name;
    if (!argument_text(eval, key, "the name of an attribute", &name))
        return false;
    for (size_t i = 0; i < name.length; i++)
        if (ascii_is_space(name.data[i]) || name.data[i] == '/' || name.data[i] == '>' ||
            name.data[i] == '=')
            return eval_fail(eval, "%s cannot be the name of an attribute", value_cite(eval, key));
    return value_write(eval, key, true) && eval_text_append(eval, STR("=\"")) &&
           value_write(eval, value, true) && eval_text_append(eval, STR("\""));
}

static bool filter_xmlattr(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[2] = {[1] = value_bool(true)};
    const Dict *dict;
    bool spaced;
    if (!ARGUMENTS_BIND(eval, arguments, "xmlattr", 1, given, "d", "autospace") ||
        !value_entries(eval, given[0], &dict) || !value_truth(eval, given[1], &spaced) ||
        !eval_charge(eval, dict->count))
        return false;
    size_t start = eval_text_start(eval);
    for (uint32_t i = 0; i < dict->count; i++) {
        DictEntry entry = dict->entries[i];
        if (entry.value.kind == VALUE_NONE || entry.value.kind == VALUE_UNDEFINED)
            continue;
        if (spaced)
            buffer_append_byte(&eval->scratch, ' ');
        spaced = true;
        if (!write_attribute(eval, entry.key, entry.value))
            return false;
    }
    return eval_text_take(eval, start, eval->autoescape ? VALUE_MARKUP : VALUE_STRING, out);
}

/* In a query, a slash is encoded too, and a space is a `+`. */
static bool write_encoded(Eval *eval, Value value, bool in_query) {
    Str text;
    if (value_has_type(value, &bytes_type))
        text = value_bytes(value);
    else if (!value_to_str(eval, value, &text))
        return false;
    if (!eval_charge(eval, 2 + text.length / BYTES_DECODED_PER_STEP))
        return false;
    size_t start = eval->scratch.length;
    escape_url(&eval->scratch, text, in_query ? " " : "/");
    for (size_t i = start; in_query && i < eval->scratch.length; i++)
        if (eval->scratch.data[i] == ' ')
            eval->scratch.data[i] = '+';
    return true;
}

static bool write_query(Eval *eval, Value pairs) {
    const Dict *dict;
    if (value_is_mapping(pairs)) {
        if (!value_entries(eval, pairs, &dict))
            return false;
        pairs = view_create(eval->arena, dict, VIEW_ITEMS);
    }
    Iterator iterator;
    if (!iterator_start(eval, pairs, &iterator))
        return false;
    Str separator = {0};
    for (Value item, pair[2]; iterator_next(eval, &iterator, &item); separator = STR("&"))
        if (!value_unpack(eval, item, 2, pair) || !eval_text_append(eval, separator) ||
            !write_encoded(eval, pair[0], true) || !eval_text_append(eval, STR("=")) ||
            !write_encoded(eval, pair[1], true))
            return false;
    return true;
}

static bool filter_urlencode(Eval *eval, const Arguments *arguments, Value *out) {
    Value value;
    if (!ARGUMENTS_BIND(eval, arguments, "urlencode", 1, &value, "value"))
        return false;
    size_t start = eval_text_start(eval);
    bool is_query = value_is_iterable(value) && !value_is_text(value);
    return (is_query ? write_query(eval, value) : write_encoded(eval, value, false)) &&
           eval_text_take(eval, start, VALUE_STRING, out);
}

const Native html_filters[] = {
    NATIVE("e", filter_escape),
    NATIVE("escape", filter_escape),
    NATIVE("forceescape", filter_forceescape),
    NATIVE("safe", filter_safe),
    NATIVE("striptags", filter_striptags),
    NATIVE("urlencode", filter_urlencode),
    NATIVE("xmlattr", filter_xmlattr),
    NATIVES_END,
};

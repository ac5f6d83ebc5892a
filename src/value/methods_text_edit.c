/* The methods of strings that give a changed string. */
#include "base/unicode.h"
#include "value/access.h"
#include "value/compare.h"
#include "value/format.h"
#include "value/iterate.h"
#include "value/methods.h"
#include "value/print.h"
#include "value/text.h"
#include "value/view.h"

static bool change_case(Eval *eval, const MethodCall *call, Value *out) {
    Value text = call->variant == CASE_FOLD ? value_string(value_str(call->self)) : call->self;
    return text_change_case(eval, text, call->variant, out);
}

static bool strip(Eval *eval, const MethodCall *call, Value *out) {
    Str text = value_str(call->self), set;
    if (call->at[0].kind == VALUE_NONE) {
        *out = value_text(call->self.kind, text_strip_spaces(text, call->variant));
        return eval_charge(eval, text.length - out->length);
    }
    if (!method_text(eval, call, 0, &set))
        return false;
    for (Side side = SIDE_START; side <= SIDE_END; side++) {
        while (call->variant & side) {
            Str edge = text_character_at(text, side == SIDE_START ? 0 : -1);
            if (!eval_charge(eval, 2 + set.length / BYTES_SEARCHED_PER_STEP))
                return false;
            if (!edge.length || !str_contains(set, edge))
                break;
            text = (Str){text.data + (side == SIDE_START ? edge.length : 0),
                         text.length - edge.length};
        }
    }
    *out = value_text(call->self.kind, text);
    return true;
}

static bool remove_affix(Eval *eval, const MethodCall *call, Value *out) {
    Str text = value_str(call->self), affix;
    if (!method_text(eval, call, 0, &affix))
        return false;
    (call->variant == SIDE_START ? str_take_prefix : str_take_suffix)(&text, affix);
    *out = value_string(text);
    return eval_charge(eval, affix.length / BYTES_SCANNED_PER_STEP);
}

/* How many characters `self` is short of the width in the first argument. */
static bool read_shortfall(Eval *eval, const MethodCall *call, int64_t *out) {
    int64_t width;
    size_t length;
    if (!method_integer(eval, call, 0, &width) || !value_length(eval, call->self, &length))
        return false;
    *out = width > (int64_t)length ? width - (int64_t)length : 0;
    return true;
}

/* The variant is the side that is padded. */
static bool justify(Eval *eval, const MethodCall *call, Value *out) {
    Str fill = STR(" ");
    int64_t missing;
    if (!read_shortfall(eval, call, &missing) ||
        (call->count > 1 && !method_text(eval, call, 1, &fill)))
        return false;
    if (utf8_count(fill) != 1)
        return eval_fail(eval, "`%s` pads with exactly one character", call->name);
    int64_t before = call->variant == SIDE_BOTH ? missing / 2 + (missing & call->at[0].integer & 1)
                     : call->variant == SIDE_START ? missing
                                                   : 0;
    size_t start = eval_text_start(eval);
    return eval_text_repeat(eval, fill, before) && eval_text_append(eval, value_str(call->self)) &&
           eval_text_repeat(eval, fill, missing - before) &&
           eval_text_take(eval, start, call->self.kind, out);
}

static bool zfill(Eval *eval, const MethodCall *call, Value *out) {
    Str text = value_str(call->self);
    size_t start = eval_text_start(eval);
    size_t sign = text.length && (text.data[0] == '+' || text.data[0] == '-');
    int64_t missing;
    return read_shortfall(eval, call, &missing) &&
           eval_text_append(eval, str_slice(text, 0, sign)) &&
           eval_text_repeat(eval, STR("0"), missing) &&
           eval_text_append(eval, str_skip(text, sign)) &&
           eval_text_take(eval, start, call->self.kind, out);
}

static bool expand_tabs(Eval *eval, const MethodCall *call, Value *out) {
    Value given = value_integer(8);
    int64_t size, column = 0;
    if (!ARGUMENTS_BIND(eval, call->arguments, call->name, 0, &given, "tabsize") ||
        !argument_integer(eval, given, "the size of a tab", &size) ||
        !eval_charge(eval, call->self.length / 2))
        return false;
    size_t start = eval_text_start(eval);
    for (size_t i = 0; i < call->self.length; i++) {
        char c = call->self.text[i];
        if (c != '\t')
            buffer_append_byte(&eval->scratch, c);
        else if (size > 0 && !eval_text_repeat(eval, STR(" "), size - column % size))
            return false;
        column = c == '\t' || c == '\n' || c == '\r' ? 0 : column + !utf8_is_continuation(c);
    }
    return eval_text_take(eval, start, call->self.kind, out);
}

static bool replace(Eval *eval, const MethodCall *call, Value *out) {
    Str rest = value_str(call->self), old, new;
    int64_t most = -1;
    if (!method_text(eval, call, 0, &old) || !method_text(eval, call, 1, &new) ||
        (call->count > 2 && !method_integer(eval, call, 2, &most)) ||
        !eval_charge(eval, rest.length / BYTES_SEARCHED_PER_STEP))
        return false;
    size_t start = eval_text_start(eval);
    int64_t done = 0;
    for (; done != most; done++) {
        /* The empty string is found before the first character and after each one. */
        size_t at = old.length ? str_find(rest, old) : done ? text_character_at(rest, 0).length : 0;
        if (at == STR_NOT_FOUND || (done && !old.length && !at))
            break;
        if (!eval_text_append(eval, str_slice(rest, 0, at)) || !eval_text_append(eval, new))
            return false;
        rest = str_skip(rest, at + old.length);
    }
    *out = call->self;
    return !done ||
           (eval_text_append(eval, rest) && eval_text_take(eval, start, call->self.kind, out));
}

static bool translate(Eval *eval, const MethodCall *call, Value *out) {
    Str text = value_str(call->self);
    Value table = call->at[0];
    if (text.length && (!value_is_iterable(table) || value_has_type(table, &view_type) ||
                        table.kind == VALUE_UNDEFINED))
        return argument_fail(eval, table, "the table of `translate`", "a dict");
    size_t start = eval_text_start(eval);
    for (size_t at = 0; at < text.length;) {
        uint32_t c = utf8_next(text, &at);
        Value to;
        bool found;
        if (!eval_charge(eval, 3) ||
            !(value_is_mapping(table) ? mapping_find(eval, table, value_integer(c), &to, &found)
                                      : value_item(eval, table, value_integer(c), &to)))
            return false;
        if (to.kind == VALUE_UNDEFINED)
            utf8_append(&eval->scratch, c);
        else if (value_is_integral(to) && to.integer >= 0 && to.integer <= 0x10FFFF)
            utf8_append(&eval->scratch, (uint32_t)to.integer);
        else if (!value_is_text(to) && to.kind != VALUE_NONE)
            return eval_fail(eval, "`translate` maps to strings, code points and none only");
        else if (to.kind != VALUE_NONE && !eval_text_append(eval, value_str(to)))
            return false;
    }
    return eval_text_take(eval, start, call->self.kind, out);
}

static bool table_from_dict(Eval *eval, Value source, Dict *table) {
    const Dict *dict;
    if (!value_entries(eval, source, &dict) || !eval_charge(eval, dict->count * STEPS_PER_KEY))
        return false;
    for (uint32_t i = 0; i < dict->count; i++) {
        Value key = dict->entries[i].key;
        if (value_is_text(key) && utf8_count(value_str(key)) == 1)
            key = value_integer(utf8_next(value_str(key), &(size_t){0}));
        if (!value_is_integral(key))
            return eval_fail(eval, "the keys for `maketrans` must be characters or code points");
        dict_set(eval->arena, table, key, dict->entries[i].value);
    }
    return true;
}

static bool make_table(Eval *eval, const MethodCall *call, Value *out) {
    Dict *table = dict_create(eval->arena, 0);
    *out = value_dict(table);
    if (call->count == 1)
        return table_from_dict(eval, call->at[0], table);
    Str from, to, dropped = {0};
    if (!method_text(eval, call, 0, &from) || !method_text(eval, call, 1, &to) ||
        (call->count > 2 && !method_text(eval, call, 2, &dropped)) ||
        !eval_charge(eval, (from.length + dropped.length) * STEPS_PER_KEY))
        return false;
    if (utf8_count(from) != utf8_count(to))
        return eval_fail(eval, "the first two arguments of `maketrans` must be equally long");
    for (size_t i = 0, j = 0; i < from.length;)
        dict_set(eval->arena, table, value_integer(utf8_next(from, &i)),
                 value_integer(utf8_next(to, &j)));
    for (size_t i = 0; i < dropped.length;)
        dict_set(eval->arena, table, value_integer(utf8_next(dropped, &i)), value_none());
    return true;
}

static bool format(Eval *eval, const MethodCall *call, Value *out) {
    return format_braces(eval, call->self, call->arguments, out);
}

static bool format_map(Eval *eval, const MethodCall *call, Value *out) {
    if (!format_braces_from(eval, value_str(call->self), call->at[0], out))
        return false;
    /* Markup that has no fields is left as it is. */
    if (out->length && !memchr(call->self.text, '{', call->self.length) &&
        out->length == call->self.length)
        *out = call->self;
    return true;
}

const Method text_edit_methods[] = {
    {STR_INIT("replace"), replace, 2, 3, METHOD_ESCAPES},
    {STR_INIT("format"), format, .flags = METHOD_BINDS},
    {STR_INIT("format_map"), format_map, 1, 1},
    {STR_INIT("lower"), change_case, .variant = CASE_LOWER},
    {STR_INIT("upper"), change_case, .variant = CASE_UPPER},
    {STR_INIT("title"), change_case, .variant = CASE_TITLE},
    {STR_INIT("capitalize"), change_case, .variant = CASE_CAPITALIZE},
    {STR_INIT("swapcase"), change_case, .variant = CASE_SWAP},
    {STR_INIT("casefold"), change_case, .variant = CASE_FOLD},
    {STR_INIT("strip"), strip, 0, 1, METHOD_ESCAPES, SIDE_BOTH},
    {STR_INIT("lstrip"), strip, 0, 1, METHOD_ESCAPES, SIDE_START},
    {STR_INIT("rstrip"), strip, 0, 1, METHOD_ESCAPES, SIDE_END},
    {STR_INIT("removeprefix"), remove_affix, 1, 1, .variant = SIDE_START},
    {STR_INIT("removesuffix"), remove_affix, 1, 1, .variant = SIDE_END},
    {STR_INIT("center"), justify, 1, 2, METHOD_ESCAPES, SIDE_BOTH},
    {STR_INIT("ljust"), justify, 1, 2, METHOD_ESCAPES, SIDE_END},
    {STR_INIT("rjust"), justify, 1, 2, METHOD_ESCAPES, SIDE_START},
    {STR_INIT("zfill"), zfill, 1, 1},
    {STR_INIT("expandtabs"), expand_tabs, .flags = METHOD_BINDS},
    {STR_INIT("translate"), translate, 1, 1, METHOD_ESCAPES},
    {STR_INIT("maketrans"), make_table, 1, 3},
    {.run = NULL},
};

/* ---- What only markup has ---- */

static bool unescape(Eval *eval, const MethodCall *call, Value *out) {
    return text_unescape(eval, value_str(call->self), out);
}

static bool strip_tags(Eval *eval, const MethodCall *call, Value *out) {
    return text_strip_tags(eval, value_str(call->self), out);
}

static bool escape(Eval *eval, const MethodCall *call, Value *out) {
    return value_escape(eval, call->at[0], out);
}

const Method markup_methods[] = {
    {STR_INIT("unescape"), unescape},
    {STR_INIT("striptags"), strip_tags},
    {STR_INIT("escape"), escape, 1, 1},
    {.run = NULL},
};

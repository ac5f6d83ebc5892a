/* Filters that change a text's characters. */
#include "value/text.h"
#include "base/unicode.h"
#include "template/builtins/tables.h"
#include "value/arithmetic.h"
#include "value/compare.h"
#include "value/format.h"
#include "value/iterate.h"
#include "value/methods.h"
#include "value/print.h"

static bool bind_text(Eval *eval, const Arguments *arguments, const char *name, Value *out) {
    return ARGUMENTS_BIND(eval, arguments, name, 1, out, "s") && value_to_text(eval, *out, out);
}

static bool filter_string(Eval *eval, const Arguments *arguments, Value *out) {
    return bind_text(eval, arguments, "string", out);
}

static bool filter_upper(Eval *eval, const Arguments *arguments, Value *out) {
    return bind_text(eval, arguments, "upper", out) &&
           text_change_case(eval, *out, CASE_UPPER, out);
}

static bool filter_lower(Eval *eval, const Arguments *arguments, Value *out) {
    return bind_text(eval, arguments, "lower", out) &&
           text_change_case(eval, *out, CASE_LOWER, out);
}

static bool filter_capitalize(Eval *eval, const Arguments *arguments, Value *out) {
    return bind_text(eval, arguments, "capitalize", out) &&
           text_change_case(eval, *out, CASE_CAPITALIZE, out);
}

static bool parts_words(uint32_t c) {
    return c == '-' || c == '(' || c == '{' || c == '[' || c == '<' || character_is_space(c);
}

/* Unlike the method `title`, this starts no new word at an apostrophe or a digit. */
static bool filter_title(Eval *eval, const Arguments *arguments, Value *out) {
    if (!bind_text(eval, arguments, "title", out) || !eval_charge(eval, 3 * (size_t)out->length))
        return false;
    Str text = value_str(*out);
    size_t start = eval_text_start(eval);
    for (size_t at = 0; at < text.length;) {
        size_t first = at;
        bool in_word = !parts_words(utf8_next(text, &at));
        size_t second = at;
        for (size_t next = at; in_word && at < text.length && !parts_words(utf8_next(text, &next));)
            at = next;
        text_append_in_case(&eval->scratch, str_slice(text, first, second), CASE_UPPER);
        text_append_in_case(&eval->scratch, str_slice(text, second, at), CASE_LOWER);
    }
    return eval_text_take(eval, start, VALUE_STRING, out);
}

static bool filter_wordcount(Eval *eval, const Arguments *arguments, Value *out) {
    if (!bind_text(eval, arguments, "wordcount", out))
        return false;
    Str text = value_str(*out);
    bool was_in_word = false;
    size_t words = 0, wide = 0;
    for (size_t at = 0; at < text.length;) {
        uint32_t c = utf8_next(text, &at);
        bool in_word = (c - '0' < 10) | ((c | 0x20) - 'a' < 26) | (c == '_');
        if (c >= 0x80) {
            in_word = character_is_word(c);
            wide++;
        }
        words += in_word & !was_in_word;
        was_in_word = in_word;
    }
    *out = value_integer((int64_t)words);
    return eval_charge(eval, text.length / BYTES_WALKED_PER_STEP + wide);
}

static bool filter_trim(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[2] = {[1] = value_none()};
    return ARGUMENTS_BIND(eval, arguments, "trim", 1, given, "value", "chars") &&
           value_to_text(eval, given[0], out) &&
           method_apply(eval, *out, STR("strip"), &given[1], 1, out);
}

static bool filter_center(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[2] = {[1] = value_integer(80)};
    return ARGUMENTS_BIND(eval, arguments, "center", 1, given, "value", "width") &&
           value_to_text(eval, given[0], out) &&
           method_apply(eval, *out, STR("center"), &given[1], 1, out);
}

static bool filter_replace(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[4] = {[3] = value_none()};
    if (!ARGUMENTS_BIND(eval, arguments, "replace", 3, given, "s", "old", "new", "count"))
        return false;
    bool escapes = eval->autoescape &&
                   (value_acts_as_html(eval, given[1]) ||
                    (value_acts_as_html(eval, given[2]) && !value_acts_as_html(eval, given[0])));
    if (escapes && !value_escape(eval, given[0], &given[0]))
        return false;
    for (size_t i = 0; i < 3; i++) {
        if (!value_to_text(eval, given[i], &given[i]))
            return false;
        if (!eval->autoescape)
            given[i].kind = VALUE_STRING;
    }
    return method_apply(eval, given[0], STR("replace"), &given[1],
                        given[3].kind == VALUE_NONE ? 2 : 3, out);
}

static bool filter_format(Eval *eval, const Arguments *arguments, Value *out) {
    if (arguments->count == 0)
        return eval_fail(eval, "`format` needs a text to fill in");
    if (arguments->count > 1 && arguments->named_count)
        return eval_fail(eval, "`format` takes values by position or by name, but not both");
    List positional = {(Value *)arguments->positional + 1, (uint32_t)arguments->count - 1};
    Value pattern, values = value_tuple(&positional);
    if (arguments->named_count) {
        Arguments named = {.named = arguments->named, .named_count = arguments->named_count};
        values = value_dict(dict_create(eval->arena, named.named_count));
        if (!dict_update(eval, values.dict, &named, "format"))
            return false;
    }
    return value_to_text(eval, arguments->positional[0], &pattern) &&
           format_percent(eval, pattern, values, out);
}

static bool filter_truncate(Eval *eval, const Arguments *arguments, Value *out) {
    enum {
        TEXT,
        LENGTH,
        KILL_WORDS,
        END,
        LEEWAY
    };
    Value given[] = {
        [LENGTH] = value_integer(255), value_bool(false), value_string(STR("...")), value_none()};
    if (!ARGUMENTS_BIND(eval, arguments, "truncate", 1, given, "s", "length", "killwords", "end",
                        "leeway"))
        return false;
    Value leeway = given[LEEWAY].kind == VALUE_NONE ? value_integer(5) : given[LEEWAY], kept;
    size_t length, end_length;
    if (!value_is_number(given[LENGTH]))
        return argument_fail(eval, given[LENGTH], "the length for `truncate`", "a number");
    if (!value_is_number(leeway) || !(value_to_double(leeway) >= 0))
        return eval_fail(eval, "the leeway for `truncate` must be a number that is not negative");
    if (!value_length(eval, given[END], &end_length) || !value_length(eval, given[TEXT], &length))
        return false;
    if (!(value_to_double(given[LENGTH]) >= (double)end_length))
        return eval_fail(eval, "the length for `truncate` must be at least %zu, that of its `end`",
                         end_length);
    *out = given[TEXT];
    if ((double)length <= value_to_double(given[LENGTH]) + value_to_double(leeway))
        return true;
    bool kills_words;
    if (!value_truth(eval, given[KILL_WORDS], &kills_words) ||
        !value_subtract(eval, given[LENGTH], value_integer((int64_t)end_length), &kept) ||
        !value_slice(eval, given[TEXT], value_none(), kept, value_none(), &kept))
        return false;
    if (!kills_words) {
        Str text;
        if (!argument_text(eval, kept, "what `truncate` shortens", &text))
            return false;
        size_t space = str_find_last_byte(text, ' ');
        if (space != STR_NOT_FOUND)
            kept.length = (uint32_t)space;
    }
    return value_add(eval, kept, given[END], out);
}

const Native text_filters[] = {
    NATIVE("capitalize", filter_capitalize), NATIVE("center", filter_center),
    NATIVE("format", filter_format),         NATIVE("lower", filter_lower),
    NATIVE("replace", filter_replace),       NATIVE("string", filter_string),
    NATIVE("title", filter_title),           NATIVE("trim", filter_trim),
    NATIVE("truncate", filter_truncate),     NATIVE("upper", filter_upper),
    NATIVE("wordcount", filter_wordcount),   NATIVES_END,
};

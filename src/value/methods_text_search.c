/* The methods of strings that look for something, or say what kind of text it is. */
#include <unictype.h>

#include "base/unicode.h"
#include "value/methods.h"
#include "value/print.h"
#include "value/text.h"

/* The part of a string between the optional `start` and `end` arguments. */
typedef struct {
    Str text;
    int64_t first; /* the index of its first character */
    bool is_void;  /* it ends before it starts, so holds not even the empty string */
} Window;

static bool read_window(Eval *eval, const MethodCall *call, Window *out) {
    Str text = value_str(call->self);
    *out = (Window){.text = text};
    if (call->count < 2)
        return true;
    int64_t length = (int64_t)utf8_count(text), bounds[] = {0, length};
    for (size_t i = 0; i < 2; i++) {
        if (call->at[i + 1].kind != VALUE_NONE && !method_integer(eval, call, i + 1, &bounds[i]))
            return false;
        if (bounds[i] < 0)
            bounds[i] = bounds[i] < -length ? 0 : bounds[i] + length;
    }
    out->first = bounds[0];
    out->is_void = bounds[0] > bounds[1] || bounds[0] > length;
    if (!out->is_void)
        out->text = str_slice(text, utf8_offset(text, (size_t)bounds[0]),
                              utf8_offset(text, (size_t)bounds[1]));
    return eval_charge(eval, text.length / BYTES_SEARCHED_PER_STEP);
}

enum {
    FIND_LAST = 1,
    FIND_OR_FAIL = 2,
};

static bool find(Eval *eval, const MethodCall *call, Value *out) {
    Window window;
    Str needle;
    if (!method_text(eval, call, 0, &needle) || !read_window(eval, call, &window))
        return false;
    size_t at = window.is_void              ? STR_NOT_FOUND
                : call->variant & FIND_LAST ? text_find_last(window.text, needle)
                : needle.length             ? str_find(window.text, needle)
                                            : 0;
    *out = value_integer(-1);
    if (at != STR_NOT_FOUND)
        out->integer = window.first + (int64_t)utf8_count(str_slice(window.text, 0, at));
    else if (call->variant & FIND_OR_FAIL)
        return eval_fail(eval, "the string does not contain %s", value_cite(eval, call->at[0]));
    return eval_charge(eval, window.text.length / (call->variant & FIND_LAST ? 2 : 8));
}

static bool count(Eval *eval, const MethodCall *call, Value *out) {
    Window window;
    Str needle;
    if (!method_text(eval, call, 0, &needle) || !read_window(eval, call, &window))
        return false;
    size_t found = 0;
    if (!window.is_void && needle.length == 0)
        found = utf8_count(window.text) + 1;
    else if (!window.is_void)
        for (size_t at; (at = str_find(window.text, needle)) != STR_NOT_FOUND; found++)
            window.text = str_skip(window.text, at + needle.length);
    *out = value_integer((int64_t)found);
    return eval_charge(eval, found + call->self.length / BYTES_SEARCHED_PER_STEP);
}

static bool has_affix(Eval *eval, const MethodCall *call, Value *out) {
    Window window;
    if (!read_window(eval, call, &window))
        return false;
    bool is_tuple = call->at[0].kind == VALUE_TUPLE, found = false;
    const Value *choices = is_tuple ? call->at[0].list->items : call->at;
    for (size_t i = 0; !found && i < (is_tuple ? call->at[0].list->count : 1); i++) {
        if (!value_is_text(choices[i]))
            return argument_fail(eval, choices[i], "a prefix or suffix",
                                 "a string or a tuple of strings");
        if (!eval_charge(eval, 1 + choices[i].length / BYTES_SCANNED_PER_STEP))
            return false;
        Str affix = value_str(choices[i]);
        found = call->variant == SIDE_START ? str_starts_with(window.text, affix)
                                            : str_ends_with(window.text, affix);
    }
    *out = value_bool(found && !window.is_void);
    return true;
}

typedef enum {
    CLASS_ALPHANUMERIC,
    CLASS_LETTER,
    CLASS_DECIMAL,
    CLASS_DIGIT,
    CLASS_NUMERIC,
    CLASS_SPACE,
    CLASS_IDENTIFIER,
    CLASS_PRINTABLE, /* this and the next hold of the empty string */
    CLASS_ASCII,
} CharacterClass;

static bool is_in_class(uint32_t c, CharacterClass class, bool is_first) {
    switch (class) {
    case CLASS_ALPHANUMERIC: return character_is_alphanumeric(c);
    case CLASS_LETTER: return character_is_letter(c);
    case CLASS_DECIMAL: return character_is_decimal(c);
    case CLASS_DIGIT: return character_is_digit(c);
    case CLASS_NUMERIC: return character_is_numeric(c);
    case CLASS_SPACE: return character_is_space(c);
    case CLASS_IDENTIFIER:
        return is_first ? c == '_' || uc_is_property_xid_start(c) : uc_is_property_xid_continue(c);
    case CLASS_PRINTABLE: return character_is_printable(c);
    default: return c < 0x80;
    }
}

static bool is_all(Eval *eval, const MethodCall *call, Value *out) {
    Str text = value_str(call->self);
    bool holds = text.length || call->variant >= CLASS_PRINTABLE;
    size_t at = 0;
    while (holds && at < text.length) {
        bool is_first = at == 0;
        holds = is_in_class(utf8_next(text, &at), call->variant, is_first);
    }
    *out = value_bool(holds);
    return eval_charge(eval, at * (call->variant == CLASS_NUMERIC ? 8 : 1));
}

static bool is_in_case(Eval *eval, const MethodCall *call, Value *out) {
    *out = value_bool(text_is_in_case(value_str(call->self), call->variant));
    return eval_charge(eval, call->self.length / BYTES_DECODED_PER_STEP);
}

const Method text_search_methods[] = {
    {STR_INIT("startswith"), has_affix, 1, 3, .variant = SIDE_START},
    {STR_INIT("endswith"), has_affix, 1, 3, .variant = SIDE_END},
    {STR_INIT("find"), find, 1, 3},
    {STR_INIT("rfind"), find, 1, 3, .variant = FIND_LAST},
    {STR_INIT("index"), find, 1, 3, .variant = FIND_OR_FAIL},
    {STR_INIT("rindex"), find, 1, 3, .variant = FIND_LAST | FIND_OR_FAIL},
    {STR_INIT("count"), count, 1, 3},
    {STR_INIT("isalnum"), is_all, .variant = CLASS_ALPHANUMERIC},
    {STR_INIT("isalpha"), is_all, .variant = CLASS_LETTER},
    {STR_INIT("isascii"), is_all, .variant = CLASS_ASCII},
    {STR_INIT("isdecimal"), is_all, .variant = CLASS_DECIMAL},
    {STR_INIT("isdigit"), is_all, .variant = CLASS_DIGIT},
    {STR_INIT("isidentifier"), is_all, .variant = CLASS_IDENTIFIER},
    {STR_INIT("isnumeric"), is_all, .variant = CLASS_NUMERIC},
    {STR_INIT("isprintable"), is_all, .variant = CLASS_PRINTABLE},
    {STR_INIT("isspace"), is_all, .variant = CLASS_SPACE},
    {STR_INIT("islower"), is_in_case, .variant = CASE_LOWER},
    {STR_INIT("isupper"), is_in_case, .variant = CASE_UPPER},
    {STR_INIT("istitle"), is_in_case, .variant = CASE_TITLE},
    {.run = NULL},
};

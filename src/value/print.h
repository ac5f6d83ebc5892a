/* Values as text. The functions that take a buffer append to it, and may leave part of a text
 * there when they fail. A string is appended as it is: whoever owns the buffer checks its size. */
#pragma once

#include "base/escape.h"
#include "value/object.h"
#include "value/undefined.h"

/* Python's `str`, `escape` and `repr`. */
bool value_print(Eval *eval, Value value, Buffer *out);
bool value_print_escaped(Eval *eval, Value value, Buffer *out);
bool value_repr(Eval *eval, Value value, Buffer *out);

enum {
    PRINT_SHORT_TEXT = 1 << 20 /* bytes that are escaped without a look at the limit on size */
};

/* `{{ value }}` */
static inline bool value_output(Eval *eval, Value value, bool autoescape, Buffer *out) {
    if (value.kind == VALUE_STRING && autoescape && value.length <= PRINT_SHORT_TEXT)
        escape_html(out, value_str(value));
    else if (value.kind == VALUE_MARKUP || (value.kind == VALUE_STRING && !autoescape))
        buffer_append(out, value_str(value));
    else if (value.kind == VALUE_INTEGER)
        buffer_append_integer(out, value.integer);
    else
        return autoescape ? value_print_escaped(eval, value, out) : value_print(eval, value, out);
    return true;
}

/* The same into `eval->scratch`, within the limits. */
bool value_write(Eval *eval, Value value, bool escaped);

/* Whether escaping leaves it as it is. */
static inline bool value_is_html(Value value) {
    return value.kind == VALUE_MARKUP ||
           (value.kind == VALUE_OBJECT && value.object->type->prints_html);
}

/* Jinja's chainable undefined values count as HTML too. */
static inline bool value_acts_as_html(const Eval *eval, Value value) {
    return value_is_html(value) ||
           (value.kind == VALUE_UNDEFINED && undefined_mode(eval, value) == UNDEFINED_CHAINABLE);
}

/* Markup and strings stay as they are, and anything else is printed to a string. */
bool value_to_text(Eval *eval, Value value, Value *out);
/* The same when only the bytes matter. */
bool value_to_str(Eval *eval, Value value, Str *out);
/* Gives markup: Python's `escape`. */
bool value_escape(Eval *eval, Value value, Value *out);

/* For messages: the start of the value, in backticks. */
const char *value_cite(Eval *eval, Value value);

/* `repr` of a string, and the escape that it has for a character that cannot be printed. */
void print_quoted(Buffer *out, Str text);
void print_code_point_escape(Buffer *out, uint32_t code_point);
/* Appends `text` with such an escape for each character beyond ASCII. */
void print_in_ascii(Buffer *out, Str text);
/* ISO 8601, with `separator` before the time if there is one. */
void print_date(Buffer *out, const Date *date, Str separator);
/* `repr` of each item of a list, a tuple or a view, with commas between. */
bool print_items(Eval *eval, Value value, const char *opening, const char *closing, Buffer *out);

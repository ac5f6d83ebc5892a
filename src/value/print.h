/* Values as text. The functions that take a buffer append to it, and may leave part of a text
 * there when they fail. A string is appended as it is: whoever owns the buffer checks its size. */
#pragma once

#include "base/escape.h"
#include "value/object.h"

/* Python's `str`, `escape` and `repr`. */
bool value_print(Eval *eval, Value value, Buffer *out);
bool value_print_escaped(Eval *eval, Value value, Buffer *out);
bool value_repr(Eval *eval, Value value, Buffer *out);

/* `{{ value }}` */
static inline bool value_output(Eval *eval, Value value, bool autoescape, Buffer *out) {
    if (value.kind == VALUE_STRING && autoescape)
        escape_html(out, value_str(value));
    else if (value_is_text(value))
        buffer_append(out, value_str(value));
    else if (value.kind == VALUE_INTEGER)
        buffer_append_integer(out, value.integer);
    else
        return autoescape ? value_print_escaped(eval, value, out) : value_print(eval, value, out);
    return true;
}

/* Whether escaping leaves it as it is. */
static inline bool value_is_html(Value value) {
    return value.kind == VALUE_MARKUP ||
           (value.kind == VALUE_OBJECT && value.object->type->prints_html);
}

/* Markup and strings stay as they are, and anything else is printed to a string. */
bool value_to_text(Eval *eval, Value value, Value *out);
/* The same when only the bytes matter. */
bool value_to_str(Eval *eval, Value value, Str *out);
/* Gives markup: Python's `escape`. */
bool value_escape(Eval *eval, Value value, Value *out);

/* `repr` of a float and of a string. */
void print_float(Buffer *out, double number);
void print_quoted(Buffer *out, Str text);

/* Python's two ways of filling in a string. When the pattern is markup, so is the result, and what
 * goes into it is escaped. */
#pragma once

#include "value/eval.h"

/* `pattern % operand` */
bool format_percent(Eval *eval, Value pattern, Value operand, Value *out);

/* `pattern.format(arguments)` and `pattern.format_map(mapping)` */
bool format_braces(Eval *eval, Value pattern, const Arguments *arguments, Value *out);
bool format_braces_from(Eval *eval, Str pattern, Value mapping, Value *out);

/* ---- One field. These append to `eval->scratch`. ---- */

/* What `[[fill]align][sign][z][#][0][width][grouping][.precision][type]` says. A character that was
 * left out is 0, and a precision -1. */
typedef struct {
    Str fill;
    char align, sign, grouping, type;
    bool alternate, drops_negative_zero;
    int64_t width, precision;
} FormatSpec;

/* `format(value, spec)` */
bool format_value(Eval *eval, Value value, Str spec);

bool format_text(Eval *eval, Str text, const FormatSpec *spec);
/* The precision is the least number of digits. */
bool format_integer(Eval *eval, int64_t number, const FormatSpec *spec);
bool format_float(Eval *eval, double number, const FormatSpec *spec);
bool format_date(Eval *eval, const Date *date, Str pattern);

/* Reads the digits at the start of `*rest`, if there are any. Too many give a huge number. */
bool format_take_number(Str *rest, int64_t *out);

/* Gives `str`, `repr` or `ascii` of the value, for a `conversion` of s, r or a. */
bool format_convert(Eval *eval, Value value, char conversion, Value *out);

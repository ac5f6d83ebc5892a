/* Numbers to and from text, and between integers and floats, by Python's rules. */
#pragma once

#include "value/eval.h"

/* Drops the fraction. False if the rest does not fit, or is not a number. */
static inline bool float_to_integer(double number, int64_t *out) {
    bool fits = number >= -0x1p63 && number < 0x1p63;
    *out = fits ? (int64_t)number : 0;
    return fits;
}

/* The same, with an error. */
bool float_truncate(Eval *eval, double number, int64_t *out);

/* Appends `repr`: the fewest digits that read back as `number`. Returns the steps that it took. */
size_t float_print(Buffer *out, double number);

typedef enum {
    NUMBER_READ,
    NUMBER_INVALID,
    NUMBER_TOO_LARGE,
} NumberReading;

/* `int(text, base)` and `float(text)`: with spaces around, underscores between digits, and the
 * digits of any script. */
NumberReading integer_read(Str text, int64_t base, int64_t *out);
bool float_read(Str text, double *out);

/* `int(value)` and `float(value)`. `what` names the value in a message. */
bool value_to_integer(Eval *eval, Value value, const char *what, int64_t *out);
bool value_to_float(Eval *eval, Value value, const char *what, double *out);

/* `round(number, digits)`: to the nearest, and from a tie to the even one. */
bool number_round(Eval *eval, Value number, int64_t digits, Value *out);

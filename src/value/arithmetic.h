/* The operators that make new values: on numbers, and `+`, `*`, `%` and `~` on strings and lists.
 * Integers have 64 bits, and overflow is an error. */
#pragma once

#include "value/eval.h"

bool value_add_general(Eval *eval, Value a, Value b, Value *out);
bool value_subtract_general(Eval *eval, Value a, Value b, Value *out);
bool value_modulo_general(Eval *eval, Value a, Value b, Value *out);

static inline bool value_add(Eval *eval, Value a, Value b, Value *out) {
    int64_t sum;
    if (a.kind != VALUE_INTEGER || b.kind != VALUE_INTEGER ||
        __builtin_add_overflow(a.integer, b.integer, &sum))
        return value_add_general(eval, a, b, out);
    *out = value_integer(sum);
    return true;
}

static inline bool value_subtract(Eval *eval, Value a, Value b, Value *out) {
    int64_t difference;
    if (a.kind != VALUE_INTEGER || b.kind != VALUE_INTEGER ||
        __builtin_sub_overflow(a.integer, b.integer, &difference))
        return value_subtract_general(eval, a, b, out);
    *out = value_integer(difference);
    return true;
}

/* With a string or markup on the left this is Python's `%` formatting. */
static inline bool value_modulo(Eval *eval, Value a, Value b, Value *out) {
    if (a.kind != VALUE_INTEGER || b.kind != VALUE_INTEGER || a.integer < 0 || b.integer <= 0)
        return value_modulo_general(eval, a, b, out);
    *out = value_integer(a.integer % b.integer);
    return true;
}

bool value_multiply(Eval *eval, Value a, Value b, Value *out);
bool value_divide(Eval *eval, Value a, Value b, Value *out);
bool value_floor_divide(Eval *eval, Value a, Value b, Value *out);
bool value_power(Eval *eval, Value a, Value b, Value *out);

/* `-a` and `+a` */
bool value_negate(Eval *eval, Value a, Value *out);
bool value_positive(Eval *eval, Value a, Value *out);

/* Fails with the message for a result that needs more than 64 bits. */
bool arithmetic_overflow(Eval *eval);

/* `a + b` for two lists or two tuples. Adding to a list again and again takes linear time. */
bool value_join_lists(Eval *eval, Value a, Value b, Value *out);

/* `a ~ b ~ c`. With `autoescape`, if any part is markup then so is the result, and the other parts
 * are escaped. Adding to a long string again and again takes linear time and memory. */
bool value_concatenate(Eval *eval, const Value *parts, size_t count, bool autoescape, Value *out);

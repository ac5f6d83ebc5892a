/* Truth, equality, order and membership. Each can fail, if only on a strict undefined value. */
#pragma once

#include "value/eval.h"

typedef enum {
    COMPARE_EQUAL,
    COMPARE_NOT_EQUAL,
    COMPARE_LESS,
    COMPARE_LESS_OR_EQUAL,
    COMPARE_GREATER,
    COMPARE_GREATER_OR_EQUAL,
} Comparison;

bool value_truth_general(Eval *eval, Value value, bool *out);

static inline bool value_truth(Eval *eval, Value value, bool *out) {
    if (value_is_integral(value))
        *out = value.integer != 0;
    else if (value_is_text(value))
        *out = value.length != 0;
    else
        return value_truth_general(eval, value, out);
    return true;
}

/* Whether `comparison` holds of two things that stand in `order`: below, at or above zero. */
static inline bool comparison_holds(Comparison comparison, int order) {
    switch (comparison) {
    case COMPARE_EQUAL: return order == 0;
    case COMPARE_NOT_EQUAL: return order != 0;
    case COMPARE_LESS: return order < 0;
    case COMPARE_LESS_OR_EQUAL: return order <= 0;
    case COMPARE_GREATER: return order > 0;
    default: return order >= 0;
    }
}

bool value_compare_general(Eval *eval, Comparison comparison, Value a, Value b, bool *out);

static inline bool value_compare(Eval *eval, Comparison comparison, Value a, Value b, bool *out) {
    if (a.kind != VALUE_INTEGER || b.kind != VALUE_INTEGER)
        return value_compare_general(eval, comparison, a, b, out);
    *out = comparison_holds(comparison, (a.integer > b.integer) - (a.integer < b.integer));
    return true;
}

static inline bool value_equal(Eval *eval, Value a, Value b, bool *out) {
    return value_compare(eval, COMPARE_EQUAL, a, b, out);
}

/* Python's `is`. */
bool value_same(Value a, Value b);

/* Equality as lists use it on their items: what is the same is equal, even a NaN. */
bool value_matches(Eval *eval, Value a, Value b, bool *out);

/* `item in container` */
bool value_contains(Eval *eval, Value container, Value item, bool *out);

/* Fails unless `key` is hashable. Call it before dict_set or dict_find on a template's value. */
bool value_check_key(Eval *eval, Value key);

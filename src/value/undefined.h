/* Undefined values, which remember what was missing so that a later error can name it.
 *
 * By default one prints as nothing, is false, is empty, and equals other undefined values; any
 * other use is an error. When chainable, its attributes and items are itself. When strict, it can
 * only be passed around and tested with `defined`. The mode is that of `eval->undefined`. */
#pragma once

#include "value/eval.h"

/* May be a constant of a compiled template, so that reading a missing variable allocates nothing.
 */
struct Undefined {
    Value key;          /* the variable's name, or the attribute or item that `owner` lacks */
    Value owner;        /* undefined for a variable */
    const char *reason; /* if not NULL, the whole message */
    bool lenient;       /* has the default mode everywhere, as an `if` without an `else` gives */
};

static inline Value value_undefined_as(const Undefined *undefined) {
    return (Value){.kind = VALUE_UNDEFINED, .undefined = undefined};
}

/* These borrow their arguments for as long as the render lasts. */
Value undefined_member(Eval *eval, Value owner, Value key);
Value undefined_because(Eval *eval, const char *reason);

/* Sets the error for using `value`, with a hint if its owner has a similar name. For a variable it
 * leaves the name in `eval->missing`, for the VM to suggest another. */
__attribute__((cold)) void undefined_report(Eval *eval, Value value);
#define undefined_fail(eval, value) (undefined_report(eval, value), false)

static inline UndefinedMode undefined_mode(const Eval *eval, Value value) {
    return value.undefined && value.undefined->lenient ? UNDEFINED_DEFAULT : eval->undefined;
}

/* Fails if `value` is undefined and strict. */
static inline bool undefined_tolerate(Eval *eval, Value value) {
    if (value.kind == VALUE_UNDEFINED && undefined_mode(eval, value) == UNDEFINED_STRICT)
        return undefined_fail(eval, value);
    return true;
}

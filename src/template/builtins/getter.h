/* The `attribute` argument of `sort`, `map` and their kin: what to take from each item. It is a
 * path such as "author.name" or "tags.0", a key of another type, a function, or none for the item
 * itself. */
#pragma once

#include "value/eval.h"

typedef struct {
    const Value *path;
    size_t length;
    const Value *function; /* instead of a path */
    Value fallback;        /* stands in for what is undefined, unless it is none */
    bool ignores_case;     /* strings come out in lower case */
} Getter;

/* Sets the fallback to none and keeps case. */
bool getter_init(Eval *eval, Value attribute, Getter *out);
/* The same, but ignores case unless `case_sensitive` is true. */
bool getter_init_for_order(Eval *eval, Value attribute, Value case_sensitive, Getter *out);

bool getter_apply(Eval *eval, const Getter *getter, Value item, Value *out);

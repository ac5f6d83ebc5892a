/* Python's `range`: evenly spaced integers, which are worked out when they are read. */
#pragma once

#include "value/object.h"

typedef struct {
    Object object;
    int64_t start, stop, step;
    size_t count;
} Range;

extern const ObjectType range_type;

static inline const Range *value_range(Value value) {
    return (const Range *)value.object;
}

/* How many of start, start + step... come before `stop`. `step` is not 0. */
size_t range_count(int64_t start, int64_t stop, int64_t step);

bool range_create(Eval *eval, int64_t start, int64_t stop, int64_t step, Value *out);
bool range_equal(const Range *a, const Range *b);
Hash range_hash(const Range *range);
bool range_contains(const Range *range, int64_t number);

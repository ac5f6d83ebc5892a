/* What is left when one date is taken from another, after Python's `timedelta`. */
#pragma once

#include "value/object.h"

extern const ObjectType duration_type;

static inline bool value_is_duration(Value value) {
    return value_has_type(value, &duration_type);
}

bool duration_create(Eval *eval, int64_t microseconds, Value *out);
bool duration_between(Eval *eval, const Date *from, const Date *to, Value *out);
int64_t duration_microseconds(Value duration);

/* The date so much later, at the same offset from UTC. */
bool duration_move_date(Eval *eval, const Date *date, int64_t microseconds, Value *out);

/* What subtracting one date from another gives: a little of Python's `timedelta`. */
#pragma once

#include "value/object.h"

extern const ObjectType duration_type;

Value duration_between(Arena *arena, const Date *from, const Date *to);
int64_t duration_microseconds(Value duration);

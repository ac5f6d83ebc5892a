/* What a string's `encode` gives. It can be printed, measured, walked, compared and decoded. */
#pragma once

#include "value/object.h"

extern const ObjectType bytes_type;

/* Borrows `bytes`. */
Value bytes_create(Arena *arena, Str bytes);
Str value_bytes(Value value);

/* JSON, as frozen values. */
#pragma once

#include "base/diagnostic.h"
#include "value/value.h"

bool json_read(Arena *arena, Str path, Str text, Value *out, Diagnostic *error);

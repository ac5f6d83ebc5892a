/* JSON, as frozen values. */
#pragma once

#include "base/diagnostic.h"
#include "value/value.h"

/* Reads decoded `text` into `arena`. Keys keep their order, and one given twice is an error. An
 * integer too large for 64 bits becomes the text of its digits. An empty file is none. */
bool json_read(Arena *arena, Str path, Str text, Value *out, Diagnostic *error);

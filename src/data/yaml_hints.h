/* What the writer of some faulty YAML probably meant. For src/data only. */
#pragma once

#include "base/diagnostic.h"

/* Adds a hint, and returns true, if `line` shows one of the usual mistakes. */
bool yaml_hint_for_line(Diagnostic *error, Str line);

/* Whether `line` seems meant as `key: value`, or as TOML's `key = value`. */
bool yaml_line_has_key(Str line);

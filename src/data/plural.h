/* The C expression in a catalogue's header that picks a plural form, such as `n != 1`. */
#pragma once

#include "base/arena.h"

typedef struct PluralRule PluralRule;

/* NULL if `text` is not such an expression. */
const PluralRule *plural_rule_parse(Arena *arena, Str text);

/* The number of the form for `n` things. Dividing by zero gives zero. */
uint64_t plural_rule_apply(const PluralRule *rule, uint64_t n);

/* Words as parts of URLs. A slug is in lower case and keeps the letters, marks and digits of every
 * script, with single hyphens between its words. */
#pragma once

#include "base/arena.h"

/* May be empty. */
Str slug_from_text(Arena *arena, Str text);

/* What makes two terms one: they differ only in case, or in spaces against hyphens. */
Str slug_term_key(Arena *arena, Str name);

/* A term's slug, which depends on its key alone and is never empty. Signs that tell terms apart are
 * spelt out ("c-plus-plus", "c-sharp", "dot-net") or, failing that, give it a mark. */
Str slug_from_term(Arena *arena, Str key);

/* `slug` with a mark that is the key's own, for when something else has that slug. */
Str slug_with_mark(Arena *arena, Str slug, Str key);

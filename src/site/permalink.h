/* Patterns such as "/:year/:month/:slug/". */
#pragma once

#include "base/date.h"

typedef struct {
    const Date *date; /* may be NULL */
    Str slug, title, filename;
    Str folder; /* the page's section, from the content folder */
} PermalinkParts;

/* Fails for a placeholder that is not known. */
bool permalink_check(Str pattern, Diagnostic *error);

/* False if the pattern needs a date and there is none. */
bool permalink_expand(Arena *arena, Str pattern, const PermalinkParts *parts, Str *out);

/* The YAML at the top of a page. */
#pragma once

#include "data/node.h"

typedef struct {
    Node keys; /* always a map; no two of its keys differ only in case */
    Str body;
    uint32_t body_line;
} FrontMatter;

/* Splits decoded `text` at its front matter and reads that. Both parts borrow from `text`; a file
 * without any is all body. */
bool front_matter_read(Arena *arena, Str path, Str text, FrontMatter *out, Diagnostics *warnings,
                       Diagnostic *error);

/* Renders one output through its template, with the extra names that its kind has. */
#pragma once

#include "render/reader.h"

/* All that the result depends on, besides the reader's purpose and what it reads. */
typedef struct {
    Str template;
    Str url;      /* of the output itself */
    size_t parts; /* for the index of a sitemap that is split, how many; otherwise 0 */
} OutputRecipe;

/* The result is the reader's text. */
bool output_render(Reader *reader, const OutputRecipe *recipe, Diagnostic *error);

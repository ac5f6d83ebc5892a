/* Gives headings the ids that GitHub gives them, each one once. The zero value is empty. */
#pragma once

#include "base/arena.h"
#include "base/buffer.h"
#include "base/map.h"

typedef struct {
    Map repeats; /* for each id in use, how many numbered forms of it have been tried */
    Buffer slug;
} HeadingIds;

void heading_ids_finish(HeadingIds *ids);

/* Keeps an id that the author chose from being made for another heading. `id` is borrowed. */
void heading_ids_reserve(HeadingIds *ids, Arena *arena, Str id);

/* An id for a heading with this plain text. */
Str heading_ids_make(HeadingIds *ids, Arena *arena, Str title);

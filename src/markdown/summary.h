/* What is read off a page's finished HTML: its summary, and whether it opens with its title. */
#pragma once

#include "base/arena.h"

/* Whether `text` is `<!-- more -->`, in any case and spacing. */
bool summary_is_end(Str text);

/* The offset of the first such comment, or STR_NOT_FOUND. */
size_t summary_find_end(Str html);

/* A piece of a page, made fit to stand on another: its tags are closed, and it has no ids, footnote
 * marks or opening title. */
Str summary_detach(Arena *arena, Str html);

/* Whether there is more than space, comments and end tags. */
bool summary_shows_anything(Str html);

/* Whether the first thing that shows is a level 1 heading. */
bool summary_starts_with_title(Str html);

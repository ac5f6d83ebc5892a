/* What a broken link probably meant. Only the last part of a path is compared, which also finds a
 * page that has moved. A result is empty if nothing is near. */
#pragma once

#include "build/plan.h"

/* The URL of an output, for the path that a link asks for. */
Str nearest_output(Arena *arena, const Plan *plan, Str path);

/* "#id" of one of the page's headings, for the fragment of `url`. */
Str nearest_heading(Arena *arena, const Renderer *renderer, const Page *page, Str url);

/* Gives `message` a hint, if there is one, for a link from the text of `from` to another source. */
void nearest_source(Arena *arena, const Site *site, const Page *from, Str url, Diagnostic *message);

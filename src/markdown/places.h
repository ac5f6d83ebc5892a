/* Turns offsets in a text into lines and columns, in constant time and in any order: the links of a
 * page may lead back and forth among their definitions. */
#pragma once

#include "base/array.h"
#include "markdown/markdown.h"

/* Set the first two fields, and leave the rest zero. */
struct MarkdownPlaces {
    Str text;
    uint32_t first_line;
    ARRAY(MarkdownPlace) milestones; /* at even distances, as far as anyone has asked */
};

void places_finish(MarkdownPlaces *places);
MarkdownPlace places_find(MarkdownPlaces *places, size_t offset);

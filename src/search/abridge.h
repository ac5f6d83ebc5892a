/* Shortens the text of a very long page, so that showing it as a result stays cheap. It keeps the
 * headings and the first appearance of each word, with as much around that as there is room for. */
#pragma once

#include "base/buffer.h"
#include "search/vocabulary.h"

/* Appends at most `limit` bytes in the form of plain.h. `vocabulary` was read from `lines`. */
void abridge(Buffer *out, Str lines, const Vocabulary *vocabulary, size_t limit);

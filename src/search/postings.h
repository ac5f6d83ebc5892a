/* Gathers which pages have which words, and writes that as a shard. The zero value is empty.
 *
 * A shard is its words in byte order. Each is written as:
 *
 *     1 byte    how many bytes it shares with the word before
 *     1 byte    how many bytes follow
 *     those bytes
 *     varint    how many pages have it
 *     varint    how many bytes their list takes
 *     the list  bits, lowest first. For each page, the number of pages skipped before it as a Rice
 *               code, then its weight as a Rice code with parameter 0. The first parameter is
 *               floor(log2(pages in the index / pages in the list)).
 *
 * A Rice code with parameter k is `value >> k` zeros, a one, and the low k bits of the value. */
#pragma once

#include "base/array.h"
#include "base/buffer.h"
#include "base/map.h"

typedef struct PostingList PostingList;

typedef struct {
    Arena arena;
    Map by_word;
    ARRAY(PostingList *) lists;
    Buffer bits;
} Postings;

void postings_finish(Postings *postings);

/* Pages must come in order. `word` is borrowed until postings_write. */
void postings_add(Postings *postings, Str word, uint32_t page, unsigned weight);

/* Appends the shard, and leaves `postings` empty. */
void postings_write(Postings *postings, size_t page_count, Buffer *out);

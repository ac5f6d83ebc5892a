/* Writes which pages have which words as a shard, and reads an earlier one back to amend it.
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
#include "search/search.h"

/* A page's number and, in the low bits, a word's weight there. So they sort by page. */
typedef uint32_t Posting;

enum {
    WEIGHT_BITS = 4,
    WEIGHT_MASK = (1 << WEIGHT_BITS) - 1,
};

static inline Posting posting_of(size_t page, unsigned weight) {
    return (Posting)page << WEIGHT_BITS | weight;
}

typedef struct {
    Str word;
    Posting *items; /* in order */
    uint32_t count, shard;
} PostingList;

/* Appends a shard. It has the `count` lists of `fresh`, which are in the order of their words, and
 * what the shard `earlier` says of the pages that are kept. That may be any bytes. */
void postings_write(Buffer *out, const SearchIndex *index, Str earlier, const PostingList *fresh,
                    size_t count);

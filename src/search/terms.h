/* The form in which a page's vocabulary is saved between builds. Numbers are little-endian.
 *
 *     summary    1 byte: the size class of the text, times 16, plus the words in the title
 *     directory  for each of TERMS_PARTS runs of buckets, 4 bytes: where its first term starts
 *     terms      in the order of their buckets; each is 2 bytes and then the word
 *     padding    TERMS_PADDING zeros, so that a short term can be loaded whole
 *
 * The 2 bytes hold the word's size (7 bits), its weight (4) and the low bits of its bucket (5).
 * A weight is coarse, and owes nothing to the rest of the page, so a small edit changes few terms.
 * Reading takes any bytes, and never leaves them. */
#pragma once

#include <endian.h>

#include "base/buffer.h"
#include "search/vocabulary.h"
#include "search/words.h"

enum {
    TERMS_PARTS = 32,
    TERMS_PART_BUCKETS = WORD_BUCKETS / TERMS_PARTS,
    TERMS_START = 1 + 4 * TERMS_PARTS,
    TERMS_PADDING = 16,
    TERM_HEADER = 2,

    /* The most bytes of text that are published for one page. */
    TEXT_LIMIT = 48 << 10,
};

typedef struct {
    Str word;
    unsigned bucket;
    unsigned weight; /* 5 times its Field, plus 0 to 4 for how often it appears */
} Term;

/* What is left to read of one part. */
typedef struct {
    const char *next, *end;
    unsigned first_bucket;
} TermCursor;

void terms_write(Buffer *out, const Vocabulary *vocabulary, size_t text_size);

static inline uint8_t terms_summary(Str terms) {
    return terms.length ? (uint8_t)terms.data[0] : 0;
}

static inline size_t terms_part_start(Str terms, unsigned part) {
    uint32_t start;
    memcpy(&start, terms.data + 1 + 4 * part, sizeof start);
    return le32toh(start);
}

static inline TermCursor terms_open(Str terms, unsigned part) {
    if (terms.length < TERMS_START + TERMS_PADDING)
        return (TermCursor){0};
    size_t last = terms.length - TERMS_PADDING, start = terms_part_start(terms, part);
    size_t end = part + 1 < TERMS_PARTS ? terms_part_start(terms, part + 1) : last;
    if (start > end || end > last)
        return (TermCursor){0};
    return (TermCursor){terms.data + start, terms.data + end, part * TERMS_PART_BUCKETS};
}

static inline bool terms_next(TermCursor *cursor, Term *term) {
    if (cursor->next == cursor->end)
        return false;
    unsigned header = (uint8_t)cursor->next[0] | (unsigned)(uint8_t)cursor->next[1] << 8;
    size_t size = header & 0x7F;
    if (TERM_HEADER + size > (size_t)(cursor->end - cursor->next))
        return false;
    *term = (Term){{cursor->next + TERM_HEADER, size},
                   cursor->first_bucket + (header >> 11),
                   header >> 7 & 0xF};
    cursor->next += TERM_HEADER + size;
    return true;
}

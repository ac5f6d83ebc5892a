/* A page's vocabulary, packed to wait until every page has been read. It is split into parts, each
 * for a run of buckets, and a digest of each part is all that is saved between builds.
 *
 * A term is 2 bytes and then its word. The 2 bytes hold the word's size (7 bits), its weight (4)
 * and the low bits of its bucket (5). A weight is coarse, and owes nothing to the rest of the page,
 * so a small edit changes few parts. */
#pragma once

#include "base/hash.h"
#include "search/vocabulary.h"
#include "search/words.h"

enum {
    TERMS_PARTS = 32,
    TERMS_PART_BUCKETS = WORD_BUCKETS / TERMS_PARTS,
    TERM_HEADER = 2,
};

typedef struct Terms {
    uint32_t starts[TERMS_PARTS + 1]; /* of the parts, and the end of the last */
    char bytes[];                     /* followed by WORD_PADDING more */
} Terms;

typedef struct {
    Str word;
    unsigned bucket;
    unsigned weight; /* 5 times its Field, plus 0 to 4 for how often it appears */
} Term;

Terms *terms_pack(Arena *arena, const Vocabulary *vocabulary);

static inline Str terms_part(const Terms *terms, unsigned part) {
    return (Str){terms->bytes + terms->starts[part], terms->starts[part + 1] - terms->starts[part]};
}

/* Removes the first term from what is left of a part, which must not be empty. */
static inline Term terms_take(Str *rest, unsigned part) {
    unsigned header = (uint8_t)rest->data[0] | (unsigned)(uint8_t)rest->data[1] << 8;
    Term term = {{rest->data + TERM_HEADER, header & 0x7F},
                 part * TERMS_PART_BUCKETS + (header >> 11),
                 header >> 7 & 0xF};
    *rest = str_skip(*rest, TERM_HEADER + term.word.length);
    return term;
}

/* Splits text into the words that are indexed: in lower case, without accents, and in their
 * compatibility form. Scripts that are written without spaces give each character and each pair
 * of neighbours, so no dictionary is needed.
 *
 * themes/base/static/js/search-words.js reads queries by the same rules; a test compares them. */
#pragma once

#include "base/str.h"

enum {
    /* Longer words are cut to this many characters. */
    WORD_LENGTH = 24,
    WORD_SIZE = WORD_LENGTH * 4,
    /* This many bytes can be read from the start of a folded word, however short it is. */
    WORD_PADDING = 16,
    /* An index has at most one shard for each bucket. */
    WORD_BUCKETS = 1024,
};

typedef struct {
    Str folded;
    Str source;     /* where it stands in the text */
    bool is_spaced; /* false for characters and pairs */
} Word;

typedef void WordVisitor(void *context, const Word *word);

void words_visit(Str text, WordVisitor *visit, void *context);

/* Copies a folded word. It may write WORD_PADDING bytes for a shorter one, which is quicker. */
static inline void word_copy(char *to, Str folded) {
    if (folded.length <= WORD_PADDING)
        memcpy(to, folded.data, WORD_PADDING);
    else
        memcpy(to, folded.data, folded.length);
}

/* The word up to its first digit after four characters: "isbn" for "isbn97801", else all of it. */
Str word_stem(Str folded);

/* A word's first three characters choose four buckets, and its fourth chooses among those. So all
 * the words that start with what a reader has typed are found together. A word that is longer
 * than its stem is placed by all its characters, as serial numbers would crowd one bucket. */
unsigned word_bucket(Str folded);

/* Turns the words of each page into the pages of each word, for a run of shards at once. The zero
 * value is empty, and one gathering is meant to be filled again and again. */
#pragma once

#include "search/postings.h"
#include "search/word_table.h"

typedef struct {
    uint32_t word; /* its number */
    Posting posting;
} Occurrence;

typedef struct {
    WordTable words;
    ARRAY(Occurrence) occurrences;
    ARRAY(PostingList) lists; /* by shard, and then by word */
    Posting *postings;        /* what the lists point into */
} Gathering;

void gathering_finish(Gathering *gathering);

/* Replaces what it held with the terms in parts [first, end) of the pages that have terms. Each
 * shard is `width` buckets wide. */
void gathering_fill(Gathering *gathering, const SearchIndex *index, unsigned first, unsigned end,
                    unsigned width);

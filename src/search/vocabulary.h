/* The distinct words of a page, with where and how often each appears. The zero value is empty,
 * and one vocabulary is meant to be filled again and again. */
#pragma once

#include "search/word_table.h"

enum {
    /* Prefixes of up to this many characters, of words in titles and headings, are words too.
     * So is the stem of any word that is longer than its stem. */
    PREFIX_LENGTH = 3,
    /* Ends such a prefix. */
    PREFIX_MARK = '*',
};

typedef enum {
    FIELD_TEXT,
    FIELD_HEADING,
    FIELD_TITLE,
} Field;

typedef struct {
    Str first;   /* its first appearance in FIELD_TEXT, if it has one */
    Field field; /* the highest that it appears in */
    uint32_t count, bucket;
} VocabularyEntry;

typedef struct {
    WordTable words;
    ARRAY(VocabularyEntry) entries; /* by the numbers of the words */
    Field field;                    /* being read */
    size_t title_words;
} Vocabulary;

void vocabulary_finish(Vocabulary *vocabulary);

/* Replaces what it held. `lines` is in the form of plain.h, and the entries point into it. */
void vocabulary_read(Vocabulary *vocabulary, Str title, Str lines);

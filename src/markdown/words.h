/* Counts words in text that arrives in pieces. A word is a run without spaces that has a letter or
 * digit. Chinese and Japanese put no spaces between words, so each of their characters is one. */
#pragma once

#include "base/str.h"

/* Start with the zero value. */
typedef struct {
    size_t count;
    bool in_word;
} WordCount;

void words_add(WordCount *words, Str text);

/* The same, faster, for text after which 16 bytes may be read. */
void words_add_padded(WordCount *words, Str text);

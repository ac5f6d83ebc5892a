/* Counts words in text that arrives in pieces. A word is a run without spaces that has a letter or
 * digit. Chinese and Japanese put no spaces between words, so each of their characters is one. */
#pragma once

#include "base/bytes.h"
#include "base/str.h"

/* Start with the zero value. */
typedef struct {
    size_t count;
    bool in_word;
} WordCount;

void words_add(WordCount *words, Str text);

/* The same, faster, for text after which 16 bytes may be read. */
void words_add_padded(WordCount *words, Str text);

/* Adds the first `length` of `bytes`, which are ASCII. */
static inline void words_add_ascii(WordCount *words, Bytes bytes, unsigned length) {
    Bytes folded = bytes | 0x20;
    unsigned all = (1U << length) - 1, spaces = ~bytes_mask(bytes > ' ') & all;
    unsigned letters =
        all & bytes_mask(((folded > '`') & (folded < '{')) | ((bytes > '/') & (bytes < ':')));
    /* One bit where each run starts. Adding the punctuation carries it along to the run's first
     * letter, to the space after a run that has none, or out at the top. */
    unsigned firsts = (spaces << 1 | !words->in_word) + (all & ~spaces & ~letters);
    words->in_word = !(firsts >> length);
    /* Not every x86-64 has an instruction that counts bits. No two of these are neighbours. */
    unsigned bits = firsts & letters;
    bits = (bits | bits >> 1) & 0x5555;
    bits = (bits + (bits >> 2)) & 0x3333;
    words->count += bits * 0x1111 >> 12 & 0xF;
}

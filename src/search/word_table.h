/* Numbers the distinct words that it is given, from 0. The zero value is empty.
 *
 * It is asked once for every word of a site. Nearly all fit sixteen bytes, so it hashes and
 * compares them as two integers, with no branch on their length. */
#pragma once

#include "base/array.h"
#include "base/buffer.h"

typedef struct {
    uint64_t head[2];       /* the first sixteen bytes, with zeros after a shorter word */
    uint32_t start, length; /* in `text` */
} WordKey;

typedef struct {
    ARRAY(WordKey) keys;
    Buffer text;
    uint32_t *slots; /* a word's number plus one, or 0 */
    size_t capacity;
} WordTable;

void word_table_finish(WordTable *table);
void word_table_clear(WordTable *table);

/* The word's number, which for a new word is how many there were. The word is copied. It has no
 * NUL, and WORD_PADDING bytes can be read from its start. */
uint32_t word_table_add(WordTable *table, Str word);

/* Valid until a word is added. */
static inline Str word_table_word(const WordTable *table, size_t number) {
    const WordKey *key = &table->keys.items[number];
    return (Str){table->text.data + key->start, key->length};
}

#include "search/word_table.h"

#include "base/hash.h"
#include "search/words.h"

/* Linear probing in a table that is at most a quarter full, so that a first guess is mostly right.
 */
enum {
    USUAL_CAPACITY = 4096,
    SLOTS_PER_WORD = 4,
    HEAD_SIZE = 2 * sizeof(uint64_t),
};

_Static_assert((int)HEAD_SIZE <= (int)WORD_PADDING, "a head is loaded whole");

void word_table_finish(WordTable *table) {
    ARRAY_FINISH(&table->keys);
    buffer_finish(&table->text);
    free(table->slots);
    *table = (WordTable){0};
}

void word_table_clear(WordTable *table) {
    table->keys.count = table->text.length = 0;
    if (!table->slots)
        return;
    table->capacity = USUAL_CAPACITY;
    memset(table->slots, 0, table->capacity * sizeof *table->slots);
}

static inline size_t first_slot(const WordTable *table, const uint64_t head[2], Str word) {
    Hash hash = word.length < HEAD_SIZE ? hash_mix(head[1], head[0]) : hash_str(word);
    return hash & (table->capacity - 1);
}

static void grow(WordTable *table) {
    table->capacity = table->capacity ? 2 * table->capacity : USUAL_CAPACITY;
    free(table->slots);
    table->slots = memory_zeroed(table->capacity, sizeof *table->slots);
    for (size_t i = 0; i < table->keys.count; i++) {
        size_t slot = first_slot(table, table->keys.items[i].head, word_table_word(table, i));
        while (table->slots[slot])
            slot = (slot + 1) & (table->capacity - 1);
        table->slots[slot] = (uint32_t)i + 1;
    }
}

static void append(WordTable *table, const uint64_t head[2], Str word) {
    ARRAY_PUSH(&table->keys,
               (WordKey){{head[0], head[1]}, (uint32_t)table->text.length, (uint32_t)word.length});
    word_copy(buffer_reserve(&table->text, word.length + WORD_PADDING), word);
    table->text.length += word.length;
}

uint32_t word_table_add(WordTable *table, Str word) {
    static const uint8_t masks[2 * HEAD_SIZE] = {255, 255, 255, 255, 255, 255, 255, 255,
                                                 255, 255, 255, 255, 255, 255, 255, 255};
    uint64_t head[2], keep[2];
    memcpy(head, word.data, HEAD_SIZE);
    memcpy(keep, masks + (word.length < HEAD_SIZE ? HEAD_SIZE - word.length : 0), HEAD_SIZE);
    head[0] &= keep[0];
    head[1] &= keep[1];

    if (table->keys.count * SLOTS_PER_WORD >= table->capacity)
        grow(table);
    size_t slot = first_slot(table, head, word);
    for (; table->slots[slot]; slot = (slot + 1) & (table->capacity - 1)) {
        uint32_t number = table->slots[slot] - 1;
        const WordKey *key = &table->keys.items[number];
        if (((key->head[0] ^ head[0]) | (key->head[1] ^ head[1])) == 0 &&
            (word.length < HEAD_SIZE || str_equal(word, word_table_word(table, number))))
            return number;
    }
    append(table, head, word);
    table->slots[slot] = (uint32_t)table->keys.count;
    return table->slots[slot] - 1;
}

#include "highlight/tables.h"

unsigned word_table_find_hashed(unsigned table, Str word, uint32_t hash, unsigned absent) {
    const WordTable *words = &highlight_word_tables[table];
    const uint32_t *slots = highlight_word_slots + words->first_slot;
    /* Probing never wraps: the generator ends each table with an empty slot. */
    for (size_t at = (uint64_t)hash * words->slot_count >> 32; slots[at]; at++) {
        const unsigned char *record = (const unsigned char *)highlight_text + slots[at];
        Str known = {(const char *)record + 3, record[0]};
        if (known.length == word.length &&
            (words->ignores_case ? str_equal_ignoring_case(known, word) : str_equal(known, word)))
            return record[1] | (unsigned)record[2] << 8;
    }
    return absent;
}

unsigned word_table_find(unsigned table, Str word, unsigned absent) {
    if (word.length > WORD_LONGEST)
        return absent;
    uint32_t hash = 0;
    for (size_t i = 0; i < word.length; i++)
        hash = word_hash_add(hash, word.data[i]);
    return word_table_find_hashed(table, word, hash, absent);
}

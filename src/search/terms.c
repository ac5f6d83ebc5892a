#include "search/terms.h"

_Static_assert(WORD_SIZE < 1 << 7 && TERMS_PART_BUCKETS == 1 << 5, "a term's header has room");

static unsigned weight_of(const VocabularyEntry *entry) {
    uint32_t count = entry->count;
    return 5 * entry->field + (count > 1) + (count > 2) + (count > 5) + (count > 12);
}

Terms *terms_pack(Arena *arena, const Vocabulary *vocabulary) {
    const VocabularyEntry *entries = vocabulary->entries.items;
    uint32_t places[TERMS_PARTS + 1] = {0};
    for (size_t i = 0; i < vocabulary->entries.count; i++)
        places[entries[i].bucket / TERMS_PART_BUCKETS + 1] +=
            TERM_HEADER + word_table_word(&vocabulary->words, i).length;
    for (size_t part = 0; part < TERMS_PARTS; part++)
        places[part + 1] += places[part];

    Terms *terms = arena_allocate(arena, sizeof *terms + places[TERMS_PARTS] + WORD_PADDING);
    memcpy(terms->starts, places, sizeof places);
    memset(terms->bytes + places[TERMS_PARTS], 0, WORD_PADDING);
    for (size_t i = 0; i < vocabulary->entries.count; i++) {
        Str word = word_table_word(&vocabulary->words, i);
        unsigned part = entries[i].bucket / TERMS_PART_BUCKETS;
        unsigned header = word.length | weight_of(&entries[i]) << 7 |
                          entries[i].bucket % TERMS_PART_BUCKETS << 11;
        char *term = terms->bytes + places[part];
        term[0] = (char)header;
        term[1] = (char)(header >> 8);
        places[part] += TERM_HEADER + word.length;
        if (terms->starts[part + 1] - places[part] >= WORD_PADDING)
            word_copy(term + TERM_HEADER, word);
        else
            memcpy(term + TERM_HEADER, word.data, word.length);
    }
    return terms;
}

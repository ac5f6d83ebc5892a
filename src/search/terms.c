#include "search/terms.h"

_Static_assert(WORD_SIZE < 1 << 7 && TERMS_PART_BUCKETS == 1 << 5, "a term's header has room");

/* A text of class N has at most 384 * sqrt(2)^N bytes. The last class is for abridged ones. */
static unsigned size_class(size_t size) {
    unsigned class = 0;
    while (class < 15 && size > (size_t)(class % 2 ? 543 : 384) << class / 2)
        class += 1;
    return class;
}

_Static_assert(384 << 14 / 2 == TEXT_LIMIT, "class 14 ends at the limit");

static unsigned weight_of(const VocabularyEntry *entry) {
    uint32_t count = entry->count;
    return 5 * entry->field + (count > 1) + (count > 2) + (count > 5) + (count > 12);
}

void terms_write(Buffer *out, const Vocabulary *vocabulary, size_t text_size) {
    uint32_t places[WORD_BUCKETS + 1] = {TERMS_START};
    for (size_t i = 0; i < vocabulary->entries.count; i++) {
        const VocabularyEntry *entry = vocabulary->entries.items[i];
        places[entry->bucket + 1] += TERM_HEADER + entry->word.length;
    }
    for (size_t bucket = 0; bucket < WORD_BUCKETS; bucket++)
        places[bucket + 1] += places[bucket];

    size_t size = places[WORD_BUCKETS];
    char *terms = buffer_reserve(out, size + TERMS_PADDING);
    out->length += size + TERMS_PADDING;
    memset(terms + size, 0, TERMS_PADDING);
    size_t title_words = vocabulary->title_words < 15 ? vocabulary->title_words : 15;
    terms[0] = (char)(size_class(text_size) << 4 | title_words);
    for (size_t part = 0; part < TERMS_PARTS; part++) {
        uint32_t start = htole32(places[part * TERMS_PART_BUCKETS]);
        memcpy(terms + 1 + 4 * part, &start, sizeof start);
    }
    for (size_t i = 0; i < vocabulary->entries.count; i++) {
        const VocabularyEntry *entry = vocabulary->entries.items[i];
        char *term = terms + places[entry->bucket];
        uint16_t header = htole16(entry->word.length | weight_of(entry) << 7 |
                                  entry->bucket % TERMS_PART_BUCKETS << 11);
        memcpy(term, &header, TERM_HEADER);
        memcpy(term + TERM_HEADER, entry->word.data, entry->word.length);
        places[entry->bucket] += TERM_HEADER + entry->word.length;
    }
}

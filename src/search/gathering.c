#include "search/gathering.h"

#include "search/terms.h"

enum {
    /* A part is a few bytes of each page, so reading it would wait mostly for memory. */
    PREFETCH_DISTANCE = 4
};

void gathering_finish(Gathering *gathering) {
    word_table_finish(&gathering->words);
    ARRAY_FINISH(&gathering->occurrences);
    ARRAY_FINISH(&gathering->lists);
    free(gathering->postings);
    *gathering = (Gathering){0};
}

/* GCC would drop a call to this, as one that has no effect. */
__attribute__((always_inline)) static inline void prefetch(const SearchIndex *index, size_t page,
                                                           unsigned part) {
    if (page + 2 * (size_t)PREFETCH_DISTANCE >= index->count)
        return;
    const Terms *near = index->entries[page + PREFETCH_DISTANCE].terms;
    const Terms *far = index->entries[page + 2 * (size_t)PREFETCH_DISTANCE].terms;
    if (far)
        __builtin_prefetch(&far->starts[part]);
    if (near) {
        __builtin_prefetch(near->bytes + near->starts[part]);
        __builtin_prefetch(near->bytes + near->starts[part + 1]);
    }
}

static void add_term(Gathering *gathering, Term term, size_t page, unsigned width) {
    uint32_t word = word_table_add(&gathering->words, term.word);
    if (word == gathering->lists.count)
        ARRAY_PUSH(&gathering->lists, (PostingList){.shard = term.bucket / width});
    gathering->lists.items[word].count++;
    ARRAY_PUSH(&gathering->occurrences, (Occurrence){word, posting_of(page, term.weight)});
}

/* The occurrences are in the order of their pages, and stay so within each list. */
static void deal_into_lists(Gathering *gathering) {
    Posting *next = gathering->postings =
        memory_resize(gathering->postings, gathering->occurrences.count + 1, sizeof(Posting));
    for (size_t i = 0; i < gathering->lists.count; i++) {
        PostingList *list = &gathering->lists.items[i];
        list->word = word_table_word(&gathering->words, i);
        list->items = next;
        next += list->count;
        list->count = 0;
    }
    for (size_t i = 0; i < gathering->occurrences.count; i++) {
        Occurrence occurrence = gathering->occurrences.items[i];
        PostingList *list = &gathering->lists.items[occurrence.word];
        list->items[list->count++] = occurrence.posting;
    }
}

static int compare_lists(const void *a, const void *b) {
    const PostingList *left = a, *right = b;
    if (left->shard != right->shard)
        return left->shard < right->shard ? -1 : 1;
    return str_compare(left->word, right->word);
}

void gathering_fill(Gathering *gathering, const SearchIndex *index, unsigned first, unsigned end,
                    unsigned width) {
    word_table_clear(&gathering->words);
    gathering->occurrences.count = gathering->lists.count = 0;
    for (size_t page = 0; page < index->count; page++) {
        const Terms *terms = index->entries[page].terms;
        prefetch(index, page, first);
        for (unsigned part = first; terms && part < end; part++)
            for (Str rest = terms_part(terms, part); rest.length;)
                add_term(gathering, terms_take(&rest, part), page, width);
    }
    deal_into_lists(gathering);
    ARRAY_SORT(&gathering->lists, compare_lists);
}

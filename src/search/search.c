/* The files of an index:
 *
 *     index.bin    shard 0: the format's version, log2 of the number of word shards, and then the
 *                  summary of each page (terms.h)
 *     words/N.bin  shard N + 1: the words of a run of buckets (postings.h)
 *     pages/N.txt  a line with the URL, a line with the title, and then the text (plain.h) */
#include "search/search.h"

#include "search/abridge.h"
#include "search/plain.h"
#include "search/postings.h"
#include "search/terms.h"

enum {
    FORMAT_VERSION = 1,
    PAGES_PER_SHARD = 20,
    /* Reading a shard's terms takes a few bytes from each page, so it waits mostly for memory. */
    PREFETCH_DISTANCE = 8,
};

struct SearchWorker {
    Buffer lines;
    Vocabulary vocabulary;
    Postings postings;
};

SearchWorker *search_worker_create(void) {
    return memory_zeroed(1, sizeof(SearchWorker));
}

void search_worker_destroy(SearchWorker *worker) {
    if (!worker)
        return;
    buffer_finish(&worker->lines);
    vocabulary_finish(&worker->vocabulary);
    postings_finish(&worker->postings);
    free(worker);
}

static Str read_lines(SearchWorker *worker, const SearchPage *page) {
    worker->lines.length = 0;
    plain_from_html(&worker->lines, page->html);
    return buffer_str(&worker->lines);
}

void search_write_terms(SearchWorker *worker, const SearchPage *page, Buffer *out) {
    Str lines = read_lines(worker, page);
    vocabulary_read(&worker->vocabulary, page->title, lines);
    terms_write(out, &worker->vocabulary, lines.length);
}

void search_write_text(SearchWorker *worker, const SearchPage *page, Buffer *out) {
    plain_append_field(out, page->url);
    buffer_append_byte(out, '\n');
    plain_append_field(out, page->title);
    buffer_append_byte(out, '\n');
    Str lines = read_lines(worker, page);
    if (lines.length <= TEXT_LIMIT) {
        buffer_append(out, lines);
        return;
    }
    vocabulary_read(&worker->vocabulary, page->title, lines);
    abridge(out, lines, &worker->vocabulary, TEXT_LIMIT);
}

/* There are 2 to the power of this many word shards. */
static unsigned shard_bits(size_t page_count) {
    unsigned bits = 0;
    while (1U << bits < WORD_BUCKETS && (size_t)PAGES_PER_SHARD << bits < page_count)
        bits++;
    return bits;
}

size_t search_shard_count(size_t page_count) {
    return 1 + ((size_t)1 << shard_bits(page_count));
}

Str search_text_name(Arena *arena, size_t page) {
    return arena_format(arena, "pages/%zu.txt", page);
}

Str search_shard_name(Arena *arena, size_t shard) {
    return shard ? arena_format(arena, "words/%zu.bin", shard - 1)
                 : arena_copy(arena, STR("index.bin"));
}

/* Nearly every term fits sixteen bytes with its header, and is hashed without a branch on its size.
 * The padding after the terms makes the load safe. */
static inline Hash hash_term(Hash seed, const Term *term) {
    static const uint8_t masks[32] = {255, 255, 255, 255, 255, 255, 255, 255,
                                      255, 255, 255, 255, 255, 255, 255, 255};
    Str whole = {term->word.data - TERM_HEADER, term->word.length + TERM_HEADER};
    uint64_t halves[2], keep[2];
    if (whole.length > sizeof halves)
        return hash_mix_str(seed, whole);
    memcpy(halves, whole.data, sizeof halves);
    memcpy(keep, masks + sizeof halves - whole.length, sizeof keep);
    return hash_mix(seed ^ le64toh(halves[0] & keep[0]), le64toh(halves[1] & keep[1]));
}

/* A digest is the XOR of a hash for each term of each page, so doing this twice undoes it. */
static void toggle_page(Str terms, size_t page, unsigned bits, Hash *digests) {
    Hash seed = hash_mix(FORMAT_VERSION, page);
    digests[0] ^= hash_mix(seed, terms_summary(terms));
    for (unsigned part = 0; part < TERMS_PARTS; part++) {
        TermCursor cursor = terms_open(terms, part);
        for (Term term; terms_next(&cursor, &term);)
            digests[1 + (term.bucket << bits) / WORD_BUCKETS] ^= hash_term(seed, &term);
    }
}

void search_digest_shards(const SearchIndex *index, Hash *digests) {
    for (size_t shard = 0, count = search_shard_count(index->count); shard < count; shard++)
        digests[shard] = hash_mix(index->count, shard);
    unsigned bits = shard_bits(index->count);
    for (size_t page = 0; page < index->count; page++)
        toggle_page(index->terms[page], page, bits, digests);
}

void search_update_digests(const SearchIndex *index, size_t page, Str old_terms, Hash *digests) {
    toggle_page(old_terms, page, shard_bits(index->count), digests);
    toggle_page(index->terms[page], page, shard_bits(index->count), digests);
}

static void write_summaries(const SearchIndex *index, Buffer *out) {
    buffer_append_byte(out, FORMAT_VERSION);
    buffer_append_byte(out, (char)shard_bits(index->count));
    for (size_t page = 0; page < index->count; page++)
        buffer_append_byte(out, (char)terms_summary(index->terms[page]));
}

/* Adds the terms in buckets [first, end) of every page. */
static void gather(Postings *postings, const SearchIndex *index, unsigned first, unsigned end) {
    unsigned first_part = first / TERMS_PART_BUCKETS;
    for (size_t page = 0; page < index->count; page++) {
        if (page + 2 * PREFETCH_DISTANCE < index->count) {
            Str later = index->terms[page + 2 * PREFETCH_DISTANCE];
            if (later.length >= TERMS_START)
                __builtin_prefetch(later.data + 1 + 4 * first_part);
            __builtin_prefetch(terms_open(index->terms[page + PREFETCH_DISTANCE], first_part).next);
        }
        for (unsigned part = first_part; part * TERMS_PART_BUCKETS < end; part++) {
            TermCursor cursor = terms_open(index->terms[page], part);
            for (Term term; terms_next(&cursor, &term) && term.bucket < end;)
                if (term.bucket >= first)
                    postings_add(postings, term.word, (uint32_t)page, term.weight);
        }
    }
}

void search_write_shard(SearchWorker *worker, const SearchIndex *index, size_t shard, Buffer *out) {
    if (shard == 0) {
        write_summaries(index, out);
        return;
    }
    unsigned width = WORD_BUCKETS >> shard_bits(index->count);
    gather(&worker->postings, index, (unsigned)(shard - 1) * width, (unsigned)shard * width);
    postings_write(&worker->postings, index->count, out);
}

/* The files of an index:
 *
 *     index.bin    shard 0: the format's version, log2 of the number of word shards, and then a
 *                  summary of each page: the size class of its text, times 16, plus the number of
 *                  words in its title
 *     words/N.bin  shard N + 1: the words of a run of buckets (postings.h)
 *     pages/N.txt  a line with the URL, a line with the title, and then the text (plain.h) */
#include "search/search.h"

#include "search/abridge.h"
#include "search/gathering.h"
#include "search/plain.h"
#include "search/terms.h"

enum {
    FORMAT_VERSION = 1,
    PAGES_PER_SHARD = 20,
    /* A page's digest is a hash of each part of its terms, and then its summary. */
    DIGEST_SIZE = TERMS_PARTS * sizeof(Hash) + 1,
};

struct SearchWorker {
    Buffer lines;
    Vocabulary vocabulary;
    Gathering gathering;
    /* The shard that the rest of the gathering starts with, from this list on. */
    const SearchIndex *index;
    size_t next_shard, next_list;
};

SearchWorker *search_worker_create(void) {
    return memory_zeroed(1, sizeof(SearchWorker));
}

void search_worker_destroy(SearchWorker *worker) {
    if (!worker)
        return;
    buffer_finish(&worker->lines);
    vocabulary_finish(&worker->vocabulary);
    gathering_finish(&worker->gathering);
    free(worker);
}

/* A text of class N has at most 768 * sqrt(2)^N bytes. The last class is for abridged ones. */
static unsigned size_class(size_t size) {
    unsigned class = 0;
    while (class < 15 && size > (size_t)(class % 2 ? 1086 : 768) << class / 2)
        class += 1;
    return class;
}

_Static_assert(768 << 14 / 2 == SEARCH_TEXT_LIMIT, "class 14 ends at the limit");

static Str digest_page(const SearchWorker *worker, const Terms *terms, size_t page, Arena *arena) {
    char *digest = arena_allocate(arena, DIGEST_SIZE);
    for (unsigned part = 0; part < TERMS_PARTS; part++) {
        Hash hash = hash_mix(hash_str(terms_part(terms, part)), page);
        memcpy(digest + part * sizeof hash, &hash, sizeof hash);
    }
    size_t title_words = worker->vocabulary.title_words;
    digest[DIGEST_SIZE - 1] =
        (char)(size_class(worker->lines.length) << 4 | (title_words < 15 ? title_words : 15));
    return (Str){digest, DIGEST_SIZE};
}

SearchEntry search_read_page(SearchWorker *worker, const SearchPage *page, Arena *arena,
                             Buffer *text) {
    worker->lines.length = 0;
    plain_from_html(&worker->lines, page->html);
    Str lines = buffer_str(&worker->lines);
    vocabulary_read(&worker->vocabulary, page->title, lines);

    plain_append_field(text, page->url);
    buffer_append_byte(text, '\n');
    plain_append_field(text, page->title);
    buffer_append_byte(text, '\n');
    if (lines.length <= SEARCH_TEXT_LIMIT)
        buffer_append(text, lines);
    else
        abridge(text, lines, &worker->vocabulary, SEARCH_TEXT_LIMIT);

    const Terms *terms = terms_pack(arena, &worker->vocabulary);
    return (SearchEntry){digest_page(worker, terms, page->number, arena), terms};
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

void search_text_name(Buffer *out, size_t page) {
    buffer_append(out, STR("pages/"));
    buffer_append_integer(out, (int64_t)page);
    buffer_append(out, STR(".txt"));
}

void search_shard_name(Buffer *out, size_t shard) {
    if (shard == 0) {
        buffer_append(out, STR("index.bin"));
        return;
    }
    buffer_append(out, STR("words/"));
    buffer_append_integer(out, (int64_t)shard - 1);
    buffer_append(out, STR(".bin"));
}

/* The parts [first, end) that have the words of a word shard, which is `width` buckets wide. */
typedef struct {
    unsigned first, end, width;
} Parts;

static Parts parts_of(size_t page_count, size_t shard) {
    unsigned width = WORD_BUCKETS >> shard_bits(page_count), bucket = (unsigned)(shard - 1) * width;
    return (Parts){bucket / TERMS_PART_BUCKETS, (bucket + width - 1) / TERMS_PART_BUCKETS + 1,
                   width};
}

static uint8_t summary_of(const SearchEntry *entry) {
    return entry->digest.length == DIGEST_SIZE ? (uint8_t)entry->digest.data[DIGEST_SIZE - 1] : 0;
}

void search_digest_shards(const SearchIndex *index, Hash *digests) {
    Hash of_parts[TERMS_PARTS] = {0};
    digests[0] = index->count;
    for (size_t page = 0; page < index->count; page++) {
        const SearchEntry *entry = &index->entries[page];
        digests[0] = hash_mix(digests[0], summary_of(entry));
        if (entry->digest.length != DIGEST_SIZE)
            continue;
        Hash hashes[TERMS_PARTS];
        memcpy(hashes, entry->digest.data, sizeof hashes);
        for (unsigned part = 0; part < TERMS_PARTS; part++)
            of_parts[part] ^= hashes[part];
    }
    for (size_t shard = 1, count = search_shard_count(index->count); shard < count; shard++) {
        Parts parts = parts_of(index->count, shard);
        digests[shard] = index->count;
        for (unsigned part = parts.first; part < parts.end; part++)
            digests[shard] = hash_mix(digests[shard], of_parts[part]);
    }
}

bool search_shard_follows(size_t page_count, size_t shard) {
    return shard > 1 && parts_of(page_count, shard).first == parts_of(page_count, shard - 1).first;
}

static void write_summaries(const SearchIndex *index, Buffer *out) {
    buffer_append_byte(out, FORMAT_VERSION);
    buffer_append_byte(out, (char)shard_bits(index->count));
    for (size_t page = 0; page < index->count; page++)
        buffer_append_byte(out, (char)summary_of(&index->entries[page]));
}

void search_write_shard(SearchWorker *worker, const SearchIndex *index, size_t shard, Str earlier,
                        Buffer *out) {
    if (shard == 0) {
        write_summaries(index, out);
        return;
    }
    Gathering *gathering = &worker->gathering;
    if (worker->index != index || worker->next_shard != shard ||
        !search_shard_follows(index->count, shard)) {
        Parts parts = parts_of(index->count, shard);
        gathering_fill(gathering, index, parts.first, parts.end, parts.width);
        worker->next_list = 0;
    }
    const PostingList *lists = gathering->lists.items;
    size_t start = worker->next_list;
    while (start < gathering->lists.count && lists[start].shard < shard - 1)
        start++;
    size_t end = start;
    while (end < gathering->lists.count && lists[end].shard == shard - 1)
        end++;
    postings_write(out, index, earlier, end > start ? lists + start : NULL, end - start);
    worker->index = index;
    worker->next_shard = shard + 1;
    worker->next_list = end;
}

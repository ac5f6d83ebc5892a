/* The search index: static files that the themes' script fetches a few of for each query.
 *
 * A page that is read gives its text, its terms and a digest. The build saves the digests and the
 * shards. The next one learns from the digests which shards an edit touched, and amends those with
 * the terms of the edited pages alone. A shard is the same bytes by either route.
 *
 * All functions are safe from any thread. Each language has an index of its own, in a folder
 * "search/" below the language's root. */
#pragma once

#include "base/arena.h"
#include "base/buffer.h"
#include "base/hash.h"

enum {
    /* The most bytes of text that are published for one page. */
    SEARCH_TEXT_LIMIT = 96 << 10
};

/* One thread's working memory. */
typedef struct SearchWorker SearchWorker;

SearchWorker *search_worker_create(void);
void search_worker_destroy(SearchWorker *worker);

typedef struct {
    size_t number;  /* its place in the index */
    Str title, url; /* `url` is from the host's root */
    Str html;       /* the page's content */
} SearchPage;

/* What an index knows of one page. The zero value is a number that no page has. */
typedef struct {
    Str digest;                /* in a private form; it does not depend on the URL */
    const struct Terms *terms; /* NULL if the page is kept: its words are in the earlier shards */
} SearchEntry;

static inline bool search_entry_is_kept(const SearchEntry *entry) {
    return entry->digest.length && !entry->terms;
}

/* Appends to `text` what a result shows of the page, which is stored at search_text_name. */
SearchEntry search_read_page(SearchWorker *worker, const SearchPage *page, Arena *arena,
                             Buffer *text);

typedef struct {
    SearchEntry *entries; /* by number */
    size_t count;
} SearchIndex;

/* Besides a text for each page, an index is this many shards. */
size_t search_shard_count(size_t page_count);

/* Append the names of files inside "search/". */
void search_text_name(Buffer *out, size_t page);
void search_shard_name(Buffer *out, size_t shard);

/* Sets a hash for each shard that changes whenever its bytes would. Far cheaper than writing. */
void search_digest_shards(const SearchIndex *index, Hash *digests);

/* Whether a shard shares work with the one before, if one worker writes both in turn. */
bool search_shard_follows(size_t page_count, size_t shard);

/* `earlier` is this shard of the index, of the same count, that the kept pages were last part of.
 * A shard that no word falls in is empty, and is published all the same. */
void search_write_shard(SearchWorker *worker, const SearchIndex *index, size_t shard, Str earlier,
                        Buffer *out);

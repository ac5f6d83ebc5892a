/* The search index: static files that the themes' script fetches a few of for each query.
 *
 * Each page is boiled down once to its terms, which the build saves. The index is made from those
 * alone, so an edit never parses another page. All functions are pure, and safe from any thread.
 * Each language has an index of its own, in a folder "search/" below the language's root. */
#pragma once

#include "base/arena.h"
#include "base/buffer.h"
#include "base/hash.h"

/* One thread's working memory. */
typedef struct SearchWorker SearchWorker;

SearchWorker *search_worker_create(void);
void search_worker_destroy(SearchWorker *worker);

typedef struct {
    Str title, url; /* `url` is from the host's root */
    Str html;       /* the page's content */
} SearchPage;

/* Appends a page's terms, in a private form. They do not depend on its URL. */
void search_write_terms(SearchWorker *worker, const SearchPage *page, Buffer *out);

/* Appends what a result shows of a page. It is stored at search_text_name. */
void search_write_text(SearchWorker *worker, const SearchPage *page, Buffer *out);

/* The terms of every page. A page's number is its place here. */
typedef struct {
    const Str *terms;
    size_t count;
} SearchIndex;

/* Besides a text for each page, an index is this many shards. */
size_t search_shard_count(size_t page_count);

/* Names of files inside "search/". */
Str search_text_name(Arena *arena, size_t page);
Str search_shard_name(Arena *arena, size_t shard);

/* Sets a hash for each shard that changes whenever its bytes would. Far cheaper than writing. */
void search_digest_shards(const SearchIndex *index, Hash *digests);

/* Gives the same digests without reading the other pages, when they were right for an index that
 * differed only in having `old_terms` at `page`. Call it once for each page that changed. */
void search_update_digests(const SearchIndex *index, size_t page, Str old_terms, Hash *digests);

/* A shard that no word falls in is empty, and is published all the same. */
void search_write_shard(SearchWorker *worker, const SearchIndex *index, size_t shard, Buffer *out);

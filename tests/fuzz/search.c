/* Any bytes as a page's HTML, and as a saved shard. */
#include <stdlib.h>

#include "search/abridge.h"
#include "search/plain.h"
#include "search/search.h"

/* The second page is kept, so the shard must come out the same from itself. */
static void write_index(SearchWorker *worker, const SearchPage *page, Str any_shard) {
    Arena arena = {0};
    Buffer text = {0}, whole = {0}, amended = {0};
    SearchEntry entries[20] = {search_read_page(worker, page, &arena, &text)};
    entries[1] = entries[19] = entries[0];
    SearchIndex index = {entries, COUNT_OF(entries)};
    search_write_shard(worker, &index, 1, STR(""), &whole);
    entries[1].terms = NULL;
    search_write_shard(worker, &index, 1, buffer_str(&whole), &amended);
    if (!str_equal(buffer_str(&whole), buffer_str(&amended)))
        abort();
    search_write_shard(worker, &index, 1, any_shard, &amended);
    buffer_finish(&text);
    buffer_finish(&whole);
    buffer_finish(&amended);
    arena_finish(&arena);
}

static void require_three_fields_a_line(Str lines) {
    size_t separators = 0;
    for (size_t i = 0; i < lines.length; i++)
        if ((unsigned char)lines.data[i] < ' ' && lines.data[i] != "\t\t\n"[separators++ % 3])
            abort();
    if (separators % 3)
        abort();
}

static void abridge_to_half(Str lines) {
    Vocabulary vocabulary = {0};
    Buffer out = {0};
    vocabulary_read(&vocabulary, STR(""), lines);
    abridge(&out, lines, &vocabulary, lines.length / 2);
    if (out.length > lines.length / 2)
        abort();
    buffer_finish(&out);
    vocabulary_finish(&vocabulary);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Str input = {(const char *)data, size};
    SearchWorker *worker = search_worker_create();
    Buffer lines = {0};
    write_index(worker, &(SearchPage){0, str_slice(input, 0, size / 8), STR("/"), input}, input);
    plain_from_html(&lines, input);
    require_three_fields_a_line(buffer_str(&lines));
    abridge_to_half(buffer_str(&lines));
    buffer_finish(&lines);
    search_worker_destroy(worker);
    return 0;
}

/* Any bytes as a page's HTML, and as saved terms. */
#include <stdlib.h>

#include "search/abridge.h"
#include "search/plain.h"
#include "search/search.h"

static void write_index(SearchWorker *worker, Str terms) {
    SearchIndex index = {&terms, 1};
    Hash digests[2];
    search_digest_shards(&index, digests);
    Buffer shard = {0};
    search_write_shard(worker, &index, 0, &shard);
    search_write_shard(worker, &index, 1, &shard);
    buffer_finish(&shard);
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
    Buffer terms = {0}, lines = {0};
    SearchPage page = {str_slice(input, 0, size / 8), STR("/"), input};
    search_write_terms(worker, &page, &terms);
    write_index(worker, buffer_str(&terms));
    write_index(worker, input);
    plain_from_html(&lines, input);
    require_three_fields_a_line(buffer_str(&lines));
    abridge_to_half(buffer_str(&lines));
    buffer_finish(&terms);
    buffer_finish(&lines);
    search_worker_destroy(worker);
    return 0;
}

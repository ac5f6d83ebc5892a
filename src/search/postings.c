#include "search/postings.h"

#include <endian.h>

typedef struct {
    uint32_t page, weight;
} Posting;

struct PostingList {
    Str word;
    ARRAY(Posting) pages;
};

typedef struct {
    Buffer *out;
    uint64_t pending;
    unsigned count; /* below 8 between calls */
} BitWriter;

void postings_finish(Postings *postings) {
    arena_finish(&postings->arena);
    map_finish(&postings->by_word);
    ARRAY_FINISH(&postings->lists);
    buffer_finish(&postings->bits);
}

void postings_add(Postings *postings, Str word, uint32_t page, unsigned weight) {
    MapEntry *slot = map_entry(&postings->by_word, word);
    PostingList *list = slot->value;
    if (!list) {
        slot->value = list = ARENA_NEW(&postings->arena, PostingList);
        list->word = word;
        ARRAY_PUSH(&postings->lists, list);
    } else if (list->pages.items[list->pages.count - 1].page == page) {
        return; /* only damaged terms have a word twice */
    }
    ARRAY_PUSH_IN(&postings->arena, &list->pages, (Posting){page, weight});
}

/* `count` is at most 56. */
static inline void write_bits(BitWriter *writer, uint64_t bits, unsigned count) {
    writer->pending |= bits << writer->count;
    writer->count += count;
    uint64_t bytes = htole64(writer->pending);
    memcpy(buffer_reserve(writer->out, sizeof bytes), &bytes, sizeof bytes);
    writer->out->length += writer->count / 8;
    writer->pending >>= writer->count / 8 * 8;
    writer->count %= 8;
}

static inline void write_rice(BitWriter *writer, uint32_t value, unsigned parameter) {
    uint32_t zeros = value >> parameter;
    for (; zeros > 16; zeros -= 16)
        write_bits(writer, 0, 16);
    uint64_t low = value & (((uint64_t)1 << parameter) - 1);
    write_bits(writer, (low << 1 | 1) << zeros, zeros + 1 + parameter);
}

static void write_list(Buffer *out, const PostingList *list, size_t page_count) {
    unsigned parameter = 0;
    while (list->pages.count << (parameter + 1) <= page_count)
        parameter++;
    BitWriter writer = {.out = out};
    uint32_t next = 0;
    for (size_t i = 0; i < list->pages.count; i++) {
        Posting posting = list->pages.items[i];
        write_rice(&writer, posting.page - next, parameter);
        write_rice(&writer, posting.weight, 0);
        next = posting.page + 1;
    }
    write_bits(&writer, 0, 7);
}

static void write_varint(Buffer *out, size_t number) {
    for (; number >= 0x80; number >>= 7)
        buffer_append_byte(out, (char)(number | 0x80));
    buffer_append_byte(out, (char)number);
}

static void write_word(Buffer *out, Str word, Str previous) {
    size_t shared = 0;
    while (shared < word.length && shared < previous.length &&
           word.data[shared] == previous.data[shared])
        shared++;
    buffer_append_byte(out, (char)shared);
    buffer_append_byte(out, (char)(word.length - shared));
    buffer_append(out, str_skip(word, shared));
}

static int compare_lists(const void *a, const void *b) {
    return str_compare((*(PostingList *const *)a)->word, (*(PostingList *const *)b)->word);
}

void postings_write(Postings *postings, size_t page_count, Buffer *out) {
    ARRAY_SORT(&postings->lists, compare_lists);
    Str previous = {0};
    for (size_t i = 0; i < postings->lists.count; i++) {
        const PostingList *list = postings->lists.items[i];
        postings->bits.length = 0;
        write_list(&postings->bits, list, page_count);
        write_word(out, list->word, previous);
        write_varint(out, list->pages.count);
        write_varint(out, postings->bits.length);
        buffer_append(out, buffer_str(&postings->bits));
        previous = list->word;
    }
    postings->lists.count = 0;
    map_finish(&postings->by_word);
    arena_rewind(&postings->arena, (ArenaMark){0});
}

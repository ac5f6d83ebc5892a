#include "search/postings.h"

#include <endian.h>

#include "search/words.h"

/* One word of a shard. */
typedef struct {
    Str word;
    size_t count;
    Str bits;
} Record;

typedef struct {
    Str rest;
    Record record; /* its word is empty at the end */
    char word[WORD_SIZE];
} ShardReader;

typedef struct {
    Buffer *out;
    const SearchIndex *index;
    char previous[WORD_SIZE];
    size_t previous_length;
    Posting *postings; /* room for one of each page */
    Buffer bits;
} ShardWriter;

static unsigned rice_parameter(size_t count, size_t page_count) {
    unsigned parameter = 0;
    while (count << (parameter + 1) <= page_count)
        parameter++;
    return parameter;
}

/* ---- Reading ---- */

static size_t take_varint(Str *rest) {
    size_t number = 0;
    for (unsigned shift = 0; rest->length && shift < 32; shift += 7) {
        uint8_t byte = (uint8_t)rest->data[0];
        *rest = str_skip(*rest, 1);
        number |= (size_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            break;
    }
    return number;
}

/* A record that does not fit ends the shard. */
static void read_record(ShardReader *reader) {
    size_t before = reader->record.word.length;
    reader->record = (Record){0};
    size_t shared = take_varint(&reader->rest), more = take_varint(&reader->rest);
    if (shared > before || more > WORD_SIZE - shared || more >= reader->rest.length)
        return;
    memcpy(reader->word + shared, reader->rest.data, more);
    Str rest = str_skip(reader->rest, more);
    size_t count = take_varint(&rest), size = take_varint(&rest);
    if (count == 0 || size == 0 || size > rest.length)
        return;
    reader->record = (Record){{reader->word, shared + more}, count, str_slice(rest, 0, size)};
    reader->rest = str_skip(rest, size);
}

/* At least 57 bits from the bit `at` on, with ones past the end. */
static inline uint64_t peek_bits(Str bits, size_t at) {
    uint64_t bytes = UINT64_MAX;
    if (at / 8 + sizeof bytes <= bits.length)
        memcpy(&bytes, bits.data + at / 8, sizeof bytes);
    else if (at / 8 < bits.length)
        memcpy(&bytes, bits.data + at / 8, bits.length - at / 8);
    return le64toh(bytes) >> at % 8;
}

static inline size_t read_rice(Str bits, size_t *at, unsigned parameter) {
    size_t zeros = 0;
    uint64_t ahead = peek_bits(bits, *at);
    for (; (uint16_t)ahead == 0; ahead = peek_bits(bits, *at)) {
        zeros += 16;
        *at += 16;
    }
    unsigned more = (unsigned)__builtin_ctzll(ahead);
    *at += more + 1 + parameter;
    return (zeros + more) << parameter | (ahead >> (more + 1) & (((uint64_t)1 << parameter) - 1));
}

/* Reads the postings of the pages that are kept, and returns how many they are. */
static size_t read_kept(const Record *record, const SearchIndex *index, Posting *out) {
    unsigned parameter = rice_parameter(record->count, index->count);
    size_t kept = 0;
    for (size_t i = 0, at = 0, page = 0; i < record->count; i++, page++) {
        page += read_rice(record->bits, &at, parameter);
        unsigned weight = read_rice(record->bits, &at, 0) & WEIGHT_MASK;
        if (page >= index->count)
            break;
        if (search_entry_is_kept(&index->entries[page]))
            out[kept++] = posting_of(page, weight);
    }
    return kept;
}

/* ---- Writing ---- */

typedef struct {
    char *next;
    uint64_t pending;
    unsigned count; /* below 8 between calls */
} BitWriter;

/* `count` is at most 56. */
static inline void write_bits(BitWriter *writer, uint64_t bits, unsigned count) {
    writer->pending |= bits << writer->count;
    writer->count += count;
    uint64_t bytes = htole64(writer->pending);
    memcpy(writer->next, &bytes, sizeof bytes);
    writer->next += writer->count / 8;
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

/* The result is in the writer's `bits`. */
static Str encode(ShardWriter *writer, const Posting *postings, size_t count) {
    unsigned parameter = rice_parameter(count, writer->index->count);
    /* The gaps' zeros come to under 2 bits a page, the rest of a gap to 29, and a weight to 16. */
    char *start = buffer_reserve(&writer->bits, 6 * count + 2 * sizeof(uint64_t));
    BitWriter bits = {start};
    uint32_t next = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t page = postings[i] >> WEIGHT_BITS;
        write_rice(&bits, page - next, parameter);
        write_rice(&bits, postings[i] & WEIGHT_MASK, 0);
        next = page + 1;
    }
    write_bits(&bits, 0, 7);
    return (Str){start, (size_t)(bits.next - start)};
}

static void write_varint(Buffer *out, size_t number) {
    for (; number >= 0x80; number >>= 7)
        buffer_append_byte(out, (char)(number | 0x80));
    buffer_append_byte(out, (char)number);
}

static void write_record(ShardWriter *writer, Record record) {
    Str word = record.word;
    size_t shared = 0;
    while (shared < word.length && shared < writer->previous_length &&
           word.data[shared] == writer->previous[shared])
        shared++;
    write_varint(writer->out, shared);
    write_varint(writer->out, word.length - shared);
    buffer_append(writer->out, str_skip(word, shared));
    write_varint(writer->out, record.count);
    write_varint(writer->out, record.bits.length);
    buffer_append(writer->out, record.bits);
    memcpy(writer->previous, word.data, word.length);
    writer->previous_length = word.length;
}

/* Writes a word of the earlier shard, with the fresh postings of that word. */
static void write_amended(ShardWriter *writer, Record record, const Posting *fresh, size_t added) {
    Posting *all = writer->postings;
    size_t kept = read_kept(&record, writer->index, all), count = kept + added;
    if (count == 0)
        return;
    if (added || kept != record.count) {
        for (size_t end = count; added;)
            all[--end] = kept && all[kept - 1] > fresh[added - 1] ? all[--kept] : fresh[--added];
        record = (Record){record.word, count, encode(writer, all, count)};
    }
    write_record(writer, record);
}

void postings_write(Buffer *out, const SearchIndex *index, Str earlier, const PostingList *fresh,
                    size_t count) {
    ShardWriter writer = {out, index};
    writer.postings = memory_allocate((index->count + 1) * sizeof(Posting));
    ShardReader reader = {earlier};
    read_record(&reader);
    for (size_t next = 0; next < count || reader.record.word.length;) {
        int order = next == count ? -1
                    : !reader.record.word.length
                        ? 1
                        : str_compare(reader.record.word, fresh[next].word);
        PostingList list = order < 0 ? (PostingList){0} : fresh[next++];
        if (order > 0) {
            write_record(&writer,
                         (Record){list.word, list.count, encode(&writer, list.items, list.count)});
        } else {
            write_amended(&writer, reader.record, list.items, list.count);
            read_record(&reader);
        }
    }
    buffer_finish(&writer.bits);
    free(writer.postings);
}

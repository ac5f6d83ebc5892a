/* The bytes are MAGIC, the key, a record for each file and a hash of all that. A text is its length
 * and its bytes. Numbers are in the machine's byte order, so elsewhere the hash does not match. */
#include "git/table.h"

#include "base/unicode.h"

/* Change the number whenever the format or the meaning of a record changes. */
#define MAGIC STR("quoin git history 1\n")

#define PUT(out, field) buffer_append(out, (Str){(const char *)&(field), sizeof(field)})
#define TAKE(rest, field) take_bytes(rest, &(field), sizeof(field))

static void put_text(Buffer *out, Str text) {
    uint32_t length = (uint32_t)text.length;
    PUT(out, length);
    buffer_append(out, text);
}

void git_table_begin(Buffer *out, const GitTableKey *key) {
    buffer_append(out, MAGIC);
    put_text(out, key->commit);
    put_text(out, key->prefix);
    put_text(out, key->mailmap);
}

void git_table_add(Buffer *out, Str path, const GitFile *file) {
    uint32_t author_count = (uint32_t)file->author_count;
    put_text(out, path);
    put_text(out, file->commit);
    PUT(out, file->created.seconds);
    PUT(out, file->created.offset);
    PUT(out, file->updated.seconds);
    PUT(out, file->updated.offset);
    PUT(out, author_count);
    for (size_t i = 0; i < author_count; i++)
        put_text(out, file->authors[i]);
}

void git_table_end(Buffer *out) {
    Hash hash = hash_str(buffer_str(out));
    PUT(out, hash);
}

static inline bool take_bytes(Str *rest, void *out, size_t size) {
    if (rest->length < size)
        return false;
    memcpy(out, rest->data, size);
    *rest = str_skip(*rest, size);
    return true;
}

static bool take_text(Str *rest, Str *out) {
    uint32_t length;
    if (!TAKE(rest, length) || length > rest->length)
        return false;
    *out = str_slice(*rest, 0, length);
    *rest = str_skip(*rest, length);
    return true;
}

static bool take_file(Arena *arena, Str *rest, GitFile *file) {
    uint32_t author_count;
    if (!take_text(rest, &file->commit) || !TAKE(rest, file->created.seconds) ||
        !TAKE(rest, file->created.offset) || !TAKE(rest, file->updated.seconds) ||
        !TAKE(rest, file->updated.offset) || !TAKE(rest, author_count) ||
        author_count > rest->length / sizeof(uint32_t))
        return false;
    Str *authors = arena_allocate(arena, author_count * sizeof *authors);
    file->authors = authors;
    file->author_count = author_count;
    for (size_t i = 0; i < author_count; i++)
        if (!take_text(rest, &authors[i]))
            return false;
    return true;
}

static Str composed(Arena *arena, Str path) {
    return utf8_valid_prefix(path) == path.length ? unicode_nfc(arena, path) : path;
}

static bool take_files(GitTable *table, Arena *arena, Str rest) {
    const size_t usual_record = 128;
    map_reserve(&table->files, rest.length / usual_record);
    while (rest.length) {
        Str path;
        GitFile *file = arena_allocate(arena, sizeof *file);
        if (!take_text(&rest, &path) || !take_file(arena, &rest, file))
            return false;
        map_set(&table->files, path, file);
        if (utf8_is_ascii(path))
            continue;
        MapEntry *other = map_entry(&table->files, composed(arena, path));
        if (!other->value)
            other->value = file;
    }
    return true;
}

void git_table_load(GitTable *table, Arena *arena, Str bytes) {
    Hash hash;
    if (bytes.length < sizeof hash)
        return;
    bytes.length -= sizeof hash;
    memcpy(&hash, bytes.data + bytes.length, sizeof hash);
    if (hash != hash_str(bytes) || !str_take_prefix(&bytes, MAGIC) ||
        !take_text(&bytes, &table->key.commit) || !take_text(&bytes, &table->key.prefix) ||
        !take_text(&bytes, &table->key.mailmap) || !take_files(table, arena, bytes))
        git_table_finish(table);
}

void git_table_finish(GitTable *table) {
    map_finish(&table->files);
    *table = (GitTable){0};
}

const GitFile *git_table_find(const GitTable *table, Str path) {
    const GitFile *file = map_get(&table->files, path);
    if (file || utf8_is_ascii(path))
        return file;
    Arena scratch = {0};
    file = map_get(&table->files, composed(&scratch, path));
    arena_finish(&scratch);
    return file;
}

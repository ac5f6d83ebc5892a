#include "site/head.h"

#include "base/limits.h"
#include "base/pack.h"
#include "data/decode.h"
#include "site/keys.h"

bool head_find_text(Arena *arena, const Head *head, Str path, Str file, PageText *out,
                    Diagnostic *error) {
    if (head->text_length <= file.length) {
        *out = (PageText){str_skip(file, file.length - head->text_length), head->text_line};
        if (hash_mix_str(out->line, out->body) == head->text_hash)
            return true;
    }
    FrontMatter front = {0};
    Diagnostics for_the_next_build = {0};
    bool done = front_matter_read(arena, path, file, &front, &for_the_next_build, error);
    diagnostics_finish(&for_the_next_build);
    *out = (PageText){front.body.data ? front.body : STR(""), front.body_line, .is_newer = true};
    return done;
}

static bool has_title(const Node *keys) {
    const Node *title = keys_find(keys, STR("title"));
    return title && node_is_scalar(title) && !node_is_null(title) && str_trim(title->text).length;
}

/* Appends the saved form of the file's head, which takes in its warnings unless it fails. */
static bool pack_head(Arena *scratch, const HeadLoader *loader, Str path, Str bytes, Buffer *out,
                      Diagnostics *diagnostics, Diagnostic *error) {
    Diagnostics warnings = {0};
    FrontMatter front;
    Str file;
    if (!decode_text(scratch, path, bytes, loader->encoding, &file, error) ||
        !front_matter_read(scratch, path, file, &front, &warnings, error)) {
        diagnostics_take_all(diagnostics, &warnings);
        return false;
    }
    Str body = str_skip(file, file.length - front.body.length);
    pack_hash(out, hash_mix_str(front.body_line, body));
    pack_number(out, front.body_line);
    pack_number(out, body.length);
    pack_str(out, has_title(&front.keys) ? STR("") : loader->find_title(scratch, body));
    pack_diagnostics(out, &warnings);
    node_pack(out, &front.keys);
    diagnostics_finish(&warnings);
    return true;
}

static bool unpack_head(Arena *arena, Str packed, Head *head, Diagnostics *diagnostics) {
    Unpacker from = {packed};
    Diagnostics warnings = {0};
    head->text_hash = unpack_hash(&from);
    head->text_line = (uint32_t)unpack_number(&from);
    head->text_length = (uint32_t)unpack_number(&from);
    head->heading = unpack_str(&from);
    unpack_diagnostics(&from, &warnings);
    bool done =
        !from.failed && node_unpack(arena, from.rest, &head->keys) && head->keys.kind == NODE_MAP;
    if (done)
        diagnostics_take_all(diagnostics, &warnings);
    diagnostics_finish(&warnings);
    return done;
}

/* Brings the source's stamp, hash and head up to date. */
static HeadResult read_head(Arena *arena, const HeadLoader *loader, Source *source,
                            Diagnostics *diagnostics) {
    ArenaMark mark = arena_mark(arena);
    Diagnostic error = {0};
    Buffer packed = {0};
    Str bytes;
    HeadResult result = HEAD_FAILED;
    if (file_read(arena, loader->root, source->path.data, LIMIT_SOURCE_SIZE, &bytes,
                  &source->stamp)) {
        Hash hash = source_hash(bytes);
        if (hash == source->hash && source->head.length)
            result = HEAD_RECALLED;
        else if (pack_head(arena, loader, source->path, bytes, &packed, diagnostics, &error))
            result = HEAD_PARSED;
        source->hash = hash;
        source->is_settled = stamp_is_settled(&source->stamp, loader->started);
    } else {
        file_fail(&error, "read", source->path);
    }
    arena_rewind(arena, mark);
    if (result != HEAD_RECALLED)
        source->head = arena_copy(arena, buffer_str(&packed));
    if (result == HEAD_FAILED)
        diagnostics_take(diagnostics, &error);
    buffer_finish(&packed);
    return result;
}

HeadResult head_load(Arena *arena, const HeadLoader *loader, Source *source, Head *head,
                     Diagnostics *diagnostics) {
    HeadResult result = HEAD_RECALLED;
    if (!source->head.length || !source_restamp(source, loader->root, loader->started))
        result = read_head(arena, loader, source, diagnostics);
    if (result != HEAD_FAILED && unpack_head(arena, source->head, head, diagnostics))
        return result;
    source->head = (Str){0};
    if (result == HEAD_RECALLED)
        return head_load(arena, loader, source, head, diagnostics);
    if (result == HEAD_PARSED)
        diagnostic_place(diagnostics_add(diagnostics, SEVERITY_ERROR,
                                         "this front matter is nested deeper than the limit of %d",
                                         LIMIT_DATA_NESTING),
                         source->path, 1, 1);
    *head = (Head){.keys.kind = NODE_MAP};
    return HEAD_FAILED;
}

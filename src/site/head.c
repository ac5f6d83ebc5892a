#include "site/head.h"

#include "base/limits.h"
#include "base/pack.h"
#include "data/decode.h"
#include "site/keys.h"

Hash head_hash_text(const PageText *text) {
    return hash_mix_str(text->line, text->body);
}

static bool split(Arena *arena, Str path, Str bytes, Str encoding, Node *keys, PageText *text,
                  Diagnostics *warnings, Diagnostic *error) {
    FrontMatter front;
    if (!decode_text(arena, path, bytes, encoding, &text->file, error) ||
        !front_matter_read(arena, path, text->file, &front, warnings, error))
        return false;
    *keys = front.keys;
    text->body = front.body.data ? front.body : STR("");
    text->line = front.body_line;
    return true;
}

bool head_read_text(Arena *arena, int root, Str encoding, Str path, PageText *text,
                    Diagnostic *error) {
    Str bytes;
    if (!file_read(arena, root, path.data, LIMIT_SOURCE_SIZE, &bytes, NULL))
        return file_fail(error, "read", path);
    Node keys;
    Diagnostics said_before = {0};
    bool done = split(arena, path, bytes, encoding, &keys, text, &said_before, error);
    diagnostics_finish(&said_before);
    return done;
}

static Str pack_head(Arena *arena, const Head *head, const Diagnostics *warnings) {
    Buffer packed = {0};
    pack_hash(&packed, head->text_hash);
    pack_str(&packed, head->heading);
    pack_diagnostics(&packed, warnings);
    node_pack(&packed, &head->keys);
    Str result = arena_copy(arena, buffer_str(&packed));
    buffer_finish(&packed);
    return result;
}

static bool unpack_head(Arena *arena, Str packed, Head *head, Diagnostics *diagnostics) {
    Unpacker from = {packed};
    Diagnostics warnings = {0};
    head->text_hash = unpack_hash(&from);
    head->heading = unpack_str(&from);
    unpack_diagnostics(&from, &warnings);
    bool done =
        !from.failed && node_unpack(arena, from.rest, &head->keys) && head->keys.kind == NODE_MAP;
    if (done)
        diagnostics_take_all(diagnostics, &warnings);
    diagnostics_finish(&warnings);
    return done;
}

static bool parse(Arena *arena, const HeadLoader *loader, Source *source, Str bytes, Head *head,
                  PageText *text, Diagnostics *diagnostics, Diagnostic *error) {
    Diagnostics warnings = {0};
    *head = (Head){0};
    bool done =
        split(arena, source->path, bytes, loader->encoding, &head->keys, text, &warnings, error);
    if (done) {
        const Node *title = keys_find(&head->keys, STR("title"));
        if (!title || !node_is_scalar(title) || node_is_null(title) ||
            !str_trim(title->text).length)
            head->heading = loader->find_title(arena, text->body);
        head->text_hash = head_hash_text(text);
        source->head = pack_head(arena, head, &warnings);
    }
    diagnostics_take_all(diagnostics, &warnings);
    return done;
}

bool head_load(Arena *arena, const HeadLoader *loader, Source *source, Head *head, PageText *text,
               Diagnostics *diagnostics) {
    if (source->head.length && source_restamp(source, loader->root, loader->started) &&
        unpack_head(arena, source->head, head, diagnostics))
        return true;

    Str known = source->head, bytes;
    Hash known_hash = source->hash;
    Diagnostic error = {0};
    ArenaMark mark = arena_mark(arena);
    source->head = (Str){0};
    if (file_read(arena, loader->root, source->path.data, LIMIT_SOURCE_SIZE, &bytes,
                  &source->stamp)) {
        source->is_settled = stamp_is_settled(&source->stamp, loader->started);
        source->hash = source_hash(bytes);
        if (source->hash == known_hash && unpack_head(arena, known, head, diagnostics)) {
            source->head = known;
            return true;
        }
        if (parse(arena, loader, source, bytes, head, text, diagnostics, &error))
            return true;
    } else {
        file_fail(&error, "read", source->path);
    }
    arena_rewind(arena, mark);
    *text = (PageText){0};
    *head = (Head){.keys.kind = NODE_MAP};
    diagnostics_take(diagnostics, &error);
    return false;
}

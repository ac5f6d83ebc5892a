#include "build/manifest.h"

#include "site/url.h"

#define HEADING "quoin-written "

enum {
    FORMAT = 1
};

void manifest_finish(Manifest *manifest) {
    ARRAY_FINISH(&manifest->entries);
    id_map_finish(&manifest->by_id);
}

static ManifestEntry *add(Manifest *manifest, Str path, Hash id) {
    ManifestEntry *entry = ARENA_NEW(manifest->arena, ManifestEntry);
    *entry = (ManifestEntry){path, id};
    id_map_add(&manifest->by_id, id, entry);
    ARRAY_PUSH(&manifest->entries, entry);
    return entry;
}

static bool is_inside(Str path) {
    if (path.length == 0 || str_ends_with(path, STR("/")) ||
        str_find_byte(path, '\0') != STR_NOT_FOUND)
        return false;
    while (path.length) {
        Str part = str_take_until(&path, '/');
        if (part.length == 0 || (part.data[0] == '.' && (part.length == 1 || str_is(part, ".."))))
            return false;
    }
    return true;
}

bool manifest_read(Manifest *manifest, Str text, Diagnostic *error) {
    size_t whole = str_find_last_byte(text, '\n') + 1;
    text.length = whole;
    Str heading = str_trim(str_take_until(&text, '\n'));
    int64_t format;
    if (!str_take_prefix(&heading, STR(HEADING)) || !str_to_integer(heading, &format))
        return true;
    if (format > FORMAT) {
        diagnostic_set(error, "this list of written files is from a newer Quoin");
        diagnostic_hint(error, "use that Quoin, or delete both this file and the output folder");
        return false;
    }
    id_map_reserve(&manifest->by_id, text.length / 32);
    while (text.length) {
        Str line = str_take_until(&text, '\n');
        str_take_suffix(&line, STR("\r"));
        Str path = url_decode(manifest->arena, line);
        Hash id = hash_str(path);
        if (is_inside(path) && !id_map_get(&manifest->by_id, id))
            add(manifest, path, id);
    }
    return true;
}

static void write_path(Buffer *out, Str path) {
    size_t start = 0;
    for (size_t i = 0; i < path.length; i++) {
        if ((unsigned char)path.data[i] >= ' ' && path.data[i] != '%')
            continue;
        buffer_append(out, str_slice(path, start, i));
        buffer_format(out, "%%%02X", path.data[i]);
        start = i + 1;
    }
    buffer_append(out, str_skip(path, start));
    buffer_append_byte(out, '\n');
}

void manifest_write(const Manifest *manifest, Buffer *out) {
    buffer_format(out, HEADING "%d\n", FORMAT);
    for (size_t i = 0; i < manifest->entries.count; i++)
        if (!manifest->entries.items[i]->is_dropped)
            write_path(out, manifest->entries.items[i]->path);
}

ManifestEntry *manifest_add(Manifest *manifest, Str path, Hash id) {
    ManifestEntry *entry = id_map_get(&manifest->by_id, id);
    if (!entry) {
        entry = add(manifest, path, id);
        entry->is_new = manifest->is_changed = true;
    }
    return entry;
}

void manifest_drop(Manifest *manifest, ManifestEntry *entry) {
    entry->is_dropped = manifest->is_changed = true;
}

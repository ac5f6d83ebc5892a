#include "site/data_files.h"

#include "base/path.h"
#include "base/unicode.h"
#include "data/json.h"
#include "data/yaml.h"

typedef struct {
    const Source *source;
    Str name; /* "team/people" */
    Value value;
    Diagnostic error;
    Diagnostics warnings;
} DataFile;

typedef struct {
    Site *site;
    ARRAY(DataFile) files;
} Loading;

static bool has_ending(Str path, const char *ending) {
    return str_equal_ignoring_case(path_extension(path), str_from(ending));
}

static void read_file(void *context, size_t index, unsigned worker) {
    Loading *loading = context;
    DataFile *file = &loading->files.items[index];
    Arena *arena = &loading->site->arenas[worker];
    Str path = file->source->path, text;
    Node node;
    if (!site_read_text(loading->site, arena, file->source, &text, &file->error))
        return;
    if (has_ending(path, ".json")) {
        json_read(arena, path, text, &file->value, &file->error);
    } else if (yaml_read(arena, path, text, 1, &node, &file->error)) {
        yaml_warn_of_lost_text(path, text, 1, &node, &file->warnings);
        file->value = node_to_value(arena, &node, loading->site->settings.zone);
    }
}

/* `owners` tells which names are folders and which file has each of the others. */
static void place_file(Arena *arena, Dict *dict, Map *owners, DataFile *file) {
    for (Str rest = file->name; rest.length;) {
        Str part = str_take_until(&rest, '/');
        Str name = str_slice(file->name, 0, (size_t)(part.data - file->name.data) + part.length);
        MapEntry *entry = map_entry(owners, name);
        const DataFile *owner = entry->value;
        if (owner && (rest.length == 0 || str_equal(owner->name, name))) {
            diagnostic_set(&file->error, "this file and %.*s both give the data `%.*s`",
                           STR_ARG(owner->source->path), STR_ARG(name));
            diagnostic_place(&file->error, file->source->path, 0, 0);
            return;
        }
        if (!owner) {
            entry->value = file;
            Value value = rest.length ? value_dict(dict_create(arena, 0)) : file->value;
            dict_set(arena, dict, value_string(part), value);
        }
        if (rest.length) {
            dict = dict_find_str(dict, part)->dict;
            dict->frozen = true; /* which binds templates, not us */
        }
    }
}

void data_files_load(Site *site, Diagnostics *diagnostics) {
    const Str folder = STR("data/");
    Loading loading = {site};
    size_t count;
    const Source *sources = sources_with_prefix(site->layers.items[0].sources, folder, &count);
    for (size_t i = 0; i < count; i++) {
        Str name = str_skip(sources[i].path, folder.length);
        if (sources[i].kind != SOURCE_FILE || utf8_valid_prefix(name) < name.length ||
            !(has_ending(name, ".yaml") || has_ending(name, ".yml") || has_ending(name, ".json")))
            continue;
        name.length -= path_extension(name).length;
        ARRAY_PUSH(&loading.files, (DataFile){&sources[i], unicode_nfc(site->arena, name)});
    }
    pool_run(site->pool, loading.files.count, read_file, &loading);

    Dict *data = dict_create(site->arena, loading.files.count);
    Map owners = {0};
    for (size_t i = 0; i < loading.files.count; i++) {
        DataFile *file = &loading.files.items[i];
        diagnostics_take_all(diagnostics, &file->warnings);
        if (!file->error.message)
            place_file(site->arena, data, &owners, file);
        if (file->error.message)
            diagnostics_take(diagnostics, &file->error);
    }
    data->frozen = true;
    site->data = value_dict(data);
    map_finish(&owners);
    ARRAY_FINISH(&loading.files);
}

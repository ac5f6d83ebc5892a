#include "site/theme.h"

#include "base/path.h"
#include "base/suggest.h"
#include "site/builtin.h"
#include "site/keys.h"
#include "site/site.h"

#define BUILTIN_PREFIX "built-in:"

void layer_files_collect(Arena *arena, const Layers *layers, Str folder, LayerFiles *out) {
    for (uint32_t i = 0; i < layers->count; i++) {
        Str prefix = ARENA_CONCAT(arena, layers->items[i].prefix, folder);
        size_t count;
        Source *sources = sources_with_prefix(layers->items[i].sources, prefix, &count);
        for (size_t j = 0; j < count; j++) {
            if (sources[j].kind != SOURCE_FILE)
                continue;
            LayerFile *file = ARENA_NEW(arena, LayerFile);
            *file = (LayerFile){str_skip(sources[j].path, prefix.length), &sources[j], i,
                                (uint32_t)out->all.count};
            ARRAY_PUSH(&out->all, file);
            MapEntry *entry = map_entry(&out->by_name, file->name);
            LayerFile *above = entry->value;
            while (above && above->below)
                above = above->below;
            if (above)
                above->below = file;
            else
                entry->value = file;
        }
    }
}

void layer_files_finish(LayerFiles *files) {
    ARRAY_FINISH(&files->all);
    map_finish(&files->by_name);
}

static void list_builtin(Site *site) {
    for (size_t i = 0; i < builtin_themes.count; i++) {
        const EmbeddedFile *file = &builtin_themes.files[i];
        Source source = {.path = ARENA_CONCAT(site->arena, STR(BUILTIN_PREFIX), file->path),
                         .bytes = file->bytes,
                         .is_builtin = true,
                         .is_settled = true,
                         .is_current = true};
        source.id = hash_str(source.path);
        ARRAY_PUSH_IN(site->arena, &site->builtin, source);
    }
}

static bool is_in_chain(const Site *site, Str prefix) {
    for (size_t i = 0; i < site->layers.count; i++)
        if (str_equal(site->layers.items[i].prefix, prefix))
            return true;
    return false;
}

/* A folder in themes/ wins over a built-in theme, which that folder may then extend. */
static bool find_theme(Site *site, Str name, Layer *out, bool *is_loop) {
    if (name.length == 0 || str_find_byte(name, '/') != STR_NOT_FOUND || str_is(name, "core"))
        return false;
    *out = (Layer){name, ARENA_CONCAT(site->arena, STR("themes/"), name, STR("/")),
                   .sources = &site->sources, .paginate = -1};
    const Source *folder = sources_find(out->sources, path_folder(out->prefix));
    if (folder && folder->kind == SOURCE_FOLDER && !site->settings.layout.is_bare) {
        *is_loop = is_in_chain(site, out->prefix);
        if (!*is_loop)
            return true;
    }
    out->prefix = ARENA_CONCAT(site->arena, STR(BUILTIN_PREFIX), name, STR("/"));
    out->sources = &site->builtin;
    size_t count;
    sources_with_prefix(out->sources, out->prefix, &count);
    *is_loop |= is_in_chain(site, out->prefix);
    return count > 0 && !is_in_chain(site, out->prefix);
}

static void refuse_theme(const Site *site, Str name, bool is_loop, Diagnostic *error) {
    if (is_loop) {
        diagnostic_set(error, "the theme `%.*s` ends up extending itself", STR_ARG(name));
        return;
    }
    Suggestion suggestion = {.word = name};
    suggestion_offer(&suggestion, STR("blog"));
    suggestion_offer(&suggestion, STR("docs"));
    suggestion_offer(&suggestion, STR("none"));
    size_t count;
    const Source *sources = sources_with_prefix(&site->sources, STR("themes/"), &count);
    for (size_t i = 0; i < count; i++)
        if (str_is(path_folder(sources[i].path), "themes"))
            suggestion_offer(&suggestion, path_name(sources[i].path));
    diagnostic_set(error, "there is no theme `%.*s`", STR_ARG(name));
    diagnostic_hint(error, "a theme is `blog`, `docs`, `none` or a folder in themes/");
    diagnostic_suggest(error, suggestion.best);
}

/* Reads `theme.yaml`, and gives the value of its `extends`, or NULL. */
static const Node *read_theme_file(Site *site, Layer *layer, Diagnostics *diagnostics) {
    static const char *const names[] = {"extends", "params",   "templates", "paginate",
                                        "name",    "author",   "license",   "description",
                                        "version", "homepage", NULL};
    layer->settings_path = ARENA_CONCAT(site->arena, layer->prefix, STR("theme.yaml"));
    KeyReader reader = {site->arena, layer->settings_path, diagnostics};
    const Source *source = sources_find(layer->sources, reader.path);
    if (!source || source->kind != SOURCE_FILE)
        return NULL;
    Str text, parent = {0};
    Node file;
    Diagnostic error = {0};
    if (!site_read_text(site, site->arena, source, &text, &error)) {
        diagnostics_take(diagnostics, &error);
        return NULL;
    }
    if (!keys_read_file(&reader, text, &file))
        return NULL;
    for (size_t i = 0; i < file.count; i++) {
        Entry entry = entry_at(&reader, &file, i);
        switch (entry_identify(entry, names)) {
        case 0: entry_text(entry, &parent); break;
        case 1: layer->params = entry_is_map(entry) ? entry.value : NULL; break;
        case 2: layer->options = entry_is_map(entry) ? entry.value : NULL; break;
        case 3: entry_count(entry, &layer->paginate); break;
        default: break;
        }
    }
    return parent.length ? keys_find(&file, STR("extends")) : NULL;
}

bool theme_load_chain(Site *site, Str name, Diagnostics *diagnostics) {
    static const Sources nothing = {0};
    const Settings *settings = &site->settings;
    size_t errors = diagnostics_count(diagnostics, SEVERITY_ERROR);
    list_builtin(site);
    Layer layer = {.prefix = STR(""),
                   .settings_path = STR("site.yaml"),
                   .sources = settings->layout.is_bare ? &nothing : &site->sources,
                   .options = settings->templates,
                   .params = settings->shared.params,
                   .paginate = settings->paginate};
    ARRAY_PUSH_IN(site->arena, &site->layers, layer);

    for (const Node *named_at = settings->theme_node; !str_is(name, "none");) {
        Str named_in = layer.settings_path;
        bool is_loop = false;
        if (!find_theme(site, name, &layer, &is_loop)) {
            Diagnostic error = {0};
            refuse_theme(site, name, is_loop, &error);
            if (named_at)
                diagnostic_place(&error, named_in, named_at->line, named_at->column);
            diagnostics_take(diagnostics, &error);
            break;
        }
        named_at = read_theme_file(site, &layer, diagnostics);
        ARRAY_PUSH_IN(site->arena, &site->layers, layer);
        name = named_at ? named_at->text : STR("none");
    }
    layer = (Layer){STR("core"), STR(BUILTIN_PREFIX "core/"), .sources = &site->builtin,
                    .paginate = 10};
    ARRAY_PUSH_IN(site->arena, &site->layers, layer);
    return diagnostics_count(diagnostics, SEVERITY_ERROR) == errors;
}

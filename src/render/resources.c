#include "render/resources.h"

#include "base/path.h"

typedef struct {
    Str text;
    Diagnostic error;
} ReadFile;

const GitFile *resources_git(Renderer *renderer, const Page *page) {
    const Site *site = renderer->site;
    if (!site->settings.git || !page->source)
        return NULL;
    if (!renderer->git) {
        pthread_mutex_lock(&renderer->lock);
        if (!renderer->git)
            renderer->git =
                git_history_create(site->root.real_path.data, renderer->options.git_cache);
        pthread_mutex_unlock(&renderer->lock);
    }
    return git_history_find(renderer->git, page->source->path);
}

/* The nearest folder above `path` that exists, where its coming would show. */
static Str folder_to_watch(Renderer *renderer, Str path) {
    Str real;
    do
        path = path_folder(path);
    while (path.length &&
           scan_resolve(&renderer->arena, &renderer->site->root, path, &real) != SOURCE_FILE);
    return path;
}

static bool fetch_file(Renderer *renderer, Str asked, ReadFile *file) {
    Arena *arena = &renderer->arena;
    Source source = {0};
    Str real;
    SourceKind kind = SOURCE_LINK_OUTSIDE;
    if (path_normalise(arena, asked, &source.path)) {
        kind = scan_resolve(arena, &renderer->site->root, source.path, &real);
        ARRAY_PUSH_IN(arena, &renderer->folders, folder_to_watch(renderer, source.path));
    }
    if (kind == SOURCE_LINK_OUTSIDE)
        return diagnostic_fail(&file->error, "`%.*s` lies outside the site's sources",
                               STR_ARG(asked));
    if (kind != SOURCE_FILE) {
        diagnostic_set(&file->error, "there is no file `%.*s`", STR_ARG(asked));
        diagnostic_hint(&file->error, "paths start at the site's folder, as in `static/logo.svg`");
        return false;
    }
    ARRAY_PUSH_IN(arena, &renderer->folders, path_folder(real));
    return site_read_text(renderer->site, arena, &source, &file->text, &file->error);
}

bool resources_read_file(Renderer *renderer, Str path, Str *out, Diagnostic *error) {
    pthread_mutex_lock(&renderer->lock);
    ReadFile *file = map_get(&renderer->files, path);
    if (!file) {
        file = ARENA_NEW(&renderer->arena, ReadFile);
        fetch_file(renderer, path, file);
        map_set(&renderer->files, arena_copy(&renderer->arena, path), file);
    }
    pthread_mutex_unlock(&renderer->lock);
    *out = file->text;
    if (file->error.message)
        *error = diagnostic_copy(&file->error);
    return !file->error.message;
}

static Source *find_static(Renderer *renderer, Str name, Diagnostic *error) {
    const LayerFiles *statics = &renderer->site->statics;
    const LayerFile *file = map_get(&statics->by_name, name);
    if (file)
        return file->source;
    if (str_is(name, "highlight.css")) {
        Source made = {STR("built-in:highlight.css"), .bytes = highlight_stylesheet(),
                       .is_builtin = true};
        return arena_duplicate(&renderer->arena, &made, sizeof made);
    }
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < statics->all.count; i++)
        suggestion_offer(&suggestion, statics->all.items[i]->name);
    diagnostic_set(error, "there is no file `%.*s` in static/", STR_ARG(name));
    diagnostic_suggest(error, suggestion.best);
    return NULL;
}

static Asset *add_asset(Renderer *renderer, Str name, Diagnostic *error) {
    Source *source = find_static(renderer, name, error);
    if (!source)
        return NULL;
    if (!source->hash && !source_compute_hash(source, renderer->site->root.folder)) {
        file_fail(error, "read", source->path);
        return NULL;
    }
    Str extension = path_extension(name);
    Asset *asset = ARENA_NEW(&renderer->arena, Asset);
    asset->source = source;
    asset->output =
        arena_format(&renderer->arena, "%.*s.%08x%.*s", (int)(name.length - extension.length),
                     name.data, (unsigned)(source->hash >> 32), STR_ARG(extension));
    map_set(&renderer->assets, arena_copy(&renderer->arena, name), asset);
    return asset;
}

bool resources_publish_asset(Renderer *renderer, Str name, Str *output, Diagnostic *error) {
    pthread_mutex_lock(&renderer->lock);
    const Asset *asset = map_get(&renderer->assets, name);
    if (!asset)
        asset = add_asset(renderer, name, error);
    pthread_mutex_unlock(&renderer->lock);
    if (asset)
        *output = asset->output;
    return asset != NULL;
}

void resources_finish(Renderer *renderer) {
    size_t cursor = 0;
    for (const MapEntry *entry; (entry = map_next(&renderer->files, &cursor));)
        diagnostic_finish(&((ReadFile *)entry->value)->error);
    map_finish(&renderer->files);
    map_finish(&renderer->assets);
    if (renderer->git)
        git_history_destroy(renderer->git);
}

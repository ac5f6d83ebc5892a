#include "build/nearest.h"

#include "base/path.h"
#include "render/body.h"
#include "site/url.h"

/* Among paths with the best name, the one that starts most like the wanted path wins. */
typedef struct {
    Str wanted, best;
    Suggestion name;
    bool is_exact;
    size_t shared;
} Nearest;

static void offer(Nearest *nearest, Str path) {
    Str name = path_name(path), before = nearest->name.best;
    bool is_exact = str_equal(name, nearest->name.word);
    if (!is_exact && !nearest->is_exact)
        suggestion_offer(&nearest->name, name);
    if (!is_exact &&
        (nearest->is_exact || name.length == 0 || !str_equal(name, nearest->name.best)))
        return;
    size_t shared = 0;
    while (shared < path.length && shared < nearest->wanted.length &&
           path.data[shared] == nearest->wanted.data[shared])
        shared++;
    bool is_better_name = is_exact ? !nearest->is_exact : !str_equal(name, before);
    if (is_better_name || shared > nearest->shared) {
        nearest->best = path;
        nearest->shared = shared;
    }
    nearest->is_exact = is_exact;
}

Str nearest_output(Arena *arena, const Plan *plan, Str path) {
    Str page_name = path_name(path);
    str_take_suffix(&page_name, STR(".html"));
    Nearest pages = {path, .name.word = page_name}, files = {path, .name.word = path_name(path)};
    for (size_t i = 0; i < plan->all.count && page_name.length; i++) {
        const Output *output = plan->all.items[i];
        if (output->kind >= OUTPUT_SEARCH_TEXT || output->number > 1)
            continue;
        if (str_is(path_name(output->path), "index.html"))
            offer(&pages, path_folder(output->path));
        else
            offer(&files, output->path);
    }
    Str base = plan->site->settings.base_path;
    if (pages.best.length && !files.is_exact)
        return url_from_path(arena, base, pages.best, STR("/"));
    return files.best.length ? url_from_output(arena, base, files.best) : STR("");
}

Str nearest_heading(Arena *arena, const Renderer *renderer, const Page *page, Str url) {
    const Body *body = renderer_subject(renderer, page)->body;
    str_take_until(&url, '#');
    Suggestion suggestion = {.word = url_decode(arena, url)};
    size_t count = 0;
    const MarkdownHeading *headings = body ? body_headings(arena, body, &count) : NULL;
    for (size_t i = 0; i < count; i++)
        suggestion_offer(&suggestion, headings[i].id);
    return suggestion.best.length ? ARENA_CONCAT(arena, STR("#"), suggestion.best) : STR("");
}

static Str relative_path(Arena *arena, Str folder, Str path) {
    Str up = STR("");
    for (; !path_is_within(path, folder); folder = path_folder(folder))
        up = ARENA_CONCAT(arena, up, STR("../"));
    return ARENA_CONCAT(arena, up, str_skip(path, folder.length ? folder.length + 1 : 0));
}

void nearest_source(Arena *arena, const Site *site, const Page *from, Str url,
                    Diagnostic *message) {
    Str folder = path_folder(from->source->path), path = url_decode(arena, url_path(url)), whole;
    Str start = str_starts_with(path, STR("/")) ? site->settings.layout.content : folder;
    if (path_normalise(arena, path_join(arena, start, path), &whole))
        path = whole;
    const Source *source = sources_find(&site->sources, path);
    if (source && source->kind == SOURCE_FILE &&
        layout_is_content(&site->settings.layout, path, &whole)) {
        diagnostic_hint(message, "that is left out, with the drafts and future pages");
        return;
    }
    Nearest nearest = {path, .name.word = path_name(path)};
    bool is_page = layout_is_page(path);
    for (size_t i = 0; is_page && i < site->all.count; i++)
        if (site->all.items[i]->source && site->all.items[i] != from)
            offer(&nearest, site->all.items[i]->source->path);
    for (size_t i = 0; !is_page && i < site->attachments.count; i++)
        offer(&nearest, site->attachments.items[i].source->path);
    if (nearest.best.length)
        diagnostic_suggest(message, relative_path(arena, folder, nearest.best));
}

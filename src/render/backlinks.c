#include "render/backlinks.h"

#include "base/path.h"
#include "render/body.h"
#include "site/url.h"

/* All threads that come here share the work, and then each makes sure of what others had in hand.
 */
static void ensure_all(Worker *worker) {
    Renderer *renderer = worker->renderer;
    size_t count = renderer->site->all.count;
    Diagnostic never_set = {0};
    for (size_t i; (i = renderer->next_for_backlinks++) < count;)
        body_ensure(worker, &renderer->pages[i], &never_set);
    for (size_t i = 0; i < count; i++)
        body_ensure(worker, &renderer->pages[i], &never_set);
}

static const Page *find_target(Arena *arena, const Site *site, const Page *from, Str url) {
    Str path;
    str_take_prefix(&url, site->settings.origin);
    url = url_resolve(arena, from->url, url);
    if (url_is_absolute(url) || !url_to_path(arena, site->settings.base_path, url, &path))
        return NULL;
    const Page *page = id_map_get(&site->by_output, hash_str(path));
    return page ? page
                : id_map_get(&site->by_output, hash_str(path_join(arena, path, STR("index.html"))));
}

static Pages *index_links(Renderer *renderer, Arena *scratch) {
    const Site *site = renderer->site;
    Pages *lists = ARENA_ARRAY(&renderer->arena, Pages, site->all.count);
    for (size_t i = 0; i < site->all.count; i++) {
        Page *from = site->all.items[i];
        const Body *body = renderer->pages[i].body;
        ArenaMark mark = arena_mark(scratch);
        TextLinks links = body ? body_links(scratch, body) : (TextLinks){0};
        for (size_t j = 0; j < links.count; j++) {
            const Page *to = find_target(scratch, site, from, links.items[j].url);
            Pages *list = to && to != from ? &lists[to->index] : NULL;
            if (list && (list->count == 0 || list->items[list->count - 1] != from))
                ARRAY_PUSH_IN(&renderer->arena, list, from);
        }
        arena_rewind(scratch, mark);
    }
    for (size_t i = 0; i < site->all.count; i++)
        pages_sort(&lists[i], ORDER_WEIGHT);
    return lists;
}

const Pages *backlinks_get(Worker *worker, const Page *page, Diagnostic *error) {
    Renderer *renderer = worker->renderer;
    if (worker->converting_count) {
        diagnostic_set(error, "`backlinks` is not known until every page's text is converted");
        diagnostic_hint(error, "read it in a template, not in a page's text or a shortcode");
        return NULL;
    }
    if (!renderer->backlinks) {
        ensure_all(worker);
        pthread_mutex_lock(&renderer->lock);
        if (!renderer->backlinks)
            renderer->backlinks = index_links(renderer, &worker->scratch);
        pthread_mutex_unlock(&renderer->lock);
    }
    const Pages *lists = renderer->backlinks;
    return &lists[page->index];
}

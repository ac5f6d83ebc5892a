#include "build/links.h"

#include "base/html.h"
#include "site/url.h"

typedef struct {
    LinkCollector *collector;
    Worker *worker;
    Str url;
    StrArray inward; /* links to the page's own ids */
} Collection;

void link_collector_finish(LinkCollector *collector) {
    ARRAY_FINISH(&collector->links);
    ARRAY_FINISH(&collector->anchors);
    id_map_finish(&collector->known);
    id_map_finish(&collector->seen);
    buffer_finish(&collector->text);
}

static uint32_t hash_anchor(Arena *arena, Str id) {
    return (uint32_t)hash_str(url_decode(arena, id)) | 1;
}

static Hash hash_fragment(Arena *arena, Str url) {
    str_take_until(&url, '#');
    size_t directive = str_find(url, STR(":~:"));
    if (directive != STR_NOT_FOUND)
        url.length = directive;
    return url.length == 0 || str_equal_ignoring_case(url, STR("top")) ? 0
                                                                       : hash_anchor(arena, url);
}

bool links_describe(Arena *arena, const Settings *settings, Str from, Str url, Read *link,
                    Str *path) {
    bool is_absolute = url_is_absolute(url);
    if (is_absolute && (settings->origin.length == 0 || !str_take_prefix(&url, settings->origin) ||
                        !str_starts_with(url, settings->base_path)))
        return false;
    url = url_resolve(arena, from, url);
    link->value = hash_fragment(arena, url);
    if (url_to_path(arena, settings->base_path, url, path)) {
        link->subject = hash_str(*path);
    } else {
        link->subject = hash_mix_str(0, url_path(url));
        *path = (Str){0};
    }
    return true;
}

static int compare_anchors(const void *a, const void *b) {
    uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

bool links_has_anchor(Str anchors, Hash fragment) {
    uint32_t wanted = (uint32_t)fragment;
    return fragment == 0 ||
           (anchors.length && bsearch(&wanted, anchors.data, anchors.length / sizeof wanted,
                                      sizeof wanted, compare_anchors));
}

static void add_link(Collection *collection, Str url) {
    LinkCollector *collector = collection->collector;
    Worker *worker = collection->worker;
    Read link = {.key = hash_str(url) | KEY_IS_STORED};
    if (id_map_add(&collector->seen, link.key, collector))
        return;
    const Read *known = id_map_get(&collector->known, link.key);
    Str path;
    if (known) {
        link = *known;
    } else if (links_describe(&worker->scratch, &worker->renderer->site->settings, collection->url,
                              url, &link, &path)) {
        trace_add_text(&worker->traces, link.key, url, STR(""));
        if (url.data[0] == '/')
            id_map_add(&collector->known, link.key,
                       arena_duplicate(&worker->arena, &link, sizeof link));
    } else {
        return;
    }
    ARRAY_PUSH(&collector->links, link);
}

static void visit(void *context, HtmlReferenceKind kind, Str value) {
    Collection *collection = context;
    LinkCollector *collector = collection->collector;
    Arena *scratch = &collection->worker->scratch;
    Str origin = collection->worker->renderer->site->settings.origin;
    if (kind != HTML_ANCHOR && url_is_absolute(value) &&
        !(origin.length && str_starts_with(value, origin)))
        return;
    if (str_find_byte(value, '&') != STR_NOT_FOUND) {
        collector->text.length = 0;
        html_unescape_attribute(&collector->text, value);
        value = arena_copy(scratch, buffer_str(&collector->text));
    }
    if (kind == HTML_ANCHOR)
        ARRAY_PUSH(&collector->anchors, hash_anchor(scratch, value));
    else if (str_starts_with(value = str_trim(value), STR("#")))
        ARRAY_PUSH_IN(scratch, &collection->inward, value);
    else if (value.length)
        add_link(collection, value);
}

void links_collect(LinkCollector *collector, Worker *worker, Str url, Str html, Made *made) {
    ArenaMark mark = arena_mark(&worker->scratch);
    Collection collection = {collector, worker, url};
    collector->anchors.count = 0;
    html_visit_references(html, visit, &collection);

    ARRAY_SORT(&collector->anchors, compare_anchors);
    made->anchors.length = collector->anchors.count * sizeof(uint32_t);
    made->anchors.data =
        arena_duplicate(&worker->arena, collector->anchors.items, made->anchors.length);
    /* Whether these hold is known now, so only the broken ones are kept. */
    for (size_t i = 0; i < collection.inward.count; i++)
        if (!links_has_anchor(made->anchors,
                              hash_fragment(&worker->scratch, collection.inward.items[i])))
            add_link(&collection, collection.inward.items[i]);
    made->links = trace_create(&worker->traces, &collector->links);
    id_map_clear(&collector->seen);
    arena_rewind(&worker->scratch, mark);
}

/* Any bytes as HTML: the link scanner, and what is then done with each URL that it finds. */
#include <stdlib.h>

#include "base/html.h"
#include "base/path.h"
#include "build/links.h"
#include "site/url.h"

typedef struct {
    Arena arena;
    Str html;
    Settings settings;
} Scanned;

static void visit(void *context, HtmlReferenceKind kind, Str value) {
    (void)kind;
    Scanned *scanned = context;
    Str html = scanned->html, path, normal;
    if (value.length &&
        (value.data < html.data || value.data + value.length > html.data + html.length))
        abort();
    Buffer url = {0};
    Read link;
    html_unescape_attribute(&url, value);
    links_describe(&scanned->arena, &scanned->settings, STR("/base/a/b/"), buffer_str(&url), &link,
                   &path);
    if (url_output_for(&scanned->arena, buffer_str(&url), &path) &&
        !(path_normalise(&scanned->arena, path, &normal) && str_equal(path, normal)))
        abort();
    buffer_finish(&url);
}

static bool leave(void *context, Str url, size_t offset, Buffer *out) {
    (void)url;
    (void)out;
    if (offset > ((Scanned *)context)->html.length)
        abort();
    return false;
}

static bool resolve(void *context, Str url, size_t offset, Buffer *out) {
    (void)offset;
    buffer_append(out, url_resolve(&((Scanned *)context)->arena, STR("/base/a/"), url));
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Scanned scanned = {.html = {(const char *)data, size},
                       .settings = {.origin = STR("http://h"), .base_path = STR("/base/")}};
    Buffer out = {0};
    html_visit_references(scanned.html, visit, &scanned);
    html_rewrite_urls(&out, scanned.html, leave, &scanned);
    if (!str_equal(buffer_str(&out), scanned.html))
        abort();
    html_rewrite_urls(&out, scanned.html, resolve, &scanned);
    buffer_finish(&out);
    arena_finish(&scanned.arena);
    return 0;
}

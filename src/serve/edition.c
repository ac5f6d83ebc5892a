#include "serve/edition.h"

#include <inttypes.h>

#include "base/escape.h"
#include "base/html.h"
#include "serve/client.h"

enum {
    MOST_OVERLAY_MESSAGES = 20,
    /* Each output is a block of its own, so a walk over all of them would wait for memory. */
    PREFETCH_DISTANCE = 8,
};

static void append_overlay(Buffer *out, const BuildReport *report) {
    /* A build that failed without an error was strict about its warnings. */
    Severity severity = report->errors ? SEVERITY_ERROR : SEVERITY_WARNING;
    size_t total = report->errors ? report->errors : report->warnings, shown = 0;
    buffer_format(out,
                  "<div id=\"quoin-errors\" role=\"alert\" lang=\"en\" dir=\"ltr\">"
                  "<link rel=\"stylesheet\" href=\"" CLIENT_FOLDER "overlay.css\">"
                  "<details open><summary>The build failed with %zu %s%s</summary>",
                  total, report->errors ? "error" : "warning", total == 1 ? "" : "s");
    Buffer text = {0};
    for (size_t i = 0; i < report->diagnostics.count && shown < MOST_OVERLAY_MESSAGES; i++) {
        if (report->diagnostics.items[i].severity != severity)
            continue;
        text.length = 0;
        diagnostic_format(&text, &report->diagnostics.items[i], false);
        Str rest = buffer_str(&text);
        buffer_append(out, STR("<pre tabindex=\"0\"><b>"));
        escape_html(out, str_take_until(&rest, '\n'));
        buffer_append(out, STR("</b>\n"));
        escape_html(out, rest);
        buffer_append(out, STR("</pre>"));
        shown++;
    }
    if (shown < total)
        buffer_format(out, "<p>The terminal has more.</p>");
    buffer_append(out, STR("</details></div>"));
    buffer_finish(&text);
}

static void add_to_digests(Edition *edition, const SnapshotFile *file) {
    Hash hash = hash_mix_str(file->hash, file->path);
    edition->version ^= hash;
    if (str_ends_with(file->path, STR(".css")))
        edition->styles ^= hash;
    else if (file->source && !str_ends_with(file->path, STR(".html")))
        edition->assets ^= hash;
}

Edition edition_make(Snapshot *snapshot, const BuildReport *report, bool ok) {
    Edition edition = {.snapshot = snapshot};
    if (!ok)
        append_overlay(&edition.overlay, report);
    edition.version = hash_str(buffer_str(&edition.overlay));
    if (snapshot)
        edition.version = hash_mix_str(edition.version, snapshot_base_path(snapshot));
    for (size_t i = 0, count = snapshot ? snapshot_count(snapshot) : 0; i < count; i++) {
        if (i + 2 * (size_t)PREFETCH_DISTANCE < count) {
            __builtin_prefetch(snapshot_file(snapshot, i + 2 * (size_t)PREFETCH_DISTANCE));
            __builtin_prefetch(snapshot_file(snapshot, i + PREFETCH_DISTANCE)->path.data);
        }
        add_to_digests(&edition, snapshot_file(snapshot, i));
    }
    return edition;
}

void edition_advance(Edition *edition, Snapshot *edited) {
    edition->edited = edited;
    for (size_t i = 0; i < snapshot_count(edited); i++)
        edition->version = hash_mix(edition->version, snapshot_file(edited, i)->hash);
}

void edition_finish(Edition *edition) {
    snapshot_release(edition->snapshot);
    snapshot_release(edition->edited);
    buffer_finish(&edition->overlay);
    *edition = (Edition){0};
}

const SnapshotFile *edition_find(const Edition *edition, Str path) {
    const SnapshotFile *file = edition->edited ? snapshot_find(edition->edited, path) : NULL;
    return file || !edition->snapshot ? file : snapshot_find(edition->snapshot, path);
}

typedef struct {
    Str rest;
    Hash hash;
} PageDigest;

/* A stylesheet's URL holds its fingerprint, and a change to that alone needs no reload. */
static void skip_stylesheet(void *context, HtmlReferenceKind kind, Str url) {
    PageDigest *digest = context;
    if (kind != HTML_RESOURCE || !str_ends_with(url, STR(".css")) || url.data < digest->rest.data)
        return;
    size_t before = (size_t)(url.data - digest->rest.data);
    digest->hash = hash_mix_str(digest->hash, str_slice(digest->rest, 0, before));
    digest->rest = str_skip(digest->rest, before + url.length);
}

static void drop_closing_tag(Str *html, Str tag) {
    Str trimmed = str_trim_end(*html);
    if (trimmed.length >= tag.length &&
        str_equal_ignoring_case(str_skip(trimmed, trimmed.length - tag.length), tag))
        html->length = trimmed.length - tag.length;
}

void edition_dress_page(Buffer *out, const Edition *edition, Str html) {
    PageDigest digest = {html, edition->assets};
    html_visit_references(html, skip_stylesheet, &digest);

    Str body = html;
    drop_closing_tag(&body, STR("</html>"));
    drop_closing_tag(&body, STR("</body>"));
    buffer_append(out, body);
    buffer_append(out, buffer_str(&edition->overlay));
    buffer_format(out,
                  "<script type=\"module\" id=\"quoin-reload\" src=\"" CLIENT_FOLDER "reload.js\""
                  " data-version=\"%" PRIx64 "\" data-page=\"%" PRIx64 "\""
                  " data-styles=\"%" PRIx64 "\"></script>",
                  edition->version, hash_mix_str(digest.hash, digest.rest), edition->styles);
    buffer_append(out, str_skip(html, body.length));
}

/* Shortcodes: running them, and fitting what they print into the page. */
#include "base/escape.h"
#include "base/html.h"
#include "markdown/call_tag.h"
#include "markdown/elements.h"
#include "markdown/writer.h"

void write_run_call(Writer *writer, const Placeholder *call, const Str *body, Buffer *out) {
    const MarkdownHooks *hooks = &writer->source->hooks;
    if (writer->failed)
        return;
    MarkdownShortcode shortcode = {
        .name = call_tag_at(call->source.data).name,
        .tag = call->text,
        .has_body = body != NULL,
        .body = body ? *body : (Str){0},
        .place = call->place,
    };
    writer->failed = !hooks->shortcode(hooks->context, &shortcode, out, writer->error);
    if (writer->failed && !writer->error->path)
        diagnostic_place(writer->error, writer->source->path, call->place.line, call->place.column);
    write_check_size(writer);
}

typedef struct {
    const Writer *writer;
    size_t offset;
    Map settled; /* the URLs of the body, which the hook has had */
    Arena arena;
    Buffer decoded;
} PrintedLinks;

static void settle_link(void *context, HtmlReferenceKind kind, Str value) {
    PrintedLinks *links = context;
    if (kind == HTML_ANCHOR)
        return;
    links->decoded.length = 0;
    html_unescape_attribute(&links->decoded, value);
    map_set(&links->settled, arena_copy(&links->arena, buffer_str(&links->decoded)), links);
}

static bool rewrite_link(void *context, Str url, size_t offset, Buffer *out) {
    const PrintedLinks *links = context;
    (void)offset;
    return !map_get(&links->settled, url) &&
           write_ask_link(links->writer, (MarkdownLink){url, true, .offset = links->offset}, out);
}

static void resolve_links(const Writer *writer, const Placeholder *call, Str body, Buffer *out) {
    PrintedLinks links = {writer, (size_t)(call->source.data - writer->draft->source.data)};
    html_visit_references(body, settle_link, &links);
    html_rewrite_urls(out, buffer_str(&writer->printed), rewrite_link, &links);
    map_finish(&links.settled);
    arena_finish(&links.arena);
    buffer_finish(&links.decoded);
}

/* A <script> or an <iframe> may stand in a paragraph, but needs none of its own. */
static bool is_block(const Writer *writer, Str html) {
    bool is_alone = writer->out->length == writer->paragraph.start + strlen("<p>");
    for (HtmlToken token; html_take_token(&html, &token);) {
        bool counts = token.kind == HTML_START_TAG || (token.kind == HTML_RAW_TEXT && is_alone);
        if (counts && (element_traits(token.name) & ELEMENT_BLOCK))
            return true;
        is_alone &= token.kind == HTML_TEXT && !str_trim(token.text).length;
    }
    return false;
}

static void write_alt_text(Writer *writer, Str html) {
    writer->url.length = 0;
    for (HtmlToken token; html_take_token(&html, &token);)
        if (token.kind == HTML_TEXT)
            html_unescape(&writer->url, token.text);
    escape_html_text(writer->out, buffer_str(&writer->url));
}

void write_call(Writer *writer, const Placeholder *call, size_t start) {
    Str body = written_since(writer, start);
    write_charge(writer, body.length);
    writer->printed.length = writer->scratch.length = 0;
    write_run_call(writer, call, call->kind == PLACEHOLDER_CALL ? NULL : &body, &writer->printed);
    if (writer->failed)
        return;
    resolve_links(writer, call, body, &writer->scratch);
    writer->out->length = start;
    Str html = buffer_str(&writer->scratch);
    writer->may_have_more |= str_contains(html, STR("<!--"));
    writer->punctuation.previous = 'a';
    if (writer->in_image) {
        write_alt_text(writer, html);
    } else if (writer->paragraph.is_open && is_block(writer, html)) {
        write_between_paragraphs(writer, str_trim(html));
    } else {
        put(writer, html);
        writer->paragraph.may_be_empty = true;
    }
    if (writer->heading.level && !writer->in_image && call->kind == PLACEHOLDER_CALL)
        write_raw_title(writer, written_since(writer, start));
}

/* Raw HTML. md4c hands it over a line at a time; it is gathered so that its links can be found. */
#include "base/escape.h"
#include "base/html.h"
#include "markdown/elements.h"
#include "markdown/summary.h"
#include "markdown/writer.h"

static void add_piece(Writer *writer, const char *text, const Placeholder *call) {
    ARRAY_PUSH(&writer->raw_pieces, (RawPiece){writer->raw.length, text, call});
}

void write_raw_add(Writer *writer, Str html) {
    if (!draft_holds(writer->draft, html.data)) {
        buffer_append(&writer->raw, html);
        return;
    }
    while (html.length && !writer->failed) {
        Str before;
        add_piece(writer, html.data, NULL);
        const Placeholder *placeholder = draft_take(writer->draft, &html, &before);
        buffer_append(&writer->raw, before);
        if (placeholder && placeholder->kind == PLACEHOLDER_CALL) {
            add_piece(writer, NULL, placeholder);
            write_run_call(writer, placeholder, NULL, &writer->raw);
        } else if (placeholder) {
            buffer_append(&writer->raw, placeholder->source);
        }
    }
}

typedef struct {
    const Writer *writer;
    size_t piece;
} RawLinks;

static bool rewrite_link(void *context, Str url, size_t offset, Buffer *out) {
    RawLinks *links = context;
    const Writer *writer = links->writer;
    const Draft *draft = writer->draft;
    while (links->piece + 1 < writer->raw_pieces.count &&
           writer->raw_pieces.items[links->piece + 1].start <= offset)
        links->piece++;
    const RawPiece *piece = &writer->raw_pieces.items[links->piece];
    MarkdownLink link = {url, .is_generated = piece->call != NULL};
    link.offset = piece->call ? (size_t)(piece->call->source.data - draft->source.data)
                              : draft_source_offset(draft, piece->text) + (offset - piece->start);
    return write_ask_link(writer, link, out);
}

static void add_text(Writer *writer, Str html, bool counts) {
    Str text = html;
    if (str_find_byte(html, '&') != STR_NOT_FOUND) {
        writer->scratch.length = 0;
        html_unescape(&writer->scratch, html);
        text = buffer_str(&writer->scratch);
    }
    if (counts)
        words_add(&writer->words, text);
    if (writer->heading.level) {
        buffer_append(&writer->heading.title, text);
        buffer_append(&writer->heading.typed, text);
    }
}

void write_raw_title(Writer *writer, Str html) {
    for (HtmlToken token; html_take_token(&html, &token);)
        if (token.kind == HTML_TEXT)
            add_text(writer, token.text, false);
}

static bool has_href(Str attributes) {
    for (Str name, value; html_take_attribute(&attributes, &name, &value);)
        if (str_equal_ignoring_case(name, STR("href")))
            return true;
    return false;
}

/* Markdown between `<a>` and `</a>`, or `<code>` and `</code>`, is as if in a link or in code. */
static void follow_tags(Writer *writer, Str html) {
    for (HtmlToken token; html_take_token(&html, &token);) {
        bool opens = token.kind != HTML_END_TAG;
        if (token.kind == HTML_COMMENT) {
            writer->may_have_more |= summary_is_end(token.text);
        } else if (token.kind == HTML_TEXT) {
            if (!writer->in_code_element)
                add_text(writer, token.text, true);
        } else if (str_equal_ignoring_case(token.name, STR("a"))) {
            writer->in_raw_link = opens && has_href(token.attributes);
        } else {
            unsigned traits = element_traits(token.name);
            if ((traits & ELEMENT_CODE) && token.kind != HTML_RAW_TEXT)
                writer->in_code_element = opens;
            if (traits & (ELEMENT_BLOCK | ELEMENT_VOID))
                writer->words.in_word = false;
        }
    }
}

void write_raw_flush(Writer *writer) {
    Str html = buffer_str(&writer->raw);
    if (writer->in_image) {
        escape_html_text(writer->out, html);
    } else {
        follow_tags(writer, html);
        if (writer->source->hooks.link && writer->raw_pieces.count)
            html_rewrite_urls(writer->out, html, rewrite_link, &(RawLinks){writer});
        else
            put(writer, html);
    }
    writer->raw.length = writer->raw_pieces.count = 0;
}

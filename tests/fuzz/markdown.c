/* The bits of the first byte choose the options, and the rest is a page. */
#include <stdlib.h>

#include "../markdown/hooks.h"
#include "base/html.h"
#include "base/limits.h"
#include "base/unicode.h"
#include "markdown/elements.h"

static void require(bool holds) {
    if (!holds)
        abort();
}

/* A placeholder that leaks is not UTF-8. */
static void check_encoding(Str text) {
    require(utf8_valid_prefix(text) == text.length);
}

/* Without raw HTML every tag is ours: they pair up, none is a script, and none is inside code. */
static void check_tags(Str html) {
    Str open[8 * LIMIT_MARKDOWN_NESTING] = {0}; /* the first is the page itself */
    size_t depth = 0;
    for (HtmlToken token; html_take_token(&html, &token);) {
        require(token.kind != HTML_RAW_TEXT);
        if (token.kind == HTML_START_TAG) {
            require(!str_is(open[depth], "code") && depth + 1 < COUNT_OF(open));
            if (!(element_traits(token.name) & ELEMENT_VOID))
                open[++depth] = token.name;
        } else if (token.kind == HTML_END_TAG) {
            require(depth > 0 && str_equal(open[depth--], token.name));
        }
    }
    require(depth == 0);
}

static void check_document(const MarkdownDocument *document, const MarkdownOptions *options) {
    check_encoding(document->html);
    check_encoding(document->summary);
    for (size_t i = 0; i < document->heading_count; i++) {
        check_encoding(document->headings[i].id);
        check_encoding(document->headings[i].title);
    }
    if (!options->html) {
        check_tags(document->html);
        check_tags(document->summary);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    MarkdownOptions options = {data[0] & 1, data[0] & 2,  data[0] & 4,
                               data[0] & 8, data[0] & 16, data[0] & 32};
    Str text = {(const char *)data + 1, size - 1};
    text.length = utf8_valid_prefix(text);
    MarkdownSource source = {STR("page.md"), text, 1, &options};
    Buffer log = {0};
    source.hooks = hooks_make(&log);

    Arena arena = {0};
    Buffer html = {0};
    MarkdownDocument document;
    Diagnostic error = {0};
    if (markdown_convert(&arena, &source, &html, &document, &error))
        check_document(&document, &options);
    else
        require(error.message && error.path && error.line);
    check_encoding(buffer_str(&log));
    check_encoding(markdown_find_title(&arena, text));
    diagnostic_finish(&error);
    buffer_finish(&log);
    buffer_finish(&html);
    arena_finish(&arena);
    return 0;
}

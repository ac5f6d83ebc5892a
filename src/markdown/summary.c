#include "markdown/summary.h"

#include "base/array.h"
#include "base/html.h"
#include "base/limits.h"
#include "markdown/elements.h"

bool summary_is_end(Str text) {
    return str_take_prefix(&text, STR("<!--")) && str_take_suffix(&text, STR("-->")) &&
           str_equal_ignoring_case(str_trim(text), STR("more"));
}

size_t summary_find_end(Str html) {
    HtmlToken token;
    for (Str rest = html; html_take_token(&rest, &token);)
        if (token.kind == HTML_COMMENT && summary_is_end(token.text))
            return (size_t)(token.text.data - html.data);
    return STR_NOT_FOUND;
}

static bool is_tag(const HtmlToken *token, HtmlTokenKind kind, Str name) {
    return token->kind == kind && str_equal_ignoring_case(token->name, name);
}

static bool shows(const HtmlToken *token) {
    switch (token->kind) {
    case HTML_TEXT: return str_trim_start(token->text).length > 0;
    case HTML_RAW_TEXT:
        return !str_equal_ignoring_case(token->name, STR("script")) &&
               !str_equal_ignoring_case(token->name, STR("style"));
    default: return token->kind == HTML_START_TAG;
    }
}

bool summary_shows_anything(Str html) {
    for (HtmlToken token; html_take_token(&html, &token);)
        if (shows(&token))
            return true;
    return false;
}

/* The title's start tag, or NULL. An empty anchor or a wrapper before it does not show. */
static const char *find_title(Str html) {
    for (HtmlToken token; html_take_token(&html, &token);) {
        if (is_tag(&token, HTML_START_TAG, STR("h1")))
            return token.text.data;
        if (shows(&token) && !is_tag(&token, HTML_START_TAG, STR("a")) &&
            !is_tag(&token, HTML_START_TAG, STR("p")) &&
            !is_tag(&token, HTML_START_TAG, STR("div")))
            break;
    }
    return NULL;
}

bool summary_starts_with_title(Str html) {
    return find_title(html) != NULL;
}

static void skip_element(Str *rest, Str name) {
    HtmlToken token;
    while (html_take_token(rest, &token) && !is_tag(&token, HTML_END_TAG, name)) {
    }
}

static void append_without_id(Buffer *out, const HtmlToken *tag) {
    const char *copied = tag->text.data;
    Str rest = tag->attributes, name, value;
    for (const char *start = rest.data; html_take_attribute(&rest, &name, &value);
         start = rest.data) {
        if (str_equal_ignoring_case(name, STR("id"))) {
            buffer_append(out, str_between(copied, start));
            copied = rest.data;
        }
    }
    buffer_append(out, str_between(copied, str_end(tag->text)));
}

static void append_end_tag(Buffer *out, Str name) {
    buffer_append(out, STR("</"));
    buffer_append(out, name);
    buffer_append_byte(out, '>');
}

/* An end tag also ends what was left open inside it. One that ends nothing is dropped. */
static void close_element(Buffer *out, StrArray *open, Str name) {
    for (size_t i = open->count; i-- > 0;) {
        if (str_equal_ignoring_case(open->items[i], name)) {
            open->count = i;
            append_end_tag(out, name);
            return;
        }
    }
}

static bool needs_end_tag(const HtmlToken *tag) {
    return !(element_traits(tag->name) & ELEMENT_VOID) && !str_ends_with(tag->text, STR("/>"));
}

Str summary_detach(Arena *arena, Str html) {
    Buffer out = {0};
    StrArray open = {0};
    buffer_reserve(&out, html.length);
    const char *title = find_title(html);
    for (HtmlToken token; html_take_token(&html, &token);) {
        if (token.text.data == title ||
            str_starts_with(token.text, STR("<sup class=\"footnote-ref\""))) {
            skip_element(&html, token.name);
        } else if (token.kind == HTML_START_TAG) {
            if (open.count == 4 * LIMIT_MARKDOWN_NESTING)
                break;
            append_without_id(&out, &token);
            if (needs_end_tag(&token))
                ARRAY_PUSH(&open, token.name);
        } else if (token.kind == HTML_END_TAG) {
            close_element(&out, &open, token.name);
        } else if (token.kind != HTML_COMMENT) {
            buffer_append(&out, token.text);
        }
    }
    while (open.count)
        append_end_tag(&out, open.items[--open.count]);
    Str summary = arena_copy(arena, str_trim(buffer_str(&out)));
    ARRAY_FINISH(&open);
    buffer_finish(&out);
    return summary;
}

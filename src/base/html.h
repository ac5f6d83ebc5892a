/* Finds the links and ids in HTML as a browser would, passing over comments and the text of
 * scripts, styles and the like. It takes any bytes, in linear time. */
#pragma once

#include "base/buffer.h"

typedef enum {
    HTML_LINK,     /* the `href` of <a> or <area> */
    HTML_RESOURCE, /* any other URL: `src`, `poster`, <link>'s `href`, each one of a `srcset`... */
    HTML_ANCHOR,   /* an `id`, or the `name` of <a> */
} HtmlReferenceKind;

/* `value` points into the HTML, and still has its entities. */
typedef void HtmlVisitor(void *context, HtmlReferenceKind kind, Str value);

void html_visit_references(Str html, HtmlVisitor *visit, void *context);

/* Given a URL with its entities decoded, appends another to `out` and returns true, or returns
 * false to leave it as written. `offset` is where it stands in the HTML. */
typedef bool HtmlRewriter(void *context, Str url, size_t offset, Buffer *out);

/* Appends `html` with its links and resources rewritten. */
void html_rewrite_urls(Buffer *out, Str html, HtmlRewriter *rewrite, void *context);

/* Appends `text` with its character references decoded, by the rules of HTML5. */
void html_unescape(Buffer *out, Str text);
/* The same for an attribute's value, in which `?a=1&copy=2` holds no reference. */
void html_unescape_attribute(Buffer *out, Str text);

/* What a name such as "amp;" stands for, or nothing. */
Str html_entity(Str name);

typedef enum {
    HTML_TEXT,
    HTML_START_TAG,
    HTML_END_TAG,
    HTML_COMMENT,  /* also a doctype, or a tag that never ends */
    HTML_RAW_TEXT, /* a whole <script>, <style> or the like, with its tags */
} HtmlTokenKind;

typedef struct {
    HtmlTokenKind kind;
    Str text;             /* all of it */
    Str name, attributes; /* of a tag, as written */
} HtmlToken;

/* Removes the first token from `rest`. False once there is none. */
bool html_take_token(Str *rest, HtmlToken *out);

/* Removes the first of a tag's `attributes`. False once there is none. */
bool html_take_attribute(Str *rest, Str *name, Str *value);

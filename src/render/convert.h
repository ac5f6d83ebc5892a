/* Markdown within a site: links to sources become URLs, code is highlighted, shortcodes are run. */
#pragma once

#include "markdown/markdown.h"
#include "render/reader.h"

/* A link of a page's text that may point into the site. */
typedef struct {
    Str url;     /* as it stands in the HTML, give or take escapes */
    Str written; /* as the author wrote it; empty if that is the same */
    MarkdownPlace place;
} TextLink;

typedef ARRAY(TextLink) TextLinks;

typedef struct {
    Str path, text;
    uint32_t first_line;
    bool is_template;    /* the whole text is run first */
    Diagnostics *doubts; /* if not NULL, gains what looks like a call to an unknown shortcode */
} Conversion;

typedef struct {
    MarkdownDocument document;
    TextLinks links;
} Converted;

/* Converts the text of the reader's page. The HTML is in the reader's text and the rest in its
 * arena. */
bool convert_text(Reader *reader, const Conversion *conversion, Converted *out, Diagnostic *error);

/* Appends a template's string as HTML. Links are resolved as in the reader's page; braces are text.
 */
bool convert_fragment(Reader *reader, Str text, Buffer *out, Diagnostic *error);

/* The value of FIELD_CONVERSION, from which a conversion takes its options. */
Hash convert_describe(const MarkdownOptions *options, Hash template_options);

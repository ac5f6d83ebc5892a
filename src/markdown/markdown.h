/* Markdown to HTML: md4c's events, our own writer, and what GitHub adds to CommonMark. It knows
 * nothing of sites: links, code blocks and shortcodes are handed to the caller's hooks. */
#pragma once

#include "base/diagnostic.h"

/* The keys of the `markdown` setting. */
typedef struct {
    bool gfm, heading_ids, highlight, math, smart_punctuation, html;
} MarkdownOptions;

/* Counted from the top of the file. */
typedef struct {
    uint32_t line, column;
} MarkdownPlace;

typedef struct MarkdownPlaces MarkdownPlaces;

typedef struct {
    Str url;           /* with entities and backslashes decoded; percent escapes stay */
    bool is_generated; /* a shortcode printed it; the links of its body are not seen again */
    MarkdownPlaces *places;
    size_t offset;
} MarkdownLink;

/* Where the URL is written, or else near the link. Only for use inside the hook. */
MarkdownPlace markdown_link_place(const MarkdownLink *link);

typedef struct {
    Str name;
    Str tag;       /* `{{ name(...) }}` or `{% call name(...) %}`, as written */
    bool has_body; /* it is a `call` */
    Str body;      /* as HTML */
    MarkdownPlace place;
} MarkdownShortcode;

/* Any of them may be NULL. They may convert other Markdown. */
typedef struct {
    void *context;
    /* Sees each link and image, those in raw HTML too. Appends the URL to write and returns true,
     * or returns false to keep it. The writer percent-encodes and escapes the result. */
    bool (*link)(void *context, const MarkdownLink *link, Buffer *out);
    /* With `highlight` on, appends the HTML of a fenced block that has an info string. */
    void (*code_block)(void *context, Str info, Str code, Buffer *out);
    /* Asked about everything outside code that looks like a call. What it denies stays text. */
    bool (*is_shortcode)(void *context, Str name, MarkdownPlace place);
    /* Appends the HTML of a call; inner calls come first. */
    bool (*shortcode)(void *context, const MarkdownShortcode *call, Buffer *out, Diagnostic *error);
    /* Translates the few words that the writer adds: "Note", "Tip", "Important", "Warning",
     * "Caution", "Done", "Not done" and "Back to the text". */
    Str (*translate)(void *context, Str english);
} MarkdownHooks;

typedef struct {
    Str path, text;      /* valid UTF-8 with "\n" line ends */
    uint32_t first_line; /* of `text` in its file */
    const MarkdownOptions *options;
    MarkdownHooks hooks;
} MarkdownSource;

typedef struct {
    int level;
    Str id;    /* empty without `heading_ids` */
    Str title; /* plain text */
} MarkdownHeading;

typedef struct {
    Str html;
    /* Up to `<!-- more -->`, else the first paragraph; with its tags closed, and without footnote
     * marks or ids, so that it can stand on another page. */
    Str summary;
    bool has_more; /* something follows the summary */
    const MarkdownHeading *headings;
    size_t heading_count;
    bool starts_with_title; /* the first thing that shows is a level 1 heading */
    size_t word_count;      /* a Chinese or Japanese character counts as a word */
} MarkdownDocument;

/* Appends the HTML to `html`, which `out->html` borrows from. The rest of `out` goes in `arena`. */
bool markdown_convert(Arena *arena, const MarkdownSource *source, Buffer *html,
                      MarkdownDocument *out, Diagnostic *error);

/* The plain text of the first level 1 heading, or nothing. It parses no more than it must. */
Str markdown_find_title(Arena *arena, Str text);

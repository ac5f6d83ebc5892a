/* Recognises pieces of Markdown, and has no state. Text is a draft's source: it ends in a newline
 * and padding, so looking a few bytes ahead is always safe. A function that returns a pointer
 * returns the end of what it found, or NULL. */
#pragma once

#include "base/bytes.h"
#include "base/str.h"

enum {
    CODE_INDENT = 4,
    TAB_WIDTH = 4,
};

/* A line that is being read from the left. */
typedef struct {
    const char *start, *end; /* `end` is its newline */
    const char *text;        /* the first byte not yet read that is not blank */
    size_t column;           /* of `text` */
    size_t indent;           /* the columns before `text` that no container has claimed */
} Line;

/* How far a line had been read at some moment. */
typedef struct {
    const char *text;
    uint32_t column, indent;
} LineRest;

static inline LineRest line_rest(const Line *line) {
    return (LineRest){line->text, (uint32_t)line->column, (uint32_t)line->indent};
}

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool is_punctuation(char c) {
    return c > ' ' && c < 127 && !ascii_is_alphanumeric(c);
}

static inline const char *skip_blanks(const char *at) {
    while (is_blank(*at))
        at++;
    return at;
}

static inline const char *skip_run(const char *at, char byte) {
    while (*at == byte)
        at++;
    return at;
}

static inline size_t column_after(size_t column, char c) {
    return c == '\t' ? column + TAB_WIDTH - column % TAB_WIDTH : column + 1;
}

/* Moves past a marker of `count` bytes and the blanks that follow, which become the indent. */
static inline void line_advance(Line *line, size_t count) {
    size_t first = line->column += count;
    for (line->text += count; is_blank(*line->text); line->text++)
        line->column = column_after(line->column, *line->text);
    line->indent = line->column - first;
}

static inline Line line_at(const char *start) {
    const char *at = start;
    unsigned newlines;
    while (!(newlines = bytes_mask(bytes_load(at) == '\n')))
        at += BYTES_WIDTH;
    Line line = {.start = start, .end = at + __builtin_ctz(newlines), .text = start};
    line_advance(&line, 0);
    return line;
}

typedef enum {
    START_TEXT,
    START_BLANK,
    START_CODE,
    START_QUOTE,
    START_ITEM,
    START_FOOTNOTE,
    START_RULE,
    START_UNDERLINE,
    START_HEADING,
    START_FENCE,
    START_HTML,
} StartKind;

/* What a line begins. */
typedef struct {
    StartKind kind;
    size_t length;      /* of its marker */
    const char *closer; /* what ends a block of HTML, if not a blank line */
} Start;

typedef struct {
    bool html, footnotes;
    bool after_text; /* the line before was in a paragraph */
    bool is_lazy;    /* and this one is outside some of that paragraph's containers */
} StartRules;

Start syntax_block_start(const Line *line, StartRules rules);

/* Whether the block is a <pre>, a <script> or the like, which the end tag of any of them closes. */
static inline bool syntax_is_verbatim(const char *closer) {
    return closer[0] == '<';
}

/* Whether a line holds the `closer` of its block of HTML. */
bool syntax_ends_html(const Line *line, const char *closer);

/* The number of columns of `|---|:-:|`, or 0 if the line is something else. */
size_t syntax_table_rule(const Line *line);

/* Whether a line can head a table of so many columns. */
bool syntax_is_table_header(const Line *line, size_t columns);

/* Where a link leads. Both parts are as written, without their brackets or quotes. */
typedef struct {
    Str destination, title;
} LinkTarget;

/* Whether the line is all of `[label]: destination "title"`, and free of calls. */
bool syntax_is_definition(const Line *line, LinkTarget *out);

/* `[^label]` */
const char *syntax_footnote_label(const char *at);

/* A start or end tag that ends before `limit`. */
const char *syntax_html_tag(const char *at, const char *limit, Str *name);

/* `<https://example.org>` */
const char *syntax_autolink(const char *at);

/* `(destination "title")` on one line and free of calls. */
const char *syntax_link_target(const char *at, LinkTarget *out);

/* `{#id}` */
const char *syntax_heading_id(const char *at, Str *id);

/* The state of scan.h's pass, shared by the scan_*.c files. It goes a line at a time: the open
 * containers claim their marks and indentation, new blocks start, and the rest is scanned for
 * inline things. Pointers are into the draft's source. */
#pragma once

#include "base/limits.h"
#include "base/map.h"
#include "markdown/call_tag.h"
#include "markdown/draft.h"
#include "markdown/syntax.h"

typedef enum {
    CONTAINER_QUOTE,
    CONTAINER_ITEM,
    /* md4c knows nothing of these two. In the draft they are block quotes. */
    CONTAINER_FOOTNOTE,
    CONTAINER_BODY,
} ContainerKind;

typedef struct {
    ContainerKind kind;
    bool is_in_html;  /* a body that interrupts a block of HTML */
    size_t width;     /* the indentation that it claims */
    size_t disguised; /* how many are footnotes and bodies, of this one and those around it */
} Container;

typedef enum {
    LEAF_NONE,
    LEAF_PARAGRAPH,
    LEAF_HEADING,
    LEAF_TABLE,
    LEAF_FENCE,
    LEAF_HTML,
} LeafKind;

/* The block of text that is open. */
typedef struct {
    LeafKind kind;
    const char *start;
    const char *end;     /* once scan_leaf_end has looked */
    const char *scanned; /* ahead of the line while a code span or the like runs over lines */
    const char *closer;  /* of HTML, if not a blank line */
    size_t width;        /* the length of a fence, or the columns of a table */
    size_t lines;        /* as md4c will see them */
    size_t closed_brackets, deepest_brackets, tildes;
    const char *last_link;
    uint64_t unclosed_ticks; /* bit n: no run of n backticks is left */
    bool has_text;           /* a line that is not surely a link's definition */
    bool may_have_definitions, awaits_rule, in_code_element, lacks_comment_end;
} Leaf;

typedef enum {
    CALL_DENIED, /* not a shortcode, but it has an `endcall` of its own */
    CALL_INLINE,
    CALL_BLOCK,
} OpenCallKind;

typedef struct {
    OpenCallKind kind;
    CallTag tag;
} OpenCall;

typedef struct {
    const MarkdownSource *source;
    MarkdownOptions options;
    Draft *draft;
    Diagnostic *error;
    bool failed;
    size_t steps_left;

    Line line;
    size_t matched; /* the containers that the line is inside */
    /* What was left of it when the containers of the lines before had claimed their share. */
    LineRest inherited;
    size_t inherited_depth;
    bool needs_prefix; /* the draft gets new container marks for it in any case */

    Container *containers; /* room for LIMIT_MARKDOWN_NESTING */
    size_t depth;
    bool item_is_empty;      /* the innermost container is an item that began with a blank line */
    bool resumes_html;       /* a body has just ended, and the HTML that it interrupted goes on */
    StartKind last_start;    /* of the last line that was not blank */
    const char *after_blank; /* the line that follows the last blank one */
    Leaf leaf;
    ARRAY(const char *) brackets;

    bool may_have_calls; /* if not, there is nothing to find in a block of HTML */
    ARRAY(OpenCall) calls;
    const char *asked; /* the last tag that the caller was asked about, and the answer */
    bool is_shortcode;

    Map footnote_labels; /* all that may be defined; filled when the first mark is met */
    bool knows_footnotes;

    bool stops_at_title;
    Str title;
} Scanner;

/* scan.c */

/* Gives the diagnostic that was just set its place, and stops the scan. */
void scan_fail_at(Scanner *scanner, const char *at);
void scan_fail_nesting(Scanner *scanner, const char *at, const char *what);
void scan_fail_steps(Scanner *scanner);
MarkdownPlace scan_place(Scanner *scanner, const char *at);

/* Accounts for work, ours or md4c's, that can grow faster than the text. */
static inline void scan_charge(Scanner *scanner, size_t steps) {
    if (steps <= scanner->steps_left)
        scanner->steps_left -= steps;
    else
        scan_fail_steps(scanner);
}

/* scan_containers.c */

static inline bool container_claim(const Container *container, Line *line) {
    if (container->kind == CONTAINER_QUOTE) {
        if (*line->text != '>' || line->indent >= CODE_INDENT)
            return false;
        line_advance(line, 1);
        line->indent -= line->indent > 0;
    } else if (line->indent >= container->width) {
        line->indent -= container->width;
    } else if (line->text == line->end || container->kind == CONTAINER_BODY) {
        line->indent = 0;
    } else {
        return false;
    }
    return true;
}

/* Lets the open containers claim their share of a line, and returns how many it is inside. */
static inline size_t containers_match(const Scanner *scanner, Line *line) {
    size_t count = 0;
    while (count < scanner->depth && container_claim(&scanner->containers[count], line))
        count++;
    /* An item may begin with one blank line, but not with two. */
    return count - (scanner->item_is_empty && count == scanner->depth && line->text == line->end);
}

void containers_open(Scanner *scanner, Container container);
/* Closes those that the line is not inside. */
void containers_close_unmatched(Scanner *scanner);

static inline size_t containers_disguised(const Scanner *scanner, size_t depth) {
    return depth ? scanner->containers[depth - 1].disguised : 0;
}

/* Appends to the draft the marks of a line that is inside the first `depth` containers. */
void containers_append_marks(Scanner *scanner, size_t depth);
/* Appends a heading that holds only the placeholder. */
void containers_append_heading(Scanner *scanner, Placeholder placeholder);
/* Adds a blank line to the draft, before the current one. */
void containers_insert_blank_line(Scanner *scanner);
/* Adds a line that ends the blocks before it and, unlike a blank one, leaves lists tight. */
void containers_insert_separator(Scanner *scanner, size_t depth);
void containers_rewrite_prefix(Scanner *scanner);

/* Call once the line's containers are known, and before any edit to its text. */
static inline void containers_mark_line(Scanner *scanner) {
    if (scanner->needs_prefix || containers_disguised(scanner, scanner->inherited_depth))
        containers_rewrite_prefix(scanner);
}

/* The line, or what is left of it, is blank and in no block of code or HTML. */
void containers_take_blank_line(Scanner *scanner);

/* Opens a footnote or body whose placeholder's source is on this line, and goes on after it. */
void containers_open_disguised(Scanner *scanner, Container container, Placeholder placeholder);
/* Treats the rest of the source line, from `at`, as a line inside all the open containers. */
void containers_resume_at(Scanner *scanner, const char *at);
/* The text of something that runs over lines, without the marks of its containers. */
Str containers_strip(Scanner *scanner, Str text);

/* scan_leaves.c */

void scan_open_leaf(Scanner *scanner, LeafKind kind);
void scan_close_leaf(Scanner *scanner);
/* Looks ahead for the end of the open leaf. */
const char *scan_leaf_end(Scanner *scanner);
/* Reads the line after `line`. False if there is none inside all the open containers. */
bool scan_peek(const Scanner *scanner, const Line *line, Line *next);
/* Takes the line as a part of a paragraph or a table, which it may start. */
void scan_text_line(Scanner *scanner);
/* Takes the line as the first of a block of HTML. */
void scan_open_html(Scanner *scanner, const char *closer);

/* scan_inlines.c */

/* Scans the line to its end, or to a tag that opens or closes a body of blocks, and returns it. */
CallTag scan_inlines(Scanner *scanner);

/* scan_links.c. The first three return where to go on. */

const char *scan_opening_bracket(Scanner *scanner, const char *at);
const char *scan_closing_bracket(Scanner *scanner, const char *at);
/* `at` is as bare_url.h has it, and `first` is where the plain text before it starts. */
const char *scan_bare_url(Scanner *scanner, const char *at, const char *first);
/* Returns whether the line was a link's definition. */
bool scan_definition(Scanner *scanner);

/* scan_math.c */

/* `at` is a dollar or a backslash. Returns the end of the formula that starts there, or NULL. */
const char *scan_math(Scanner *scanner, const char *at);

/* scan_calls.c */

/* The tag at `at`, if it opens or closes a body of blocks. */
CallTag scan_block_tag(Scanner *scanner, const char *at);
/* Opens or closes the body, and goes on after the tag. */
void scan_take_block_tag(Scanner *scanner, CallTag tag);
/* Deals with any other tag at `at`, and returns where to go on. */
const char *scan_inline_tag(Scanner *scanner, const char *at);
/* Reports that the innermost call of this kind has no `endcall`. */
void scan_fail_open_call(Scanner *scanner, OpenCallKind kind);

/* The state of write.h's pass, shared by the write_*.c files. All HTML goes straight to the
 * output. What turns out to belong elsewhere, as a footnote or the body of a call does, is taken
 * off the end again when it closes. */
#pragma once

#include <md4c.h>

#include "base/limits.h"
#include "markdown/draft.h"
#include "markdown/heading_ids.h"
#include "markdown/punctuation.h"
#include "markdown/words.h"

/* A block quote, or what a draft disguises as one. */
typedef struct {
    const Placeholder *role; /* NULL for a real one */
    size_t start;            /* in the output */
} Quote;

typedef struct {
    MD_SPANTYPE type;
    bool has_tag;            /* not in an image's text, nor for a link in a link */
    const Placeholder *call; /* if it is an inline body rather than one of md4c's spans */
    size_t start;            /* in the output */
} Span;

typedef struct {
    Str label; /* as in its definition */
    Str html;
    size_t number; /* 0 until the first mark is written */
    size_t marks;
    bool is_wanted; /* it has a mark somewhere */
} Footnote;

/* A part of the raw HTML that is being gathered. */
typedef struct {
    size_t start;
    const char *text;        /* where it is in the draft, or */
    const Placeholder *call; /* the call that printed it */
} RawPiece;

typedef struct {
    int level; /* 0 outside a heading */
    size_t start;
    const Placeholder *role, *id;
    Buffer title, typed; /* its plain text, with and without smart punctuation */
} OpenHeading;

typedef struct {
    bool is_open;
    bool is_split;     /* a call has put a block in it */
    bool may_be_empty; /* for all that md4c knows, it is not */
    size_t start;      /* of `<p>` in the output */
} OpenParagraph;

typedef struct {
    size_t start, end; /* in the output */
    size_t depth;
} Excerpt;

typedef struct {
    const MarkdownSource *source;
    MarkdownOptions options;
    Draft *draft;
    Arena *arena;
    Buffer *out;
    size_t first;       /* where this document starts in `out` */
    size_t set_aside;   /* bytes of footnotes that were taken out of it */
    const char *cursor; /* the end of the last text that came from the draft */
    Diagnostic *error;
    bool failed;
    size_t charged; /* bytes */

    size_t depth; /* of quotes and lists */
    ARRAY(Quote) quotes;
    size_t hidden_quotes; /* footnotes and bodies: their HTML will move */
    OpenParagraph paragraph;
    OpenHeading heading;
    Excerpt task_box; /* until the next block starts or ends */
    bool in_cell, in_code_block;
    bool has_tabs;
    Buffer code, info;

    Span *spans; /* room for LIMIT_MARKDOWN_NESTING */
    size_t span_count;
    bool in_link, in_image;
    bool in_raw_link, in_code_element; /* between the tags of raw HTML */
    Buffer image_title;

    Buffer raw;
    ARRAY(RawPiece) raw_pieces;

    Buffer scratch, url, printed;
    WordCount words;
    Punctuation punctuation;

    HeadingIds ids;
    ARRAY(MarkdownHeading) headings; /* in `arena` */
    Map footnotes;                   /* by folded label */
    ARRAY(Footnote *) numbered;
    size_t unwanted_footnotes; /* that are open */

    bool may_have_more; /* the end of the summary may have been written */
    Excerpt first_paragraph;
} Writer;

static inline void put(Writer *writer, Str html) {
    buffer_append(writer->out, html);
}

/* What has been written since `start`. Valid until the next write. */
static inline Str written_since(const Writer *writer, size_t start) {
    return str_skip(buffer_str(writer->out), start);
}

static inline void start_line(Writer *writer) {
    Buffer *out = writer->out;
    if (out->length > writer->first && out->data[out->length - 1] != '\n')
        buffer_append_byte(out, '\n');
}

/* write.c */

/* Gives the diagnostic that was just set the place that the writer has reached, and stops. */
void write_fail(Writer *writer);
void write_check_size(Writer *writer);
/* Accounts for text that is handled again, as a definition is for each link to it. */
void write_charge(Writer *writer, size_t bytes);
/* One of the few words that we add, translated and escaped. */
void write_label(Writer *writer, Str english);

/* write_blocks.c */

void write_block_start(Writer *writer, MD_BLOCKTYPE type, const void *detail);
void write_block_end(Writer *writer, MD_BLOCKTYPE type);
/* Writes HTML that cannot stand in a paragraph, ending the open one and starting another. */
void write_between_paragraphs(Writer *writer, Str html);

/* write_code.c */

void write_code_start(Writer *writer, const MD_BLOCK_CODE_DETAIL *detail);
void write_code_line(Writer *writer, Str text);
void write_code_end(Writer *writer);

/* write_spans.c */

void write_span_start(Writer *writer, MD_SPANTYPE type, const void *detail);
void write_span_end(Writer *writer, MD_SPANTYPE type);
void write_inline_body_start(Writer *writer, const Placeholder *call);
void write_inline_body_end(Writer *writer);
/* Closes spans until `count` are left. */
void write_close_spans(Writer *writer, size_t count);

/* write_links.c */

/* Appends text that md4c has not seen, with its entities and backslashes decoded. */
void write_decode_source(Str source, Buffer *out);
/* Appends an attribute of md4c's with its entities decoded and its calls run. */
void write_decode_attribute(Writer *writer, const MD_ATTRIBUTE *attribute, Buffer *out);
/* Shows a link in HTML to the caller's hook. Appends the URL to write, if it is another. */
bool write_ask_link(const Writer *writer, MarkdownLink link, Buffer *out);
/* Writes the value of `href` or `src`. */
void write_destination(Writer *writer, const MD_ATTRIBUTE *destination);
void write_bare_url(Writer *writer, const Placeholder *url);

/* write_text.c */

void write_text(Writer *writer, MD_TEXTTYPE type, Str text);
/* Text that is shown as it is. */
void write_literal(Writer *writer, Str text);
void write_decode_entity(Str entity, Buffer *out);

/* write_raw.c */

void write_raw_add(Writer *writer, Str html);
void write_raw_flush(Writer *writer);
/* Adds the text of HTML to the open heading's title. */
void write_raw_title(Writer *writer, Str html);

/* write_calls.c */

/* Appends what a call prints. `body` is NULL if it has none. */
void write_run_call(Writer *writer, const Placeholder *call, const Str *body, Buffer *out);
/* Runs a call and writes the result. Its body, if any, is the output from `start` on. */
void write_call(Writer *writer, const Placeholder *call, size_t start);

/* write_footnotes.c */

/* Learns the footnotes of the draft. */
void write_footnotes_init(Writer *writer);
void write_footnote_mark(Writer *writer, const Placeholder *mark);
void write_footnote_start(Writer *writer, const Placeholder *definition);
/* Its text is the output from `start` on. */
void write_footnote_end(Writer *writer, const Placeholder *definition, size_t start);
void write_footnote_list(Writer *writer);

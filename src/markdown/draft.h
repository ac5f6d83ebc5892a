/* The text that md4c is given: the source, with what md4c cannot read put in terms that it can.
 * The scanner makes a draft and the writer reads it. A draft owns all that it points to.
 *
 * What must reach the writer untouched becomes a placeholder: `{`, a byte that UTF-8 never has, a
 * number and `}`. To md4c that is plain text. One that turns up where it has no meaning, as in
 * code, is written as the source that it replaced. */
#pragma once

#include "base/array.h"
#include "markdown/places.h"

enum {
    DRAFT_PADDING = 32, /* NULs after the source and the text, which may be read */
};

/* Put around a block of HTML, so that every version of md4c knows it for one of its kind.
 * They are read as a PLACEHOLDER_NOTHING. */
#define DRAFT_HTML_START STR("<p \xFF")
#define DRAFT_VERBATIM_START STR("<pre \xFF")
#define DRAFT_VERBATIM_END STR("\xFF</pre>")

typedef enum {
    PLACEHOLDER_NOTHING, /* punctuation that is not shown */
    PLACEHOLDER_TARGET,  /* the destination or the title of a link */
    PLACEHOLDER_COMMENT,
    PLACEHOLDER_LABEL_SPACE, /* it stood before the `]` that it now follows */
    PLACEHOLDER_LINE_BREAK,
    PLACEHOLDER_MORE,
    PLACEHOLDER_URL, /* `text` is what to put before it, such as "mailto:" */
    PLACEHOLDER_INLINE_MATH,
    PLACEHOLDER_DISPLAY_MATH,
    PLACEHOLDER_HEADING_ID,
    PLACEHOLDER_FOOTNOTE_MARK,
    PLACEHOLDER_CALL,
    PLACEHOLDER_INLINE_BODY,
    PLACEHOLDER_INLINE_BODY_END,

    /* These are the whole text of a heading, since a heading may stand anywhere and ends what came
     * before it. All but the separator come first in a block quote, and say what it really is. */
    PLACEHOLDER_SEPARATOR,
    PLACEHOLDER_ALERT,
    PLACEHOLDER_FOOTNOTE,
    PLACEHOLDER_BODY,
} PlaceholderKind;

typedef struct {
    PlaceholderKind kind;
    MarkdownPlace place; /* of a call */
    Str source;
    Str text; /* the tag, formula, id or label, without the indentation of its container */
} Placeholder;

/* Where a run of the source was copied to. */
typedef struct {
    size_t text, source;
} DraftRun;

typedef struct {
    Str source; /* ends in a newline */
    Str text;   /* set by draft_complete */
    bool has_tables;
    MarkdownPlaces places; /* of the source */
    Arena arena;
    ARRAY(Placeholder) placeholders;

    Buffer edited;
    const char *copied; /* the source before this is dealt with */
    ARRAY(DraftRun) runs;
} Draft;

void draft_init(Draft *draft, Str source, uint32_t first_line);
void draft_finish(Draft *draft);

/* Drops [start, end) of the source and returns the buffer to append its replacement to. Edits come
 * in the order of the source. */
Buffer *draft_edit(Draft *draft, const char *start, const char *end);

/* Appends a placeholder to the edit that is being made. */
void draft_append(Draft *draft, Placeholder placeholder);

/* Replaces the placeholder's `source` with it. */
void draft_replace(Draft *draft, Placeholder placeholder);

void draft_complete(Draft *draft);

/* Removes from `rest` the text up to its first placeholder, and that too. NULL if it has none. */
const Placeholder *draft_take(const Draft *draft, Str *rest, Str *before);

/* The placeholder that is all of `text`, or NULL. */
const Placeholder *draft_only(const Draft *draft, Str text);

/* Appends `text` with the source of its placeholders. */
void draft_restore(const Draft *draft, Str text, Buffer *out);

/* md4c also hands out text of its own. */
static inline bool draft_holds(const Draft *draft, const char *at) {
    return (uintptr_t)at - (uintptr_t)draft->text.data < draft->text.length;
}

/* The offset in the source of a byte of the text. */
size_t draft_source_offset(const Draft *draft, const char *at);

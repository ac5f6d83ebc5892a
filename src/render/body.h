/* A page's text, converted. What lists need of it is saved between builds, with the reads that it
 * came from; the HTML is large, so it is made again when somebody needs it.
 *
 * No thread waits for another. Two that want one text both convert it, and one result is kept. */
#pragma once

#include "render/convert.h"
#include "render/renderer.h"

struct Body {
    Hash html_hash;
    Str summary;
    Str headings, links; /* packed */
    uint32_t word_count;
    uint32_t depth; /* 1, or one more than that of the deepest text that it shows */
    bool has_more, starts_with_title;
    bool has_failed;
    SavedBody saved;             /* for the next build; empty if it is not to be trusted */
    _Atomic(struct Html *) html; /* until somebody takes it */
};

/* Checks what was saved, or converts the text. NULL if that fails: `error` is set if the fault is
 * the caller's, as when a text needs itself, and otherwise the text's own errors are reported. */
const Body *body_ensure(Worker *worker, Subject *subject, Diagnostic *error);

/* After body_ensure. `out` lasts until the worker's next body_release. `is_unsettled` is set if the
 * file has changed since the body was made. */
bool body_html(Worker *worker, Subject *subject, Str *out, bool *is_unsettled, Diagnostic *error);

/* Frees a page's HTML once its own outputs are done, and others' if there is a lot of it.
 * `subject` may be NULL. */
void body_release(Worker *worker, Subject *subject);
void body_forget_all(Worker *worker);

const MarkdownHeading *body_headings(Arena *arena, const Body *body, size_t *count);
TextLinks body_links(Arena *arena, const Body *body);

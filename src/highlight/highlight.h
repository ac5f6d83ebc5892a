/* Syntax highlighting, with the rules and the class names of Pygments. */
#pragma once

#include "base/buffer.h"

/* Holds the rules compiled so far. Threads share one; rules are compiled on first use. */
typedef struct Highlighter Highlighter;
/* One thread's working memory. */
typedef struct HighlightWorker HighlightWorker;

/* Both are cheap to create. A highlighter must outlive its workers. */
Highlighter *highlighter_create(void);
void highlighter_destroy(Highlighter *highlighter);
HighlightWorker *highlight_worker_create(Highlighter *highlighter);
void highlight_worker_destroy(HighlightWorker *worker);

/* Appends a whole code block as HTML. `info` is a fence's info string: the language, then options
 * for line numbers, marked lines and a title. An unknown language is plain text. `code` is valid
 * UTF-8, and its text is never altered. The result depends on `info` and `code` alone. */
void highlight_block(HighlightWorker *worker, Str info, Str code, Buffer *out);

/* The colours for those classes, light and dark. */
Str highlight_stylesheet(void);

/* Runs the templates inside a page's text: calls to the macros of every `shortcodes.html` down the
 * chain of themes, or with `jinja: true` the whole text. */
#pragma once

#include "markdown/markdown.h"
#include "render/reader.h"

/* Set the first three and leave the rest zero. The libraries are loaded only if they are needed. */
typedef struct {
    Reader *reader;
    Str path;
    Diagnostics *doubts; /* may be NULL */
    bool is_loaded;
    ARRAY(const Template *) libraries;
    Diagnostic error; /* of a library */
} Shortcodes;

bool shortcodes_has(Shortcodes *shortcodes, Str name, MarkdownPlace place);
bool shortcodes_call(Shortcodes *shortcodes, const MarkdownShortcode *call, Buffer *out,
                     Diagnostic *error);

/* `out` is in the reader's arena. */
bool shortcodes_run_text(Shortcodes *shortcodes, Str text, uint32_t first_line, Str *out,
                         Diagnostic *error);

/* Fails, replacing `error`, if a library could not be used. */
bool shortcodes_finish(Shortcodes *shortcodes, Diagnostic *error);

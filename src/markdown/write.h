/* Has md4c parse a draft, and writes its events as HTML. */
#pragma once

#include "markdown/draft.h"

/* As markdown_convert, for a draft of `source` that is complete. */
bool write_document(Arena *arena, const MarkdownSource *source, Draft *draft, Buffer *html,
                    MarkdownDocument *out, Diagnostic *error);

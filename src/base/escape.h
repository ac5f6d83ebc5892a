/* Keeps text as text when it is written into HTML, URLs and JSON. Each function appends. */
#pragma once

#include "base/buffer.h"

/* Escapes & < > " and ', spelt as Jinja spells them. Safe in elements and in quoted attributes. */
void escape_html(Buffer *out, Str text);

/* Escapes & < > and ", spelt as CommonMark spells them. Safe in elements and in "attributes". */
void escape_html_text(Buffer *out, Str text);

/* Percent-encodes all but letters, digits, "-._~" and the bytes of `keep`. */
void escape_url(Buffer *out, Str text, const char *keep);

/* Decodes percent escapes. A malformed one stays as written. */
void unescape_url(Buffer *out, Str text);

/* A JSON string with its quotes, which is also safe inside a <script> element. */
void escape_json(Buffer *out, Str text);

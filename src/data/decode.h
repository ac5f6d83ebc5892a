/* The one way in for text. Pages, settings, data, templates and catalogues all pass through here,
 * and come out as valid UTF-8 with no byte order mark and with "\n" for every line end. */
#pragma once

#include "base/diagnostic.h"

/* UTF-16 and UTF-32 are recognised by their marks, and UTF-16 also by its zero bytes. `encoding`,
 * which may be empty, is for bytes that are not valid UTF-8. `out` is `bytes` itself, or a part of
 * it, when they need no other change. Errors are placed in `path`. */
bool decode_text(Arena *arena, Str path, Str bytes, Str encoding, Str *out, Diagnostic *error);

/* Whether decode_text can use this name, such as "windows-1252". */
bool decode_knows_encoding(Str encoding);

/* Between URLs and the paths of outputs. A URL here is percent-encoded and starts at the host's
 * root; a path is not encoded and starts inside the output folder. */
#pragma once

#include "base/arena.h"

/* `base`, then `path` percent-encoded, then `suffix`. */
Str url_from_path(Arena *arena, Str base, Str path, Str suffix);

/* The URL of an output, without any "index.html" at its end. */
Str url_from_output(Arena *arena, Str base, Str output);

/* Decodes percent escapes. Gives `url` itself if it has none. */
Str url_decode(Arena *arena, Str url);

/* What comes before any query or fragment. */
Str url_path(Str url);

/* Whether it has a scheme or a host. */
bool url_is_absolute(Str url);

/* Where a browser at `from` would go for `url`. It changes only one that is relative. */
Str url_resolve(Arena *arena, Str from, Str url);

/* The path that a resolved URL asks for, without a slash at either end. False if the URL lies
 * outside `base`. */
bool url_to_path(Arena *arena, Str base, Str url, Str *out);

/* A source's name as it stands in outputs: in NFC, with spaces as hyphens. */
Str url_spelling(Arena *arena, Str name);

/* The output for an address that a user wrote: "/a/b" is "a/b/index.html", and "/a/b.html" is
 * itself. False if it climbs out of the site or names what Quoin keeps for itself. */
bool url_output_for(Arena *arena, Str address, Str *out);

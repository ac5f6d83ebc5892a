/* Paths as text, with `/` between their parts. Nothing here touches the file system. */
#pragma once

#include "base/arena.h"

/* For "a/b.tar.gz": "a", "b.tar.gz", "b.tar" and ".gz". Each is empty where there is none. */
Str path_folder(Str path);
Str path_name(Str path);
Str path_stem(Str path);
Str path_extension(Str path);

/* "folder/name", or whichever is not empty. The result is followed by a NUL. */
Str path_join(Arena *arena, Str folder, Str name);

/* Resolves `.` and `..` and drops empty parts, so the result has no `/` at either end. It is
 * followed by a NUL. False if the path climbs above its start or holds a NUL. */
bool path_normalise(Arena *arena, Str path, Str *out);

/* Whether `path` is `folder` or lies below it. Both are in normal form; "" and "/" hold all. */
bool path_is_within(Str path, Str folder);

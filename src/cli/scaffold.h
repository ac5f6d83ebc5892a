/* Makes the files that a user goes on to edit. Nothing here ever replaces a file. */
#pragma once

#include "base/diagnostic.h"
#include "base/embedded.h"

/* Whether anything has this name, even a broken link. */
bool scaffold_exists(Str path);

/* Makes the file and the folders above it. Fails if it exists, and never leaves half of it. */
bool scaffold_create(Str path, Str bytes, Diagnostic *error);

/* Removes a folder that the caller has just made, with all in it. It follows no link. */
void scaffold_remove(const char *folder);

/* `folder`/`name`, without a leading "./". It is followed by a NUL. */
Str scaffold_path(Arena *arena, const char *folder, Str name);

/* `path` as one word for a shell, for commands that the user is told to run. */
Str scaffold_shell_word(Arena *arena, Str path);

/* One walk back from HEAD that finds the history of every file of a folder. For src/git only. */
#pragma once

#include "git/library.h"
#include "git/table.h"

/* Appends the bytes of the table for the files below `prefix` at `head`. `earlier` is any table at
 * all; if the walk meets its commit, it need go no further. False if an object cannot be read. */
bool git_walk(GitStore *store, const git_oid *head, Str prefix, const GitTable *earlier,
              Buffer *out);

/* Finds what an added file was called before, among the files that the same commit removed: one
 * with the same contents or, as in git, with at least half of them. The answer for a file does not
 * depend on which others are asked about. For src/git only. */
#pragma once

#include "git/tree.h"

typedef struct GitRenames GitRenames;

/* It borrows `changes`, and allocates in `arena` until it is destroyed. */
GitRenames *git_renames_create(GitStore *store, Arena *arena, const GitChanges *changes);
void git_renames_destroy(GitRenames *renames);

/* The old path of `added`, or the empty string if the file is new. */
Str git_renames_find(GitRenames *renames, const GitChange *added);

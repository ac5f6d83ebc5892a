/* Compares git's trees by the ids of their entries, and never opens a folder whose id is the same
 * on both sides. Submodules and file modes are passed over. For src/git only. */
#pragma once

#include "git/library.h"

/* The zero id stands for a file or folder that is not there. */
static inline bool git_id_is_absent(const git_oid *id) {
    return str_equal(git_id_bytes(id), git_id_bytes(&(git_oid){0}));
}

static inline bool git_id_equal(const git_oid *a, const git_oid *b) {
    return str_equal(git_id_bytes(a), git_id_bytes(b));
}

typedef struct {
    Str path;
    git_oid before, after;
} GitChange;

typedef ARRAY(GitChange) GitChanges;

/* Adds the files that differ to `out`, in `arena`, with `prefix` before their paths. */
bool git_tree_compare(GitStore *store, Arena *arena, Str prefix, const git_oid *before,
                      const git_oid *after, GitChanges *out);

/* The id of what is at `path`, which ends in `/` for a folder and is empty for the tree itself. */
bool git_tree_find(GitStore *store, const git_oid *tree, Str path, git_oid *out);

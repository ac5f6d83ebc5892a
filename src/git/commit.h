/* The commits that a walk has met, each read once, with authors named as .mailmap says. For src/git
 * only. */
#pragma once

#include "base/map.h"
#include "git/history.h"
#include "git/library.h"

typedef struct {
    Str id; /* in hexadecimal */
    git_oid tree;
    const git_oid *parents;
    size_t parent_count;
    Str author; /* valid UTF-8 */
    GitTime authored;
    int64_t committed; /* seconds since 1970 */
} GitCommit;

typedef struct {
    GitStore *store;
    Arena *arena; /* owns the commits */
    Map by_id;
    git_mailmap *mailmap;
    git_oid mailmap_id;
} GitCommits;

/* Takes the .mailmap of `head`, and not the work tree's, so that history depends on HEAD alone.
 * Needs git_commits_finish even if it fails. */
bool git_commits_init(GitCommits *commits, GitStore *store, Arena *arena, const git_oid *head);
void git_commits_finish(GitCommits *commits);

/* NULL if it cannot be read. */
const GitCommit *git_commits_get(GitCommits *commits, const git_oid *id);

/* What can be learnt of a work tree from a few small files, without libgit2: enough for a site with
 * no repository, or whose HEAD has not moved, never to load it. For src/git only. */
#pragma once

#include "base/arena.h"

typedef struct {
    Str root;   /* the absolute path of the folder that holds `.git`, ending in `/` and a NUL */
    Str prefix; /* the site's folder below that, empty or ending in `/` */
    Str head;   /* the commit in hexadecimal; empty if anything is unusual, and libgit2 must say */
    bool is_shallow; /* which libgit2 overlooks in a linked work tree */
} GitCheckout;

/* False if `folder` is in no work tree. As git does, it stops at the edge of a file system. */
bool git_checkout_find(Arena *arena, const char *folder, GitCheckout *out);

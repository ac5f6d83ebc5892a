/* Lists a site's sources. It opens folders and follows links, but looks at no file. */
#pragma once

#include "base/pool.h"
#include "site/layout.h"
#include "site/source.h"

/* The site's folder, and the one part of it that is never read. */
typedef struct {
    int folder;
    Str real_path; /* absolute, without links */
    Str output;    /* from `real_path`; empty if the output lies elsewhere */
} SiteRoot;

/* Follows the links in `path`. Gives SOURCE_FILE with where it leads, from the site's folder, or
 * else SOURCE_LINK_BROKEN, SOURCE_LINK_LOOP or SOURCE_LINK_OUTSIDE. The output, `.quoin` and `.git`
 * count as outside. */
SourceKind scan_resolve(Arena *arena, const SiteRoot *root, Str path, Str *real);

typedef struct {
    const SiteRoot *root;
    const Layout *layout;
    const StrArray *changed; /* the only paths to look at, or NULL for all */
    Pool *pool;
    Arena *arenas; /* one a worker */
} Scan;

/* Brings `sources`, which are sorted by path and may be empty, up to date. Those that were there
 * keep what was known of them. `watched` gains the folders that links lead into. */
void scan_sources(const Scan *scan, Sources *sources, StrArray *watched, Diagnostics *diagnostics);

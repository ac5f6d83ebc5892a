/* One file or folder that a site is made from, with what an earlier build learnt of it. */
#pragma once

#include "base/file.h"

typedef enum {
    SOURCE_FILE,
    SOURCE_FOLDER,
    /* The rest are skipped, with a message. */
    SOURCE_LINK_OUTSIDE,
    SOURCE_LINK_BROKEN,
    SOURCE_LINK_LOOP,
    SOURCE_SPECIAL,
    SOURCE_TOO_DEEP,
    SOURCE_TOO_MANY_LINKS,
    SOURCE_UNREADABLE,
    SOURCE_KIND_COUNT,
} SourceKind;

typedef struct {
    Str path; /* from the site's folder, as spelt on disk, and followed by a NUL */
    Hash id;  /* of the path */
    FileStamp stamp;
    Hash hash; /* of the bytes; 0 if nobody has needed it */
    Str head;  /* for a page, what site/head.h made of those bytes */
    Str bytes; /* NULL data unless they were read in this build, or are built in */
    SourceKind kind;
    bool is_link;
    bool is_builtin;
    bool is_settled; /* any edit from now on will change the stamp */
    bool is_current; /* the stamp can be taken as it is in this build */
} Source;

typedef ARRAY(Source) Sources;

/* The time, in the nanoseconds of a stamp. */
int64_t stamp_clock(void);

/* File times move in ticks, so two edits in one tick can leave one stamp. This says whether the
 * stamp's tick was over at `time`. */
bool stamp_is_settled(const FileStamp *stamp, int64_t time);

/* The same, to the very tick, for a file that nobody is still writing. `tick` is of stamp_tick. */
bool stamp_is_past(const FileStamp *stamp, int64_t tick);
int64_t stamp_tick(void);

/* Takes a new stamp, and says whether that proves the file unchanged. `started` is a time from
 * before the call. A file that cannot be looked at counts as changed. */
bool source_restamp(Source *source, int root, int64_t started);

/* The hash that `Source.hash` holds for these bytes. */
static inline Hash source_hash(Str bytes) {
    return hash_str(bytes) | 1;
}

/* Sets `hash`, reading a file of any size piece by piece. False leaves the reason in errno. */
bool source_compute_hash(Source *source, int root);

/* The run of `sources`, which are sorted by path, whose paths start with `prefix`. */
Source *sources_with_prefix(const Sources *sources, Str prefix, size_t *count);
Source *sources_find(const Sources *sources, Str path);

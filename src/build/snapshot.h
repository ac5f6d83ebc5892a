/* A built site in memory. A snapshot never changes and counts its references, so one thread can
 * serve it while another builds the next. Snapshots share the outputs that they have in common. */
#pragma once

#include "base/hash.h"

typedef struct Snapshot Snapshot;

typedef struct {
    Str path; /* inside the output, not encoded: "posts/a/index.html" */
    Hash hash;
    Str bytes;          /* what was rendered */
    const char *source; /* or, if not NULL, the file on disk that this output is a copy of */
} SnapshotFile;

Snapshot *snapshot_retain(Snapshot *snapshot);
void snapshot_release(Snapshot *snapshot);

/* The site's sub-path, percent-encoded, with a slash at each end: "/" or "/blog/". */
Str snapshot_base_path(const Snapshot *snapshot);

/* NULL if there is no such output. */
const SnapshotFile *snapshot_find(const Snapshot *snapshot, Str path);

size_t snapshot_count(const Snapshot *snapshot);
const SnapshotFile *snapshot_file(const Snapshot *snapshot, size_t index);

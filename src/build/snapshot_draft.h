/* The builder's side of snapshots: making their entries, and putting one together. */
#pragma once

#include "build/snapshot.h"

/* A file that snapshots share. It counts its references, and starts with one. */
typedef struct SnapshotEntry SnapshotEntry;

/* Copies all of `file`. */
SnapshotEntry *snapshot_entry_create(const SnapshotFile *file);
SnapshotEntry *snapshot_entry_retain(SnapshotEntry *entry);

/* A new reference to the entry whose path has the hash `id`, if it has this `hash`; or NULL.
 * `snapshot` may be NULL. */
SnapshotEntry *snapshot_share(const Snapshot *snapshot, Hash id, Hash hash);

Snapshot *snapshot_create(Str base_path, size_t expected);
/* Takes over the reference. */
void snapshot_add(Snapshot *snapshot, SnapshotEntry *entry);
/* Adds what `older` has at the paths where this has nothing. */
void snapshot_fill_from(Snapshot *snapshot, const Snapshot *older);

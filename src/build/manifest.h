/* The list of files that Quoin wrote into one output folder. Only what is on it is ever removed,
 * and a file goes on it before it is created.
 *
 * Unlike the state, it must open in every later release. It is text: the line "quoin-written 1",
 * then one path a line, with `%` and control characters percent-encoded. A line with no newline at
 * its end, or whose path is not plainly inside the folder, is ignored. */
#pragma once

#include "base/file.h"
#include "base/id_map.h"

typedef struct {
    Str path;
    Hash id;
    FileStamp stamp; /* from early in this build, if it has one */
    bool has_stamp;
    bool is_new;     /* put on the list by this build */
    bool is_dropped; /* to be left off it */
} ManifestEntry;

typedef struct {
    Arena *arena;
    ARRAY(ManifestEntry *) entries;
    IdMap by_id;
    bool is_changed;
} Manifest;

void manifest_finish(Manifest *manifest);

/* Borrows from `text`. Fails only for the list of a newer Quoin. */
bool manifest_read(Manifest *manifest, Str text, Diagnostic *error);
void manifest_write(const Manifest *manifest, Buffer *out);

/* Borrows `path`, of which `id` is the hash. Gives its entry, new or old. */
ManifestEntry *manifest_add(Manifest *manifest, Str path, Hash id);
void manifest_drop(Manifest *manifest, ManifestEntry *entry);

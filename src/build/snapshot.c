#include "build/snapshot_draft.h"

#include <stdatomic.h>

#include "base/array.h"
#include "base/id_map.h"

struct SnapshotEntry {
    SnapshotFile file;
    Hash id;
    atomic_uint references;
    char bytes[];
};

struct Snapshot {
    atomic_uint references;
    char *base_path;
    ARRAY(SnapshotEntry *) entries;
    IdMap by_id;
};

static Str append(char **end, Str text) {
    Str copy = {*end, text.length};
    if (text.length)
        memcpy(*end, text.data, text.length);
    (*end)[text.length] = '\0';
    *end += text.length + 1;
    return copy;
}

SnapshotEntry *snapshot_entry_create(const SnapshotFile *file) {
    Str source = str_from(file->source);
    SnapshotEntry *entry =
        memory_allocate(sizeof *entry + file->path.length + file->bytes.length + source.length + 3);
    char *end = entry->bytes;
    entry->file.path = append(&end, file->path);
    entry->file.hash = file->hash;
    entry->file.bytes = append(&end, file->bytes);
    entry->file.source = file->source ? append(&end, source).data : NULL;
    entry->id = hash_str(file->path);
    atomic_init(&entry->references, 1);
    return entry;
}

SnapshotEntry *snapshot_entry_retain(SnapshotEntry *entry) {
    entry->references++;
    return entry;
}

static void snapshot_entry_release(SnapshotEntry *entry) {
    if (--entry->references == 0)
        free(entry);
}

SnapshotEntry *snapshot_share(const Snapshot *snapshot, Hash id, Hash hash) {
    SnapshotEntry *entry = snapshot ? id_map_get(&snapshot->by_id, id) : NULL;
    return entry && entry->file.hash == hash ? snapshot_entry_retain(entry) : NULL;
}

Snapshot *snapshot_create(Str base_path, size_t expected) {
    Snapshot *snapshot = memory_zeroed(1, sizeof *snapshot);
    atomic_init(&snapshot->references, 1);
    snapshot->base_path = str_duplicate(base_path);
    id_map_reserve(&snapshot->by_id, expected);
    return snapshot;
}

void snapshot_add(Snapshot *snapshot, SnapshotEntry *entry) {
    id_map_add(&snapshot->by_id, entry->id, entry);
    ARRAY_PUSH(&snapshot->entries, entry);
}

void snapshot_fill_from(Snapshot *snapshot, const Snapshot *older) {
    for (size_t i = 0; i < older->entries.count; i++) {
        SnapshotEntry *entry = older->entries.items[i];
        if (!id_map_get(&snapshot->by_id, entry->id))
            snapshot_add(snapshot, snapshot_entry_retain(entry));
    }
}

Snapshot *snapshot_retain(Snapshot *snapshot) {
    if (snapshot)
        snapshot->references++;
    return snapshot;
}

void snapshot_release(Snapshot *snapshot) {
    if (!snapshot || --snapshot->references > 0)
        return;
    for (size_t i = 0; i < snapshot->entries.count; i++)
        snapshot_entry_release(snapshot->entries.items[i]);
    ARRAY_FINISH(&snapshot->entries);
    id_map_finish(&snapshot->by_id);
    free(snapshot->base_path);
    free(snapshot);
}

Str snapshot_base_path(const Snapshot *snapshot) {
    return str_from(snapshot->base_path);
}

const SnapshotFile *snapshot_find(const Snapshot *snapshot, Str path) {
    const SnapshotEntry *entry = id_map_get(&snapshot->by_id, hash_str(path));
    return entry && str_equal(entry->file.path, path) ? &entry->file : NULL;
}

size_t snapshot_count(const Snapshot *snapshot) {
    return snapshot->entries.count;
}

const SnapshotFile *snapshot_file(const Snapshot *snapshot, size_t index) {
    return &snapshot->entries.items[index]->file;
}

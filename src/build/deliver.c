#include "build/deliver.h"

#include <errno.h>
#include <unistd.h>

#include "base/path.h"

static bool is_in_folder(Producer *producer, Output *output) {
    Made *made = &output->made;
    FileStamp stamp = output->listed->stamp;
    if (!output->listed->has_stamp && !writer_stamp(&producer->writer, output->path, &stamp))
        return false;
    if (made->is_settled && file_stamp_equal(&stamp, &made->stamp))
        return true;
    /* A copy has no hash to go by; it is compared with its source instead. */
    if ((output->source && !output->source->is_builtin) || stamp.size != made->stamp.size ||
        !writer_has_hash(&producer->writer, &producer->worker->scratch, output->path, made->hash))
        return false;
    made->stamp = stamp;
    made->is_settled = false;
    producer->restamped++;
    return true;
}

bool deliver_is_there(Run *run, Producer *producer, Output *output) {
    if (run->target == BUILD_TO_MEMORY)
        output->entry = snapshot_share(run->previous, output->id, output->made.hash);
    if (run->target == BUILD_TO_FOLDER ? !is_in_folder(producer, output)
                                       : run->target == BUILD_TO_MEMORY && !output->entry)
        return false;
    output->status = OUTPUT_DONE;
    return true;
}

static void put_in_folder(Run *run, Producer *producer, Output *output, Payload payload) {
    bool was_blocked = output->status == OUTPUT_BLOCKED;
    WriteResult result = writer_put(&producer->writer, output->path, payload, &output->made.stamp);
    output->made.is_settled = false;
    producer->written += result == WRITE_DONE;
    if (result != WRITE_FAILED) {
        output->status = OUTPUT_DONE;
    } else if ((errno == ENOTDIR || errno == EISDIR) && !was_blocked) {
        output->status = OUTPUT_BLOCKED;
    } else {
        output->status = OUTPUT_UNWRITTEN;
        /* Unless the fault is this path's own, every other write would fail too. */
        if (errno != ENOTDIR && errno != EISDIR && errno != ENAMETOOLONG)
            run->renderer.is_stopped = true;
        Diagnostic error = {0};
        workspace_fail(&run->workspace, "write", output->path, &error);
        diagnostics_take(&producer->worker->diagnostics, &error);
    }
}

static void put_in_snapshot(Run *run, Producer *producer, Output *output, Str bytes,
                            const char *source) {
    output->entry = snapshot_share(run->previous, output->id, output->made.hash);
    if (!output->entry) {
        output->entry =
            snapshot_entry_create(&(SnapshotFile){output->path, output->made.hash, bytes, source});
        producer->written++;
    }
}

void deliver_bytes(Run *run, Producer *producer, Output *output, Str bytes) {
    output->made.hash = hash_str(bytes);
    if (run->target == BUILD_TO_FOLDER) {
        put_in_folder(run, producer, output, (Payload){bytes, -1});
        return;
    }
    if (run->target == BUILD_TO_MEMORY)
        put_in_snapshot(run, producer, output, bytes, NULL);
    output->status = OUTPUT_DONE;
}

void deliver_copy(Run *run, Producer *producer, Output *output) {
    const Source *source = output->source;
    int file = openat(run->site.root.folder, source->path.data, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0) {
        Diagnostic error = {0};
        file_fail(&error, "read", source->path);
        diagnostics_take(&producer->worker->diagnostics, &error);
        return;
    }
    if (run->target == BUILD_TO_FOLDER)
        put_in_folder(run, producer, output, (Payload){.file = file});
    else
        output->status = OUTPUT_DONE;
    if (run->target == BUILD_TO_MEMORY)
        put_in_snapshot(
            run, producer, output, STR(""),
            path_join(&producer->worker->arena, run->site.root.real_path, source->path).data);
    close(file);
}

static bool save_manifest(Run *run) {
    Diagnostic error = {0};
    if (workspace_save_manifest(&run->workspace, &error))
        return true;
    diagnostics_take(&run->diagnostics, &error);
    return false;
}

void deliver_announce(Run *run) {
    if (run->target != BUILD_TO_FOLDER)
        return;
    id_map_reserve(&run->workspace.manifest.by_id, run->plan.all.count);
    for (size_t i = 0; i < run->plan.jobs.count; i++)
        for (Output *output = run->plan.jobs.items[i]; output; output = output->then)
            output->listed = manifest_add(&run->workspace.manifest, output->path, output->id);
    if (!save_manifest(run))
        run->renderer.is_stopped = true;
}

/* Where case does not count, the old `A.html` may be the very file that is now `a.html`. */
static bool is_still_an_output(const Run *run, IdMap *by_inode, Str path) {
    FileStamp stamp;
    if (!writer_stamp(&run->producers[0].writer, arena_copy(run->site.arena, path), &stamp))
        return false;
    for (size_t i = 0, count = by_inode->count ? 0 : run->plan.all.count; i < count; i++)
        id_map_add(by_inode, hash_mix(0, run->plan.all.items[i]->made.stamp.inode),
                   run->plan.all.items[i]);
    const Output *output = id_map_get(by_inode, hash_mix(0, stamp.inode));
    return output && str_equal_ignoring_case(output->path, path);
}

void deliver_prune(Run *run) {
    Manifest *manifest = &run->workspace.manifest;
    IdMap by_inode = {0};
    for (size_t i = 0; manifest->entries.count > run->plan.all.count && i < manifest->entries.count;
         i++) {
        ManifestEntry *entry = manifest->entries.items[i];
        bool was_there = false;
        if (id_map_get(&run->plan.by_id, entry->id))
            continue;
        if (is_still_an_output(run, &by_inode, entry->path) ||
            writer_remove(&run->producers[0].writer, entry->path, &was_there)) {
            manifest_drop(manifest, entry);
        } else {
            Diagnostic error = {0};
            workspace_fail(&run->workspace, "remove", entry->path, &error);
            diagnostics_take(&run->diagnostics, &error);
        }
        run->removed += was_there;
    }
    id_map_finish(&by_inode);
}

void deliver_settle(Run *run) {
    Manifest *manifest = &run->workspace.manifest;
    for (size_t i = 0; i < run->plan.all.count; i++) {
        const Output *output = run->plan.all.items[i];
        if (output->status < OUTPUT_UNWRITTEN && output->listed->is_new)
            manifest_drop(manifest, output->listed);
    }
    save_manifest(run);
}

Snapshot *deliver_snapshot(Run *run, bool keeps_old) {
    Snapshot *snapshot = snapshot_create(run->site.settings.base_path, run->plan.all.count);
    for (size_t i = 0; i < run->plan.all.count; i++)
        if (run->plan.all.items[i]->entry)
            snapshot_add(snapshot, run->plan.all.items[i]->entry);
    if (keeps_old && run->previous)
        snapshot_fill_from(snapshot, run->previous);
    return snapshot;
}

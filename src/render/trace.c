#include "render/trace.h"

enum {
    SHORT_ENOUGH = 24, /* reads that a trace may list itself */
    MEAN_CHUNK = 16,
    LONGEST_CHUNK = 128,
    MOST_LEVELS = 64, /* each level is at most half as long as the one below */
};

static Trace bytes_of(const Read *reads, size_t count) {
    return (Trace){(const char *)reads, count * sizeof(Read)};
}

void trace_add_text(TraceWriter *writer, Hash id, Str head, Str text) {
    if (id_map_get(writer->store, id) || id_map_get(&writer->added, id))
        return;
    Blob *blob = ARENA_NEW(writer->arena, Blob);
    blob->id = id;
    blob->bytes = ARENA_CONCAT(writer->arena, head, text);
    id_map_add(&writer->added, id, blob);
}

static Read store_chunk(TraceWriter *writer, const Read *reads, size_t count) {
    Hash id = hash_str(bytes_of(reads, count)) & ~KEY_IS_STORED;
    trace_add_text(writer, id, bytes_of(reads, count), STR(""));
    return (Read){.subject = id};
}

/* Replaces runs of reads by chunks, level upon level, until the list is short. Where a run ends
 * does not depend on where it began, so one more read early on changes one chunk a level. */
static void fold(TraceWriter *writer, Reads *reads) {
    while (reads->count > SHORT_ENOUGH) {
        size_t folded = 0, start = 0;
        for (size_t end = 1; end <= reads->count; end++) {
            const Read *last = &reads->items[end - 1];
            bool is_boundary =
                end - start > 1 && hash_mix(last->subject, last->key) % MEAN_CHUNK == 0;
            if (is_boundary || end - start == LONGEST_CHUNK || end == reads->count) {
                reads->items[folded++] = store_chunk(writer, &reads->items[start], end - start);
                start = end;
            }
        }
        reads->count = folded;
    }
}

Read trace_add_chunk(TraceWriter *writer, Reads *reads) {
    fold(writer, reads);
    Read chunk = store_chunk(writer, reads->items, reads->count);
    reads->count = 0;
    return chunk;
}

Trace trace_create(TraceWriter *writer, Reads *reads) {
    fold(writer, reads);
    Trace trace = bytes_of(reads->items, reads->count);
    trace.data = arena_duplicate(writer->arena, trace.data, trace.length);
    reads->count = 0;
    return trace;
}

void trace_store_take(TraceStore *store, TraceWriter *writer) {
    if (writer->added.count == 0)
        return;
    id_map_reserve(store, store->count + writer->added.count);
    for (size_t i = 0; i < writer->added.capacity; i++)
        if (writer->added.entries[i].value)
            id_map_add(store, writer->added.entries[i].id, writer->added.entries[i].value);
    id_map_finish(&writer->added);
}

static bool level_holds(TraceCheck *check, Trace trace, unsigned level) {
    Reads reads = trace_reads(trace);
    bool all_hold = true;
    if (level > MOST_LEVELS || check->budget < reads.count)
        return false;
    check->budget -= reads.count;
    for (size_t i = 0; i < reads.count && (all_hold || check->goes_on); i++) {
        const Read *read = &reads.items[i];
        if (read->key) {
            all_hold &= check->test(check->context, read);
            continue;
        }
        Blob *chunk = id_map_get(check->store, read->subject);
        if (chunk && chunk->holds)
            continue;
        if (chunk && level_holds(check, chunk->bytes, level + 1))
            chunk->holds = true;
        else
            all_hold = false;
    }
    return all_hold;
}

bool trace_holds(TraceCheck *check, Trace trace) {
    check->budget = (size_t)(check->store->count + 1) * LONGEST_CHUNK;
    return level_holds(check, trace, 0);
}

static void keep_level(const TraceStore *store, Trace trace, Blobs *kept, unsigned level) {
    Reads reads = trace_reads(trace);
    for (size_t i = 0; i < reads.count && level <= MOST_LEVELS; i++) {
        const Read *read = &reads.items[i];
        if (read->key && !(read->key & KEY_IS_STORED))
            continue;
        Blob *blob = id_map_get(store, read->key ? read->key : read->subject);
        if (!blob || blob->is_kept)
            continue;
        blob->is_kept = true;
        ARRAY_PUSH(kept, blob);
        if (!read->key)
            keep_level(store, blob->bytes, kept, level + 1);
    }
}

void trace_keep(const TraceStore *store, Trace trace, Blobs *kept) {
    keep_level(store, trace, kept, 0);
}

/* What a render read, in a form that is small when many renders read the same.
 *
 * A trace is a list of reads. A long one is cut into chunks wherever a read's own hash says so, and
 * each chunk is stored once under the hash of its content and stands in the list as one read. Two
 * renders that walk the same ten thousand pages therefore share all but a few chunks, and a chunk
 * that is found to be still true is not checked again. */
#pragma once

#include <stdatomic.h>

#include "base/array.h"
#include "base/id_map.h"

typedef struct {
    Hash subject; /* what was read; for a chunk, its id */
    uint64_t key; /* which part of it; 0 for a chunk; with KEY_IS_STORED, the id of a text */
    Hash value;
} Read;

#define KEY_IS_STORED ((uint64_t)1 << 63)

typedef ARRAY(Read) Reads;

/* The bytes of a list of reads, aligned for them. */
typedef Str Trace;

static inline Reads trace_reads(Trace trace) {
    return (Reads){(Read *)(void *)trace.data, trace.length / sizeof(Read)};
}

/* A chunk, or the text of a key. */
typedef struct {
    Hash id;
    Str bytes;
    atomic_bool holds; /* the chunk was found true in this build */
    bool is_kept;
} Blob;

typedef ARRAY(Blob *) Blobs;

/* Blobs by id. While a pool runs, nobody changes it: each thread adds to a TraceWriter. */
typedef IdMap TraceStore;

typedef struct {
    const TraceStore *store;
    Arena *arena;
    TraceStore added;
} TraceWriter;

/* Stores `head` followed by `text` under `id`, unless that id is there. */
void trace_add_text(TraceWriter *writer, Hash id, Str head, Str text);

/* Stores the reads as one chunk, and gives the read that stands for it. It uses `reads` up. */
Read trace_add_chunk(TraceWriter *writer, Reads *reads);

/* Makes a trace of the reads. It uses `reads` up. */
Trace trace_create(TraceWriter *writer, Reads *reads);

/* Moves what a writer added into the store. */
void trace_store_take(TraceStore *store, TraceWriter *writer);

/* Calls `test` on the reads in order, passing over chunks that are known to hold. It stops at the
 * first failure, unless `goes_on`. A missing chunk is a failure. */
typedef struct {
    const TraceStore *store;
    bool (*test)(void *context, const Read *read);
    void *context;
    bool goes_on;
    size_t budget; /* of reads; it bounds the work on a state that was tampered with */
} TraceCheck;

bool trace_holds(TraceCheck *check, Trace trace);

/* Adds the blobs that the trace needs, and that are not there yet, to `kept`. */
void trace_keep(const TraceStore *store, Trace trace, Blobs *kept);

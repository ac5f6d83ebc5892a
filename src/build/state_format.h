/* The bytes of a state: a header, four tables of fixed records, a heap that the records point into,
 * and a checksum of all that. Only the binary that saved them reads them. */
#pragma once

#include "build/state.h"
#include "render/body.h"

enum {
    FORMAT = 1,
    UNIT = 8, /* everything in the heap starts at a multiple of this, and is followed by a NUL */
    PIECE = 64 << 10, /* the checksum takes in this many bytes at a time */
};

typedef struct {
    uint32_t start; /* in units, from the start of the state */
    uint32_t length;
} Span;

typedef struct {
    Hash id, hash;
    FileStamp stamp;
    Span path, head;
    uint32_t kind;
    uint16_t is_link, is_settled;
} SourceRecord;

typedef struct {
    Hash id;
    Span trace, facts;
} BodyRecord;

struct OutputRecord {
    Hash id, recipe, hash;
    FileStamp stamp;
    Span reads, links, anchors, search;
    uint64_t is_settled;
};

typedef struct {
    Hash id;
    Span bytes;
} BlobRecord;

struct StateHeader {
    uint64_t format;
    Hash key, sources_key;
    uint32_t sources, bodies, outputs, blobs;
};

static inline size_t state_size_of_tables(const StateHeader *header) {
    return sizeof *header + header->sources * sizeof(SourceRecord) +
           header->bodies * sizeof(BodyRecord) + header->outputs * sizeof(OutputRecord) +
           header->blobs * sizeof(BlobRecord);
}

/* Takes `bytes` into a checksum that has so far had whole pieces. */
static inline Hash state_checksum(Hash sum, Str bytes) {
    for (size_t at = 0; at < bytes.length; at += PIECE)
        sum = hash_mix_str(
            sum, str_slice(bytes, at, bytes.length - at < PIECE ? bytes.length : at + PIECE));
    return sum;
}

/* A text that this build did not get to keeps what was saved, which will be checked when it is. */
static inline SavedBody state_body_of(const Subject *subject) {
    const Body *body = subject->body;
    return body ? body->saved : subject->saved;
}

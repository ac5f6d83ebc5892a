/* What one build leaves for the next: what it knew of each source, and what each converted text and
 * each output read. It is disposable. A damaged state, or one from another binary, is no state.
 *
 * Loading is mapping a file and taking its checksum. The preview keeps the same bytes in memory. */
#pragma once

#include "render/renderer.h"

/* What is known of an output that was made. */
typedef struct {
    Hash recipe; /* of all that it depends on besides its reads; 0 if it is not to be trusted */
    Hash hash;   /* of its bytes */
    FileStamp stamp;
    bool is_settled;
    Trace reads;
    Trace links;
    Str anchors; /* sorted 32-bit hashes of its ids */
    Str search;  /* the digest of a page's text, or the bytes of a shard */
} Made;

typedef struct StateHeader StateHeader;
typedef struct OutputRecord OutputRecord;

/* Borrows its bytes. The zero value is the state before any build. */
typedef struct {
    const StateHeader *header;
    Str bytes;
    IdMap outputs;
    Blob *blobs;
} State;

/* `bytes` must be aligned to 8. False, leaving the state empty, unless they are whole and were
 * saved under `key`. */
bool state_open(State *state, Str bytes, Hash key);
void state_finish(State *state);

/* Gives the `sources_key` that they were saved with. */
Hash state_restore_sources(const State *state, Sources *sources);
void state_restore_traces(State *state, TraceStore *store);
void state_restore_bodies(const State *state, Renderer *renderer);

/* Outputs are found by the hash of their path. Safe from several threads. */
bool state_find_output(const State *state, Hash id, Made *out);

/* Whether a state saved now would have the same sources, bodies and number of outputs. */
bool state_is_current(const State *state, const Renderer *renderer, size_t outputs);

typedef struct {
    Hash id;
    const Made *made;
} StateOutput;

/* What a state is made from. It can be saved once. */
typedef struct {
    Hash key;
    const Renderer *renderer;
    const StateOutput *outputs;
    size_t count;
} StateDraft;

/* Replaces the content of `out`. */
void state_save(const StateDraft *draft, Buffer *out);
/* False leaves the reason in errno. */
bool state_save_to_file(const StateDraft *draft, int file);

#include "build/state.h"

#include "render/body.h"

enum {
    FORMAT = 1,
    UNIT = 8, /* everything in the heap starts at a multiple of this, and is followed by a NUL */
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
    Hash checksum; /* of all that follows it */
    uint64_t format;
    Hash key, sources_key;
    uint32_t sources, bodies, outputs, blobs;
};

typedef struct {
    SourceRecord *sources;
    BodyRecord *bodies;
    OutputRecord *outputs;
    BlobRecord *blobs;
} Tables;

static size_t size_of_tables(const StateHeader *header) {
    return sizeof *header + header->sources * sizeof(SourceRecord) +
           header->bodies * sizeof(BodyRecord) + header->outputs * sizeof(OutputRecord) +
           header->blobs * sizeof(BlobRecord);
}

static Tables tables_of(const StateHeader *header) {
    Tables tables = {(SourceRecord *)(header + 1)};
    tables.bodies = (BodyRecord *)(tables.sources + header->sources);
    tables.outputs = (OutputRecord *)(tables.bodies + header->bodies);
    tables.blobs = (BlobRecord *)(tables.outputs + header->outputs);
    return tables;
}

static Hash checksum(Str bytes) {
    return hash_str(str_skip(bytes, sizeof(Hash)));
}

/* ---- Loading ---- */

/* A span that does not fit is empty. */
static Str at(const State *state, Span span) {
    size_t start = (size_t)span.start * UNIT, end = start + span.length;
    bool fits = end < state->bytes.length && state->bytes.data[end] == '\0';
    return fits ? str_slice(state->bytes, start, end) : STR("");
}

bool state_open(State *state, Str bytes, Hash key) {
    const StateHeader *header = (const void *)bytes.data;
    *state = (State){0};
    if (bytes.length < sizeof *header || header->format != FORMAT || header->key != key ||
        size_of_tables(header) > bytes.length || header->checksum != checksum(bytes))
        return false;
    *state = (State){header, bytes};
    const OutputRecord *outputs = tables_of(header).outputs;
    id_map_reserve(&state->outputs, header->outputs);
    for (size_t i = 0; i < header->outputs; i++)
        id_map_add(&state->outputs, outputs[i].id, &outputs[i]);
    return true;
}

void state_finish(State *state) {
    id_map_finish(&state->outputs);
    free(state->blobs);
    *state = (State){0};
}

Hash state_restore_sources(const State *state, Sources *sources) {
    if (!state->header)
        return 0;
    const SourceRecord *records = tables_of(state->header).sources;
    sources->count = state->header->sources;
    sources->capacity = sources->count + 16;
    sources->items = memory_resize(sources->items, sources->capacity, sizeof(Source));
    for (size_t i = 0; i < sources->count; i++) {
        const SourceRecord *record = &records[i];
        sources->items[i] = (Source){at(state, record->path),
                                     record->id,
                                     record->stamp,
                                     record->hash,
                                     at(state, record->head),
                                     .kind = (SourceKind)(record->kind % SOURCE_KIND_COUNT),
                                     .is_link = record->is_link,
                                     .is_settled = record->is_settled};
    }
    return state->header->sources_key;
}

void state_restore_traces(State *state, TraceStore *store) {
    if (!state->header)
        return;
    const BlobRecord *records = tables_of(state->header).blobs;
    state->blobs = memory_zeroed(state->header->blobs + 1, sizeof(Blob));
    id_map_reserve(store, state->header->blobs);
    for (size_t i = 0; i < state->header->blobs; i++) {
        state->blobs[i].id = records[i].id;
        state->blobs[i].bytes = at(state, records[i].bytes);
        id_map_add(store, records[i].id, &state->blobs[i]);
    }
}

void state_restore_bodies(const State *state, Renderer *renderer) {
    for (size_t i = 0; state->header && i < state->header->bodies; i++) {
        const BodyRecord *record = &tables_of(state->header).bodies[i];
        const Page *page = id_map_get(&renderer->site->by_id, record->id);
        if (page)
            renderer_subject(renderer, page)->saved =
                (SavedBody){at(state, record->trace), at(state, record->facts)};
    }
}

bool state_find_output(const State *state, Hash id, Made *out) {
    const OutputRecord *record = id_map_get(&state->outputs, id);
    if (record)
        *out = (Made){record->recipe,
                      record->hash,
                      record->stamp,
                      record->is_settled != 0,
                      at(state, record->reads),
                      at(state, record->links),
                      at(state, record->anchors),
                      at(state, record->search)};
    return record != NULL;
}

/* ---- Saving ---- */

/* A text that this build did not get to keeps what was saved, which will be checked when it is. */
static SavedBody body_to_save(const Subject *subject) {
    const Body *body = subject->body;
    return body ? body->saved : subject->saved;
}

bool state_is_current(const State *state, const Renderer *renderer, size_t outputs) {
    const Site *site = renderer->site;
    const StateHeader *header = state->header;
    if (!header || header->sources != site->sources.count || header->outputs != outputs ||
        header->sources_key != site->sources_key)
        return false;
    const SourceRecord *records = tables_of(header).sources;
    for (size_t i = 0; i < header->sources; i++) {
        const Source *source = &site->sources.items[i];
        if (source->id != records[i].id || source->hash != records[i].hash ||
            source->kind != records[i].kind || source->is_settled != records[i].is_settled ||
            !file_stamp_equal(&source->stamp, &records[i].stamp))
            return false;
    }
    for (size_t i = 0; i < site->all.count; i++)
        if (body_to_save(&renderer->pages[i]).facts.data != renderer->pages[i].saved.facts.data)
            return false;
    return true;
}

/* The state is laid out twice: first with no bytes, to learn its size. */
typedef struct {
    char *bytes;
    size_t length;
} Heap;

static Span put(Heap *heap, Str text) {
    if (text.length == 0)
        return (Span){0};
    Span span = {(uint32_t)(heap->length / UNIT), (uint32_t)text.length};
    size_t size = (text.length / UNIT + 1) * UNIT;
    if (heap->bytes) {
        memset(heap->bytes + heap->length + size - UNIT, 0, UNIT);
        memcpy(heap->bytes + heap->length, text.data, text.length);
    }
    heap->length += size;
    return span;
}

#define SET(heap, record, ...)                                                                     \
    do {                                                                                           \
        __typeof__(record) value_ = {__VA_ARGS__};                                                 \
        if ((heap)->bytes)                                                                         \
            (record) = value_;                                                                     \
    } while (0)

static void lay_out(Heap *heap, const Renderer *renderer, const StateOutput *outputs, size_t count,
                    const Blobs *blobs) {
    const Site *site = renderer->site;
    Tables tables = heap->bytes ? tables_of((const void *)heap->bytes) : (Tables){0};
    for (size_t i = 0; i < site->sources.count; i++) {
        const Source *source = &site->sources.items[i];
        SET(heap, tables.sources[i], source->id, source->hash, source->stamp,
            put(heap, source->path), put(heap, source->head), source->kind, source->is_link,
            source->is_settled);
    }
    for (size_t i = 0; i < site->all.count; i++) {
        SavedBody body = body_to_save(&renderer->pages[i]);
        SET(heap, tables.bodies[i], renderer->pages[i].id, put(heap, body.trace),
            put(heap, body.facts));
    }
    for (size_t i = 0; i < count; i++) {
        const Made *made = outputs[i].made;
        SET(heap, tables.outputs[i], outputs[i].id, made->recipe, made->hash, made->stamp,
            put(heap, made->reads), put(heap, made->links), put(heap, made->anchors),
            put(heap, made->search), made->is_settled);
    }
    for (size_t i = 0; i < blobs->count; i++)
        SET(heap, tables.blobs[i], blobs->items[i]->id, put(heap, blobs->items[i]->bytes));
}

void state_save(Buffer *out, Hash key, const Renderer *renderer, const StateOutput *outputs,
                size_t count) {
    const Site *site = renderer->site;
    Blobs blobs = {0};
    for (size_t i = 0; i < site->all.count; i++)
        trace_keep(renderer->traces, body_to_save(&renderer->pages[i]).trace, &blobs);
    for (size_t i = 0; i < count; i++) {
        trace_keep(renderer->traces, outputs[i].made->reads, &blobs);
        trace_keep(renderer->traces, outputs[i].made->links, &blobs);
    }
    StateHeader header = {0,
                          FORMAT,
                          key,
                          site->sources_key,
                          (uint32_t)site->sources.count,
                          (uint32_t)site->all.count,
                          (uint32_t)count,
                          (uint32_t)blobs.count};
    Heap heap = {NULL, size_of_tables(&header)};
    lay_out(&heap, renderer, outputs, count, &blobs);

    out->length = 0;
    heap = (Heap){buffer_reserve(out, heap.length), size_of_tables(&header)};
    memcpy(heap.bytes, &header, sizeof header);
    lay_out(&heap, renderer, outputs, count, &blobs);
    out->length = heap.length;
    state_seal(out->data, out->length);
    ARRAY_FINISH(&blobs);
}

bool state_seal(char *bytes, size_t length) {
    if (length < sizeof(StateHeader))
        return false;
    Hash sum = checksum((Str){bytes, length});
    memcpy(bytes, &sum, sizeof sum);
    return true;
}

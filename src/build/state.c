#include "build/state_format.h"

typedef struct {
    SourceRecord *sources;
    BodyRecord *bodies;
    OutputRecord *outputs;
    BlobRecord *blobs;
} Tables;

static Tables tables_of(const StateHeader *header) {
    Tables tables = {(SourceRecord *)(header + 1)};
    tables.bodies = (BodyRecord *)(tables.sources + header->sources);
    tables.outputs = (OutputRecord *)(tables.bodies + header->bodies);
    tables.blobs = (BlobRecord *)(tables.outputs + header->outputs);
    return tables;
}

/* A span that does not fit is empty. */
static Str at(const State *state, Span span) {
    size_t start = (size_t)span.start * UNIT, end = start + span.length;
    bool fits = end < state->bytes.length && state->bytes.data[end] == '\0';
    return fits ? str_slice(state->bytes, start, end) : STR("");
}

bool state_open(State *state, Str bytes, Hash key) {
    const StateHeader *header = (const void *)bytes.data;
    *state = (State){0};
    Hash sum;
    if (bytes.length < sizeof *header + sizeof sum || header->format != FORMAT ||
        header->key != key)
        return false;
    bytes.length -= sizeof sum;
    memcpy(&sum, bytes.data + bytes.length, sizeof sum);
    if (state_size_of_tables(header) > bytes.length || sum != state_checksum(0, bytes))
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
        if (state_body_of(&renderer->pages[i]).facts.data != renderer->pages[i].saved.facts.data)
            return false;
    return true;
}

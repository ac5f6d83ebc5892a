#include "build/state_format.h"

/* The site is gone through twice: once for the records, whose spans say where each text will be,
 * and once for the texts. So a state can go to its file piece by piece. */
typedef struct {
    Buffer *out;
    int file; /* that whole pieces go on to, or -1 */
    bool has_failed;
    Hash sum;         /* of those pieces */
    bool takes_texts; /* and not records */
    size_t heap_end;
} Saver;

static void flush(Saver *saver, size_t length) {
    Buffer *out = saver->out;
    Str done = {out->data, length};
    saver->sum = state_checksum(saver->sum, done);
    saver->has_failed = saver->has_failed || !file_write_all(saver->file, done);
    out->length -= length;
    memmove(out->data, out->data + length, out->length);
}

static void emit(Saver *saver, const void *bytes, size_t size) {
    buffer_append(saver->out, (Str){bytes, size});
    if (saver->file >= 0 && saver->out->length >= 4 * (size_t)PIECE)
        flush(saver, saver->out->length / PIECE * PIECE);
}

static Span put(Saver *saver, Str text) {
    static const char zeros[UNIT];
    if (text.length == 0)
        return (Span){0};
    Span span = {(uint32_t)(saver->heap_end / UNIT), (uint32_t)text.length};
    size_t padding = UNIT - text.length % UNIT;
    saver->heap_end += text.length + padding;
    if (saver->takes_texts) {
        buffer_append(saver->out, text);
        emit(saver, zeros, padding);
    }
    return span;
}

static void put_record(Saver *saver, const void *record, size_t size) {
    if (!saver->takes_texts)
        emit(saver, record, size);
}

static void put_source(Saver *saver, const Source *source) {
    SourceRecord record = {source->id,
                           source->hash,
                           source->stamp,
                           .kind = source->kind,
                           .is_link = source->is_link,
                           .is_settled = source->is_settled};
    record.path = put(saver, source->path);
    record.head = put(saver, source->head);
    put_record(saver, &record, sizeof record);
}

static void put_body(Saver *saver, const Subject *subject) {
    SavedBody body = state_body_of(subject);
    BodyRecord record = {subject->id};
    record.trace = put(saver, body.trace);
    record.facts = put(saver, body.facts);
    put_record(saver, &record, sizeof record);
}

static void put_output(Saver *saver, Hash id, const Made *made) {
    OutputRecord record = {id, made->recipe, made->hash, made->stamp,
                           .is_settled = made->is_settled};
    record.reads = put(saver, made->reads);
    record.links = put(saver, made->links);
    record.anchors = put(saver, made->anchors);
    record.search = put(saver, made->search);
    put_record(saver, &record, sizeof record);
}

static void put_all(Saver *saver, const StateDraft *draft, const Blobs *blobs) {
    const Site *site = draft->renderer->site;
    for (size_t i = 0; i < site->sources.count; i++)
        put_source(saver, &site->sources.items[i]);
    for (size_t i = 0; i < site->all.count; i++)
        put_body(saver, &draft->renderer->pages[i]);
    for (size_t i = 0; i < draft->count; i++)
        put_output(saver, draft->outputs[i].id, draft->outputs[i].made);
    for (size_t i = 0; i < blobs->count; i++) {
        BlobRecord record = {blobs->items[i]->id, put(saver, blobs->items[i]->bytes)};
        put_record(saver, &record, sizeof record);
    }
}

/* Leaves in the saver's buffer what has not gone to its file. */
static void save(Saver *saver, const StateDraft *draft) {
    const Renderer *renderer = draft->renderer;
    const Site *site = renderer->site;
    Blobs blobs = {0};
    for (size_t i = 0; i < site->all.count; i++)
        trace_keep(renderer->traces, state_body_of(&renderer->pages[i]).trace, &blobs);
    for (size_t i = 0; i < draft->count; i++) {
        trace_keep(renderer->traces, draft->outputs[i].made->reads, &blobs);
        trace_keep(renderer->traces, draft->outputs[i].made->links, &blobs);
    }
    StateHeader header = {.format = FORMAT,
                          .key = draft->key,
                          .sources_key = site->sources_key,
                          .sources = (uint32_t)site->sources.count,
                          .bodies = (uint32_t)site->all.count,
                          .outputs = (uint32_t)draft->count,
                          .blobs = (uint32_t)blobs.count};
    saver->heap_end = state_size_of_tables(&header);
    emit(saver, &header, sizeof header);
    put_all(saver, draft, &blobs);
    saver->takes_texts = true;
    put_all(saver, draft, &blobs);
    Hash sum = state_checksum(saver->sum, buffer_str(saver->out));
    buffer_append(saver->out, (Str){(const char *)&sum, sizeof sum});
    ARRAY_FINISH(&blobs);
}

void state_save(const StateDraft *draft, Buffer *out) {
    out->length = 0;
    save(&(Saver){out, -1}, draft);
}

bool state_save_to_file(const StateDraft *draft, int file) {
    Buffer pending = {0};
    Saver saver = {&pending, file};
    save(&saver, draft);
    bool done = !saver.has_failed && file_write_all(file, buffer_str(&pending));
    buffer_finish(&pending);
    return done;
}

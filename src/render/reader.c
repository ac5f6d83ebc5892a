#include "render/reader.h"

#include "render/body.h"
#include "render/digest.h"
#include "render/facts.h"

enum {
    FIELD_BITS = 8,
    ORDINARY_TEXT = 4 << 20, /* bytes; a larger buffer is not kept for the next render */
};

Reader *reader_open(Worker *worker, ReadingPurpose purpose, Subject *page) {
    Reader *reader = &worker->readers[worker->reader_count++];
    reader->purpose = purpose;
    reader->page = page;
    reader->site = &worker->renderer->sites[page->language->index];
    reader->number = 1;
    reader->language = page->language->settings->code;
    reader->seed = page->id;
    reader->engine = worker->renderer->tools->engine;
    reader->highlighter = worker->highlighter;
    reader->patterns = worker->patterns;
    reader->worker = worker;
    reader->opened = stamp_tick();
    reader->depth = 0;
    reader->is_unsettled = reader->is_blocked = false;
    /* The first place is for the chunk of common reads. */
    ARRAY_PUSH(&reader->own, (Read){0});
    return reader;
}

Trace reader_trace(Reader *reader) {
    reader->own.items[0] = trace_add_chunk(&reader->worker->traces, &reader->common);
    return trace_create(&reader->worker->traces, &reader->own);
}

void reader_close(Reader *reader) {
    reader->common.count = reader->own.count = reader->text.length = 0;
    id_map_clear(&reader->seen);
    if (reader->text.capacity > ORDINARY_TEXT)
        buffer_finish(&reader->text);
    arena_rewind(&reader->arena, (ArenaMark){0});
    reader->worker->reader_count--;
}

static void note(Reader *reader, const Subject *subject, Key key, Value value) {
    uint64_t code = key.index << FIELD_BITS | key.field;
    Read read = {subject->id,
                 key.text.length ? hash_mix_str(code, key.text) | KEY_IS_STORED : code};
    if (id_map_add(&reader->seen, hash_mix(read.subject, read.key), reader))
        return;
    if (key.text.length)
        trace_add_text(&reader->worker->traces, read.key, (Str){(const char *)&code, sizeof code},
                       key.text);
    read.value = digest_answer(reader->worker, key, value);
    Reads *reads = fields[key.field].flags & IS_COMMON ? &reader->common : &reader->own;
    ARRAY_PUSH(reads, read);
}

static bool ask(Reader *reader, Subject *subject, Key key, Value *out, Diagnostic *error) {
    Question question = {reader->worker, &reader->arena, subject, key, error};
    if (facts_get(&question, out)) {
        note(reader, subject, key, *out);
        return true;
    }
    return false;
}

/* What the facts give for `content` is the hash of the HTML, since that is all a check needs. */
static bool get_from_body(Reader *reader, Subject *subject, Key key, Value *out,
                          Diagnostic *error) {
    if (!ask(reader, subject, key, out, error))
        return false;
    if (reader->purpose == READING_TEXT) {
        Value depth = reader_peek(reader, subject, (Key){FIELD_BODY_DEPTH});
        if (depth.integer > reader->depth)
            reader->depth = (unsigned)depth.integer;
    }
    if (key.field != FIELD_CONTENT)
        return true;
    Str html;
    if (!body_html(reader->worker, subject, &html, &reader->is_unsettled, error))
        return false;
    *out = value_markup(html);
    return true;
}

bool reader_get(Reader *reader, Subject *subject, Key key, Value *out, Diagnostic *error) {
    bool done = fields[key.field].flags & NEEDS_BODY
                    ? get_from_body(reader, subject, key, out, error)
                    : ask(reader, subject, key, out, error);
    if (!done && !error->message) {
        reader->is_blocked = true;
        diagnostic_set(error, "a page that this needs has errors");
    }
    return done;
}

Value reader_peek(Reader *reader, Subject *subject, Key key) {
    Value value = value_undefined();
    Diagnostic error = {0};
    if (!ask(reader, subject, key, &value, &error))
        diagnostic_finish(&error);
    return value;
}

typedef struct {
    Worker *worker;
    Buffer *reason;
} Verification;

static Subject *find_subject(const Renderer *renderer, Hash id) {
    for (size_t i = 0; i < renderer->site->language_count; i++)
        if (renderer->sites[i].id == id)
            return &renderer->sites[i];
    const Page *page = id_map_get(&renderer->site->by_id, id);
    return page ? renderer_subject(renderer, page) : NULL;
}

static bool find_key(const TraceStore *store, uint64_t code, Key *out) {
    Str text = {0};
    if (code & KEY_IS_STORED) {
        const Blob *blob = id_map_get(store, code);
        if (!blob || blob->bytes.length < sizeof code)
            return false;
        memcpy(&code, blob->bytes.data, sizeof code);
        text = str_skip(blob->bytes, sizeof code);
    }
    *out = (Key){(Field)(code % (1 << FIELD_BITS)), code >> FIELD_BITS, text};
    return out->field > FIELD_NONE && out->field < FIELD_COUNT;
}

static void explain(Buffer *reason, const Site *site, const Subject *subject, Key key) {
    buffer_format(reason, "the %s", fields[key.field].name.data);
    if (key.text.length) {
        str_take_prefix(&key.text, STR(TREE_STEP));
        buffer_append(reason, STR(" `"));
        for (size_t i = 0; i < key.text.length; i++) {
            char c = key.text.data[i];
            buffer_append_byte(reason, (char)(c == TREE_STEP[0]   ? '.'
                                              : c >= 0 && c < ' ' ? ' '
                                                                  : c));
        }
        buffer_append_byte(reason, '`');
    }
    if (subject->page) {
        Str label = page_label(subject->page), inside;
        bool is_file =
            subject->page->source && layout_is_content(&site->settings.layout, label, &inside);
        buffer_format(reason, " of %.*s", STR_ARG(is_file ? inside : label));
    } else if (fields[key.field].flags & OF_SITE) {
        buffer_append(reason, STR(" of the site"));
    }
    buffer_append(reason, STR(" changed"));
}

static bool read_holds(void *context, const Read *read) {
    Verification *verification = context;
    Worker *worker = verification->worker;
    Diagnostic error = {0};
    Question question = {worker, &worker->scratch, find_subject(worker->renderer, read->subject),
                         .error = &error};
    if (!question.subject || !find_key(worker->renderer->traces, read->key, &question.key))
        return false;
    ArenaMark mark = arena_mark(&worker->scratch);
    Value value;
    bool holds =
        facts_get(&question, &value) && digest_answer(worker, question.key, value) == read->value;
    arena_rewind(&worker->scratch, mark);
    if (holds)
        return true;
    diagnostic_finish(&error);
    if (verification->reason)
        explain(verification->reason, worker->renderer->site, question.subject, question.key);
    return false;
}

bool reader_verify(Worker *worker, Trace trace, Buffer *reason) {
    Verification verification = {worker, reason};
    TraceCheck check = {worker->renderer->traces, read_holds, &verification};
    size_t length = reason ? reason->length : 0;
    if (trace.length && trace_holds(&check, trace))
        return true;
    if (reason && reason->length == length)
        buffer_append(reason, STR("a page that it showed is gone"));
    return false;
}

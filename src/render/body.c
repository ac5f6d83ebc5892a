#include "render/body.h"

#include "base/pack.h"

enum {
    MOST_HTML_KEPT = 8 << 20 /* bytes, by each thread, between pages */
};

typedef struct Html {
    Hash hash;
    size_t length;
    char text[];
} Html;

/* ---- The saved form ---- */

static void pack_headings(Buffer *out, const MarkdownDocument *document) {
    pack_number(out, document->heading_count);
    for (size_t i = 0; i < document->heading_count; i++) {
        pack_number(out, (uint64_t)document->headings[i].level);
        pack_str(out, document->headings[i].id);
        pack_str(out, document->headings[i].title);
    }
}

const MarkdownHeading *body_headings(Arena *arena, const Body *body, size_t *count) {
    Unpacker from = {body->headings};
    *count = unpack_count(&from);
    MarkdownHeading *headings = ARENA_ARRAY(arena, MarkdownHeading, *count);
    for (size_t i = 0; i < *count; i++) {
        headings[i].level = (int)(unpack_number(&from) % 7);
        headings[i].id = unpack_str(&from);
        headings[i].title = unpack_str(&from);
    }
    return headings;
}

static void pack_links(Buffer *out, const TextLinks *links) {
    pack_number(out, links->count);
    for (size_t i = 0; i < links->count; i++) {
        pack_str(out, links->items[i].url);
        pack_str(out, links->items[i].written);
        pack_number(out, links->items[i].place.line);
        pack_number(out, links->items[i].place.column);
    }
}

TextLinks body_links(Arena *arena, const Body *body) {
    Unpacker from = {body->links};
    TextLinks links = {.count = unpack_count(&from)};
    links.items = ARENA_ARRAY(arena, TextLink, links.count);
    for (size_t i = 0; i < links.count; i++) {
        links.items[i].url = unpack_str(&from);
        links.items[i].written = unpack_str(&from);
        links.items[i].place.line = (uint32_t)unpack_number(&from);
        links.items[i].place.column = (uint32_t)unpack_number(&from);
    }
    return links;
}

static Str pack_facts(Worker *worker, Reader *reader, const Converted *converted, Hash html_hash) {
    const MarkdownDocument *document = &converted->document;
    Buffer *out = &reader->text; /* the HTML has been copied from it */
    out->length = 0;
    pack_headings(out, document);
    Str headings = arena_copy(&reader->arena, buffer_str(out));
    out->length = 0;
    pack_hash(out, html_hash);
    pack_number(out, document->word_count);
    pack_number(out, reader->depth + 1);
    pack_number(out, document->has_more);
    pack_number(out, document->starts_with_title);
    pack_str(out, document->summary);
    pack_str(out, headings);
    pack_links(out, &converted->links);
    return arena_copy(&worker->arena, buffer_str(out));
}

static bool unpack_facts(Str facts, Body *body) {
    Unpacker from = {facts};
    body->html_hash = unpack_hash(&from);
    body->word_count = (uint32_t)unpack_number(&from);
    body->depth = (uint32_t)unpack_number(&from);
    body->has_more = unpack_number(&from) != 0;
    body->starts_with_title = unpack_number(&from) != 0;
    body->summary = unpack_str(&from);
    body->headings = unpack_str(&from);
    body->links = from.rest;
    return !from.failed;
}

/* ---- Converting ---- */

static bool refuse_depth(Diagnostic *error) {
    return diagnostic_fail_limit(error, "pages show each other's text deeper than the limit of %d",
                                 LIMIT_BODY_NESTING);
}

static bool enter(Worker *worker, const Subject *subject, Diagnostic *error) {
    for (size_t i = 0; i < worker->converting_count; i++) {
        if (worker->converting[i] != subject)
            continue;
        diagnostic_set(error, "the text of %.*s needs itself", STR_ARG(page_label(subject->page)));
        diagnostic_hint(error, "a page's own `content`, `summary`, `toc` and `word_count` are for "
                               "its template to read, not for its text or shortcodes");
        return false;
    }
    if (worker->converting_count == LIMIT_BODY_NESTING)
        return refuse_depth(error);
    worker->converting[worker->converting_count++] = subject;
    return true;
}

/* Gives NULL on failure. */
static Html *convert_page(Reader *reader, const Page *page, Converted *out, Diagnostic *error) {
    Worker *worker = reader->worker;
    const Renderer *renderer = worker->renderer;
    const Site *site = renderer->site;
    int64_t started = renderer->options.is_profiling ? stamp_clock() : 0;
    Str file;
    PageText text;
    reader_peek(reader, reader->page, (Key){FIELD_TEXT});
    if (!site_read_text(site, &reader->arena, page->source, &file, error) ||
        !head_find_text(&reader->arena, &page->head, page->source->path, file, &text, error))
        return NULL;
    reader->is_unsettled |= text.is_newer;
    worker->converted++;
    reader->page->is_converted = true;
    Conversion conversion = {page->source->path, text.body, text.line, page->is_template,
                             renderer->options.is_checking ? &worker->diagnostics : NULL};
    if (!convert_text(reader, &conversion, out, error))
        return NULL;
    Str made = out->document.html;
    Html *html = memory_allocate(sizeof *html + made.length);
    *html = (Html){hash_str(made), made.length};
    if (made.length)
        memcpy(html->text, made.data, made.length);
    if (started && worker->converting_count == 1)
        worker->converting_time += stamp_clock() - started;
    return html;
}

static void make_body(Worker *worker, Subject *subject, Body *body) {
    Reader *reader = reader_open(worker, READING_TEXT, subject);
    Converted converted;
    Diagnostic error = {0};
    Html *html = convert_page(reader, subject->page, &converted, &error);
    body->html = html;
    body->has_failed = !html || (reader->depth >= LIMIT_BODY_NESTING && !refuse_depth(&error));
    if (body->has_failed) {
        worker_report(worker, reader, &error);
    } else {
        Str facts = pack_facts(worker, reader, &converted, html->hash);
        unpack_facts(facts, body);
        if (!reader->is_unsettled)
            body->saved = (SavedBody){reader_trace(reader), facts};
    }
    reader_close(reader);
}

const Body *body_ensure(Worker *worker, Subject *subject, Diagnostic *error) {
    static const Body no_text = {0};
    if (!subject->page->source)
        return &no_text;
    Body *known = subject->body;
    if (!known) {
        if (worker->renderer->is_stopped || !enter(worker, subject, error))
            return NULL;
        Body *body = ARENA_NEW(&worker->arena, Body);
        if (reader_verify(worker, subject->saved.trace, NULL) &&
            unpack_facts(subject->saved.facts, body))
            body->saved = subject->saved;
        else
            make_body(worker, subject, body);
        worker->converting_count--;
        if (atomic_compare_exchange_strong(&subject->body, &known, body))
            known = body;
        else
            free(body->html);
    }
    return known->has_failed ? NULL : known;
}

/* ---- The HTML ---- */

static Html *convert_again(Worker *worker, Subject *subject, Diagnostic *error) {
    if (!enter(worker, subject, error))
        return NULL;
    Reader *reader = reader_open(worker, READING_TEXT, subject);
    Converted converted;
    Html *html = convert_page(reader, subject->page, &converted, error);
    reader_close(reader);
    worker->converting_count--;
    return html;
}

bool body_html(Worker *worker, Subject *subject, Str *out, bool *is_unsettled, Diagnostic *error) {
    Body *body = subject->body;
    *out = STR("");
    if (!body)
        return true;
    Html *html = id_map_get(&worker->html, subject->id);
    if (!html) {
        html = atomic_exchange(&body->html, NULL);
        if (!html && !(html = convert_again(worker, subject, error)))
            return false;
        id_map_add(&worker->html, subject->id, html);
        worker->html_size += html->length;
    }
    *is_unsettled |= html->hash != body->html_hash;
    *out = (Str){html->text, html->length};
    return true;
}

void body_forget_all(Worker *worker) {
    for (size_t i = 0; i < worker->html.capacity; i++)
        free(worker->html.entries[i].value);
    id_map_finish(&worker->html);
    worker->html_size = 0;
}

void body_release(Worker *worker, Subject *subject) {
    Body *body = subject ? subject->body : NULL;
    if (body && body->html)
        free(atomic_exchange(&body->html, NULL));
    Html *own = subject ? id_map_remove(&worker->html, subject->id) : NULL;
    if (own)
        worker->html_size -= own->length;
    free(own);
    if (worker->html_size > MOST_HTML_KEPT)
        body_forget_all(worker);
}

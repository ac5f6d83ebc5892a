#include "build/produce.h"

#include "build/deliver.h"
#include "render/body.h"
#include "render/output.h"
#include "site/url.h"

enum {
    JOBS_BETWEEN_REPORTS = 32,
    MOST_EDITED = 4,
};

void producers_create(Run *run) {
    unsigned count = pool_size(run->site.pool);
    run->producers = memory_aligned(_Alignof(Producer), count * sizeof(Producer));
    for (unsigned i = 0; i < count; i++) {
        Producer *producer = &run->producers[i];
        *producer = (Producer){&run->renderer.workers[i]};
        writer_init(&producer->writer, run->workspace.output, i);
        if (run->options->profile)
            producer->spent = ARENA_ARRAY(run->site.arena, Spent, run->site.templates.all.count);
    }
}

void producers_destroy(Run *run) {
    for (unsigned i = 0; i < pool_size(run->site.pool); i++) {
        Producer *producer = &run->producers[i];
        writer_finish(&producer->writer);
        link_collector_finish(&producer->links);
        if (producer->search)
            search_worker_destroy(producer->search);
        buffer_finish(&producer->text);
    }
    free(run->producers);
}

static bool checks_links(const Run *run, const Output *output) {
    return run->site.settings.broken_links != BROKEN_LINKS_IGNORE &&
           (output->purpose == READING_PAGE || output->purpose == READING_ALIAS) &&
           (str_ends_with(output->path, STR(".html")) || str_ends_with(output->path, STR(".htm")));
}

static Hash hash_stamp(const Source *source) {
    const FileStamp *stamp = &source->stamp;
    return hash_mix(hash_mix(hash_mix(source->id, stamp->size), stamp->inode),
                    hash_mix((uint64_t)stamp->modified, (uint64_t)stamp->changed));
}

static SearchPlan *search_of(const Run *run, const Output *output) {
    return &run->searches[output->page->language->index];
}

/* Everything that an output depends on and does not get from its reader. */
static Hash recipe_of(const Run *run, const Output *output) {
    if (output->kind == OUTPUT_SEARCH_SHARD)
        return output->made.recipe;
    if (output->source && output->source->is_builtin)
        return hash_str(output->source->bytes);
    if (output->source)
        return output->source->is_settled ? hash_stamp(output->source) : 0;
    Hash hash = hash_mix(output->page->id, run->renderer.sites[output->page->language->index].id);
    if (output->kind == OUTPUT_SEARCH_TEXT)
        return hash_mix(hash, search_of(run, output)->index.count);
    hash = hash_mix(hash, (uint64_t)output->number << 32 | output->parts << 8 |
                              output->purpose << 1 | checks_links(run, output));
    return hash_mix(hash_mix(hash, run->place), output->template->source->id);
}

/* Takes over what the last build made, if that is still right. `reason` may be NULL. */
static bool keep(Run *run, Producer *producer, Output *output, Hash recipe, Buffer *reason) {
    Made made;
    const char *why = NULL;
    if (!state_find_output(&run->state, output->id, &made))
        why = run->state.header ? "it is new" : "there is no earlier build to start from";
    else if (recipe == 0 || made.recipe != recipe)
        why = "its template, its source or the site's address changed";
    else if (output->kind == OUTPUT_SEARCH_TEXT && !search_of(run, output)->is_saved)
        why = "the last build did not finish the index";
    else if ((output->kind == OUTPUT_TEMPLATE || output->kind == OUTPUT_SEARCH_TEXT) &&
             !reader_verify(producer->worker, made.reads, reason))
        return false;
    if (!why) {
        output->made = made;
        if (deliver_is_there(run, producer, output))
            return true;
        why = "the output was changed or removed";
    }
    if (reason)
        buffer_append(reason, str_from(why));
    return false;
}

static void note_reads(Reader *reader, Output *output) {
    output->made.reads = reader_trace(reader);
    if (reader->is_unsettled)
        output->made.recipe = 0;
}

static void render_template(Run *run, Producer *producer, Output *output) {
    Worker *worker = producer->worker;
    Reader *reader =
        reader_open(worker, output->purpose, renderer_subject(&run->renderer, output->page));
    reader->number = output->number;
    reader->seed = output->id;
    OutputRecipe recipe = {
        output->template->name,
        url_from_output(&reader->arena, run->site.settings.base_path, output->path), output->parts};
    int64_t started = producer->spent ? stamp_clock() - worker->converting_time : 0;
    Diagnostic error = {0};
    bool done = output_render(reader, &recipe, &error);
    if (producer->spent) {
        producer->spent[output->template->index].time +=
            stamp_clock() - worker->converting_time - started;
        producer->spent[output->template->index].count++;
    }
    producer->rendered += output->status != OUTPUT_BLOCKED;
    if (done) {
        note_reads(reader, output);
        if (checks_links(run, output))
            links_collect(&producer->links, worker, recipe.url, buffer_str(&reader->text),
                          &output->made);
        deliver_bytes(run, producer, output, buffer_str(&reader->text));
    } else {
        worker_report(worker, reader, &error);
    }
    reader_close(reader);
}

static SearchWorker *search_worker(Producer *producer) {
    if (!producer->search)
        producer->search = search_worker_create();
    return producer->search;
}

static void write_search_text(Run *run, Producer *producer, Output *output) {
    Worker *worker = producer->worker;
    Subject *subject = renderer_subject(&run->renderer, output->page);
    Reader *reader = reader_open(worker, READING_OTHER, subject);
    Value content;
    Diagnostic error = {0};
    if (reader_get(reader, subject, (Key){FIELD_CONTENT}, &content, &error)) {
        SearchPage page = {output->number, reader_text(reader, subject, (Key){FIELD_TITLE}),
                           reader_text(reader, subject, (Key){FIELD_URL}), value_str(content)};
        note_reads(reader, output);
        SearchEntry entry =
            search_read_page(search_worker(producer), &page, &worker->arena, &reader->text);
        search_of(run, output)->index.entries[output->number] = entry;
        output->made.search = entry.digest;
        deliver_bytes(run, producer, output, buffer_str(&reader->text));
    } else {
        worker_report(worker, reader, &error);
    }
    reader_close(reader);
}

static void write_search_shard(Run *run, Producer *producer, Output *output) {
    producer->text.length = 0;
    const SearchPlan *search = search_of(run, output);
    search_write_shard(search_worker(producer), &search->index, output->number,
                       search->earlier[output->number], &producer->text);
    output->made.search = arena_copy(&producer->worker->arena, buffer_str(&producer->text));
    deliver_bytes(run, producer, output, buffer_str(&producer->text));
}

static void make(Run *run, Producer *producer, Output *output, Hash recipe) {
    output->made = (Made){recipe};
    producer->has_news = true;
    switch (output->kind) {
    case OUTPUT_TEMPLATE: render_template(run, producer, output); break;
    case OUTPUT_SEARCH_TEXT: write_search_text(run, producer, output); break;
    case OUTPUT_SEARCH_SHARD: write_search_shard(run, producer, output); break;
    case OUTPUT_COPY:
        output->made.hash = hash_stamp(output->source);
        if (output->source->is_builtin)
            deliver_bytes(run, producer, output, output->source->bytes);
        else
            deliver_copy(run, producer, output);
        break;
    }
}

static void produce(Run *run, Producer *producer, Output *output) {
    Hash recipe = recipe_of(run, output);
    Buffer *reason =
        run->options->explain && output->kind == OUTPUT_TEMPLATE ? &producer->text : NULL;
    producer->text.length = 0;
    if (keep(run, producer, output, recipe, reason))
        return;
    if (reason)
        output->reason = arena_copy(&producer->worker->arena, buffer_str(reason)).data;
    make(run, producer, output, recipe);
}

/* A page's text is converted even if its template does not show it, since it may have errors. */
static void do_job(void *context, size_t index, unsigned number) {
    Run *run = context;
    Producer *producer = &run->producers[number];
    Output *first = run->plan.jobs.items[index];
    Subject *subject =
        first->purpose == READING_PAGE ? renderer_subject(&run->renderer, first->page) : NULL;
    Diagnostic never_set = {0};
    if (subject && !run_is_stopped(run))
        body_ensure(producer->worker, subject, &never_set);
    for (Output *output = first; output && !run_is_stopped(run); output = output->then)
        produce(run, producer, output);
    body_release(producer->worker, subject);

    if (!run->options->progress)
        return;
    size_t done = ++run->jobs_done;
    if (number == 0 && index % JOBS_BETWEEN_REPORTS == 0)
        run->options->progress(run->options->progress_context, done, run->jobs_planned);
}

static bool is_edited(const Run *run, const Output *output) {
    return output->purpose == READING_PAGE && output->page->is_parsed &&
           snapshot_find(run->previous, output->path);
}

Snapshot *produce_edited(Run *run) {
    Outputs *jobs = &run->plan.jobs;
    Snapshot *pages = NULL;
    size_t left = 0;
    for (size_t i = 0; i < jobs->count; i++) {
        Output *output = jobs->items[i];
        if (i - left == MOST_EDITED || !is_edited(run, output)) {
            jobs->items[left++] = output;
            continue;
        }
        do_job(run, i, 0);
        if (!output->entry || snapshot_find(run->previous, output->path)->hash == output->made.hash)
            continue;
        if (!pages)
            pages = snapshot_create(run->site.settings.base_path, MOST_EDITED);
        snapshot_add(pages, snapshot_entry_retain(output->entry));
    }
    jobs->count = left;
    return pages;
}

void produce_jobs(Run *run) {
    run->jobs_planned += run->plan.jobs.count;
    deliver_announce(run);
    pool_run(run->site.pool, run->plan.jobs.count, do_job, run);
    run->plan.jobs.count = 0;
    renderer_collect(&run->renderer, &run->diagnostics);
}

void produce_blocked(Run *run) {
    Producer *producer = &run->producers[0];
    for (size_t i = 0; i < run->plan.all.count; i++) {
        Output *output = run->plan.all.items[i];
        if (output->status == OUTPUT_BLOCKED && !run_is_stopped(run))
            make(run, producer, output, recipe_of(run, output));
    }
    renderer_collect(&run->renderer, &run->diagnostics);
}

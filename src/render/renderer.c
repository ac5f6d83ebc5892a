#include "render/renderer.h"

#include "render/body.h"
#include "render/filters.h"
#include "render/functions.h"
#include "render/pattern.h"
#include "render/resources.h"
#include "render/templates.h"
#include "render/views.h"

void render_tools_init(RenderTools *tools) {
    tools->engine = template_engine_create();
    tools->highlighter = highlighter_create();
    functions_add(tools->engine);
    filters_add(tools->engine);
}

void render_tools_finish(RenderTools *tools) {
    template_engine_destroy(tools->engine);
    highlighter_destroy(tools->highlighter);
}

static void make_subjects(Renderer *renderer) {
    const Site *site = renderer->site;
    renderer->pages = memory_zeroed(site->all.count + site->language_count, sizeof(Subject));
    renderer->sites = renderer->pages + site->all.count;
    for (size_t i = 0; i < site->all.count; i++) {
        const Page *page = site->all.items[i];
        renderer->pages[i] = (Subject){{&page_type}, page->id, page, page->language};
    }
    for (size_t i = 0; i < site->language_count; i++) {
        const Language *language = &site->languages[i];
        Hash id = hash_mix_str(0, language->settings->code);
        renderer->sites[i] = (Subject){{&site_type}, id, NULL, language};
    }
}

void renderer_init(Renderer *renderer, const Site *site, const RenderTools *tools,
                   const RenderOptions *options, TraceStore *traces, Diagnostics *diagnostics) {
    *renderer = (Renderer){site, tools, *options, traces};
    pthread_mutex_init(&renderer->lock, NULL);
    make_subjects(renderer);
    unsigned count = pool_size(site->pool);
    renderer->workers = memory_aligned(_Alignof(Worker), count * sizeof(Worker));
    for (Worker *worker = renderer->workers; worker < renderer->workers + count; worker++) {
        *worker = (Worker){renderer, .traces = {traces, &worker->arena}};
        worker->highlighter = highlight_worker_create(tools->highlighter);
        worker->patterns = patterns_create();
    }
    templates_load(renderer, diagnostics);
}

static void worker_finish(Worker *worker) {
    for (Reader *reader = worker->readers; reader < worker->readers + MOST_READERS; reader++) {
        arena_finish(&reader->arena);
        buffer_finish(&reader->text);
        ARRAY_FINISH(&reader->common);
        ARRAY_FINISH(&reader->own);
        id_map_finish(&reader->seen);
    }
    body_forget_all(worker);
    id_map_finish(&worker->traces.added);
    id_map_finish(&worker->digests);
    diagnostics_finish(&worker->diagnostics);
    highlight_worker_destroy(worker->highlighter);
    patterns_destroy(worker->patterns);
    arena_finish(&worker->scratch);
    arena_finish(&worker->arena);
}

void renderer_finish(Renderer *renderer) {
    for (size_t i = 0; i < renderer->site->all.count; i++)
        body_release(&renderer->workers[0], &renderer->pages[i]);
    for (unsigned i = 0; i < pool_size(renderer->site->pool); i++)
        worker_finish(&renderer->workers[i]);
    templates_finish(renderer);
    resources_finish(renderer);
    arena_finish(&renderer->arena);
    pthread_mutex_destroy(&renderer->lock);
    free(renderer->workers);
    free(renderer->pages);
}

void renderer_collect(Renderer *renderer, Diagnostics *diagnostics) {
    for (unsigned i = 0; i < pool_size(renderer->site->pool); i++) {
        trace_store_take(renderer->traces, &renderer->workers[i].traces);
        diagnostics_take_all(diagnostics, &renderer->workers[i].diagnostics);
    }
}

void worker_report(Worker *worker, const Reader *reader, Diagnostic *error) {
    if (reader->is_blocked) {
        diagnostic_finish(error);
        return;
    }
    /* Every page may be about to meet the same limit. While that is cheap, other errors can be
     * found. */
    const int64_t most_wasted = 250 * 1000 * 1000;
    int64_t wasted = stamp_tick() - reader->opened;
    if (error->is_limit &&
        atomic_fetch_add(&worker->renderer->wasted, wasted) + wasted > most_wasted)
        worker->renderer->is_stopped = true;
    Str label = page_label(reader->page->page);
    if (!error->path)
        diagnostic_place(error, label, 0, 0);
    else if (!str_is(label, error->path) && reader->purpose <= READING_PAGE)
        diagnostic_trail(error, "while rendering %.*s", STR_ARG(label));
    diagnostics_take(&worker->diagnostics, error);
}

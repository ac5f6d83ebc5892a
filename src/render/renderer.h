/* Renders the outputs of one loaded site, on any number of threads. What is worked out along the
 * way (compiled templates, converted texts, git's history) is worked out once, when first read. */
#pragma once

#include "git/history.h"
#include "render/reader.h"
#include "site/site.h"

typedef struct Body Body;
typedef struct Renderer Renderer;

/* What an earlier build saved of a page's converted text. */
typedef struct {
    Trace trace;
    Str facts;
} SavedBody;

struct Subject {
    Object object;
    Hash id;
    const Page *page; /* NULL for a site */
    const Language *language;
    SavedBody saved;
    _Atomic(Body *) body;
    atomic_bool is_converted; /* in this build */
    atomic_bool is_paginated; /* its template asked about the parts of its list */
};

/* A static file whose fingerprinted copy some render asked for. */
typedef struct {
    Source *source;
    Str output;
} Asset;

/* What outlives a build, since it depends on no site. */
typedef struct {
    TemplateEngine *engine;
    Highlighter *highlighter;
} RenderTools;

void render_tools_init(RenderTools *tools);
void render_tools_finish(RenderTools *tools);

typedef struct {
    Hash fingerprint;
    Str text;
    Diagnostic error;
    _Atomic(Template *) compiled;
} LoadedTemplate;

enum {
    MOST_READERS = LIMIT_BODY_NESTING + 2
};

struct Worker {
    _Alignas(64) Renderer *renderer;
    Arena arena; /* lasts as long as the renderer */
    Arena scratch;
    TraceWriter traces;
    Diagnostics diagnostics;
    Reader readers[MOST_READERS];
    size_t reader_count;
    const Subject *converting[LIMIT_BODY_NESTING]; /* the texts in hand, outermost first */
    size_t converting_count;
    IdMap html; /* converted texts, by page */
    size_t html_size;
    IdMap digests; /* of the large values of data and settings, by address */
    HighlightWorker *highlighter;
    Patterns *patterns;
    size_t converted;
    int64_t converting_time; /* in nanoseconds, when profiling */
};

typedef struct {
    const char *git_cache; /* may be NULL */
    bool is_checking;      /* also report what is only worth a look */
    bool is_profiling;
} RenderOptions;

struct Renderer {
    const Site *site;
    const RenderTools *tools;
    RenderOptions options;
    TraceStore *traces;
    Subject *pages; /* in the order of the site's `all` */
    Subject *sites; /* one a language */
    Worker *workers;
    TemplateOptions *layer_options;
    LoadedTemplate *templates; /* in the order of the site's */
    Hash conversion;
    atomic_bool is_stopped; /* no more renders are started */
    _Atomic int64_t wasted; /* nanoseconds, on renders that went past a limit */

    pthread_mutex_t lock; /* for the rest */
    Arena arena;
    _Atomic(GitHistory *) git;
    Map files;        /* of read_file */
    StrArray folders; /* that those lie in */
    Map assets;       /* by the name that was asked for */
    _Atomic(Pages *) backlinks;
    atomic_size_t next_for_backlinks;
};

/* Reads the templates. Reports faults in the `templates` settings. */
void renderer_init(Renderer *renderer, const Site *site, const RenderTools *tools,
                   const RenderOptions *options, TraceStore *traces, Diagnostics *diagnostics);
void renderer_finish(Renderer *renderer);

/* Between runs of the pool: moves the workers' traces into the store, and their messages out. */
void renderer_collect(Renderer *renderer, Diagnostics *diagnostics);

static inline Subject *renderer_subject(const Renderer *renderer, const Page *page) {
    return &renderer->pages[page->index];
}

/* Moves a failed render's error to the worker's messages, unless another render reports it. */
void worker_report(Worker *worker, const Reader *reader, Diagnostic *error);

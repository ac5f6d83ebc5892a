/* One run of a builder: what its stages share. */
#pragma once

#include "build/build.h"
#include "build/links.h"
#include "build/plan.h"
#include "build/scout.h"
#include "build/search_plan.h"
#include "build/workspace.h"
#include "build/writer.h"

typedef struct {
    int64_t time; /* in nanoseconds */
    size_t count;
} Spent;

/* One thread's share of producing. */
typedef struct {
    _Alignas(64) Worker *worker;
    Writer writer;
    LinkCollector links;
    SearchWorker *search;
    Buffer text;
    size_t rendered, written;
    size_t restamped; /* outputs that had to be read to know that they are right */
    bool has_news;    /* some output differs from its record in the state */
    Spent *spent;     /* for each template, when profiling */
} Producer;

typedef struct {
    const BuildOptions *options;
    BuildTarget target; /* BUILD_TO_NOTHING too once the site is known to have errors */
    Diagnostics diagnostics;
    Site site;
    Workspace workspace;
    Scout scout;
    State state;
    TraceStore traces;
    Renderer renderer;
    Plan plan;
    SearchPlan *searches;     /* NULL if search is off */
    const Snapshot *previous; /* may be NULL */
    Hash place;               /* of the site's address */
    Producer *producers;
    atomic_size_t jobs_done;
    size_t jobs_planned;
    size_t removed;
} Run;

static inline bool run_has_errors(const Run *run) {
    return diagnostics_count(&run->diagnostics, SEVERITY_ERROR) > 0;
}

/* Past a limit, with no room to write, or told to: nothing more is started. */
static inline bool run_is_stopped(const Run *run) {
    return run->renderer.is_stopped || (run->options->cancel && *run->options->cancel);
}

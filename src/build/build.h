/* Builds a site: scan, load, plan, render, write, check, prune, save. Every build starts from what
 * the last one left, redoes only what a change can affect, and equals a clean build. */
#pragma once

#include <stdatomic.h>

#include "base/diagnostic.h"
#include "build/snapshot.h"

typedef enum {
    BUILD_TO_FOLDER,  /* `quoin build`: outputs and state go to disk */
    BUILD_TO_MEMORY,  /* `quoin serve`: outputs go to a snapshot, and state stays in the builder */
    BUILD_TO_NOTHING, /* `quoin check`: also finds what is only worth a look */
} BuildTarget;

/* Strings must outlive the builder. */
typedef struct {
    BuildTarget target;
    const char *folder;   /* the site */
    const char *output;   /* NULL for "public" in the site */
    const char *base_url; /* NULL to use the setting */
    const char *theme;    /* NULL to use the setting */
    bool drafts, future, strict, clean, explain, profile;
    unsigned jobs; /* 0 for one on each core */
    /* If not NULL, called now and then while rendering, by one thread at a time. */
    void (*progress)(void *context, size_t done, size_t total);
    void *progress_context;
    /* If not NULL, the preview of a large site renders edited pages first and hands them to this,
     * while the rest of the run goes on. It takes over the snapshot, which has only those pages. */
    void (*edited)(void *context, Snapshot *pages);
    void *edited_context;
    /* If not NULL, setting it from any thread makes a running build fail soon. */
    const atomic_bool *cancel;
} BuildOptions;

typedef struct {
    /* In the order to print them, each once, with a note in place of the warnings past the cap.
     * Paths start with `folder`, so that they can be opened from where Quoin was run. */
    Diagnostics diagnostics;
    size_t errors, warnings; /* counting those that the cap hides */
    size_t pages, outputs, parsed, rendered, written, removed;
    size_t drafts, future; /* pages left out */
    int64_t next_due;      /* when the first future page comes due, in Unix seconds; or 0 */
    double seconds;
    Buffer explanation, profile; /* lines of text, if they were asked for */
} BuildReport;

void build_report_finish(BuildReport *report);

/* One thread at a time may use a builder; it should come from thread_start. */
typedef struct Builder Builder;

Builder *builder_create(const BuildOptions *options);
void builder_destroy(Builder *builder);

/* Builds, and says whether it went without errors. `changed` lists every file or folder, relative
 * to the site, that was touched, made, moved or removed since the last run; nothing else is looked
 * at. NULL scans the whole site. */
bool builder_run(Builder *builder, const StrArray *changed, BuildReport *report);

/* For BUILD_TO_MEMORY: the outputs after the last run, for the caller to release. What an error
 * kept from being made is there as it last was. */
Snapshot *builder_snapshot(Builder *builder);

/* The folders that the last run took sources from, relative to the site and "" for the site itself.
 * They include the real places of linked files. Valid until the next run. */
const StrArray *builder_folders(const Builder *builder);

/* Whether a change to this path, relative to the site, could matter. It is false for editors'
 * scratch files, the output folder and Quoin's state. Safe from any thread. */
bool build_path_matters(Str path);

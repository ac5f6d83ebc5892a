/* Which outputs a site has, and what each is made from. It is drawn up in rounds, since the
 * later parts of a list and the fingerprinted files exist only if a template asks for them. */
#pragma once

#include "build/manifest.h"
#include "build/snapshot_draft.h"
#include "build/state.h"

typedef enum {
    OUTPUT_COPY,
    OUTPUT_TEMPLATE,
    OUTPUT_SEARCH_TEXT,
    OUTPUT_SEARCH_SHARD,
} OutputKind;

typedef enum {
    OUTPUT_PENDING,   /* not made, or its render failed */
    OUTPUT_BLOCKED,   /* an old output stands in its way, as a file for its folder or the reverse */
    OUTPUT_UNWRITTEN, /* writing it failed */
    OUTPUT_DONE,
} OutputStatus;

typedef struct Output Output;

struct Output {
    Str path; /* inside the output folder; followed by a NUL */
    Hash id;  /* of the path */
    OutputKind kind;
    OutputStatus status;
    ReadingPurpose purpose;
    uint32_t number; /* of a part of a list or of the sitemap, or in the search index */
    uint32_t parts;  /* of the sitemap, for its index */
    const Page *page;
    const LayerFile *template;
    const Source *source;  /* of a copy */
    Output *then;          /* made next by the same thread, while what they share is at hand */
    Made made;             /* a shard's recipe is set before it is made */
    ManifestEntry *listed; /* in a folder */
    SnapshotEntry *entry;  /* in the preview */
    const char *reason;    /* for --explain */
};

typedef ARRAY(Output *) Outputs;

typedef struct {
    Site *site;
    Diagnostics *diagnostics;
    Outputs all;
    Outputs jobs; /* of this round: the outputs that follow no other */
    IdMap by_id;
} Plan;

void plan_finish(Plan *plan);

/* Pages, their aliases, and copies. It also fills in the site's `sitemap`. */
void plan_first_round(Plan *plan);
/* Later parts of lists, feeds and the sitemap. */
void plan_second_round(Plan *plan, const Renderer *renderer);
/* The fingerprinted files that any render asked for. */
void plan_assets(Plan *plan, const Renderer *renderer);

/* Adds an output, as a job unless it follows `after`. Gives NULL, with an error, if another has
 * its path. */
Output *plan_add(Plan *plan, Output output, Output *after);

static inline Output *plan_find(const Plan *plan, Str path) {
    return id_map_get(&plan->by_id, hash_str(path));
}

/* Reports the outputs that differ from another only in case, or that need a folder
 * where another is a file. */
void plan_check_paths(const Plan *plan);

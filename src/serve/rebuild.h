/* One build on a thread of its own, so that the server's loop never waits for it. The loop leaves
 * the builder, and all but the atomic fields, alone from rebuild_start until rebuild_join. */
#pragma once

#include <pthread.h>

#include "serve/edition.h"
#include "serve/poller.h"

typedef struct {
    Builder *builder;
    const char *site;
    Poller *poller; /* if not NULL, it adds to the changes first */
    Changes changes;
    int news; /* an eventfd, written when either of the next two is set */
    _Atomic(Snapshot *) edited;
    atomic_bool has_ended;
    pthread_t thread;

    double poll_seconds;
    bool has_built; /* false if there turned out to be no changes; the rest is then empty */
    bool ok;
    BuildReport report;
    Edition edition;
} Rebuild;

/* For BuildOptions.edited. */
void rebuild_pass_on_edited(void *rebuild, Snapshot *pages);

void rebuild_start(Rebuild *rebuild);
void rebuild_join(Rebuild *rebuild);

/* Releases the changes and the results. */
void rebuild_finish(Rebuild *rebuild);

/* Seconds on a clock that never jumps. */
double monotonic_seconds(void);

/* One build on a thread of its own, so that the server's loop never waits for it. The loop leaves
 * the whole structure, and the builder, alone from rebuild_start until rebuild_join. */
#pragma once

#include <pthread.h>

#include "serve/edition.h"
#include "serve/poller.h"

typedef struct {
    Builder *builder;
    const char *site;
    Poller *poller; /* if not NULL, it adds to the changes first */
    Changes changes;
    int done; /* an eventfd, written when the thread ends */
    pthread_t thread;

    double poll_seconds;
    bool has_built; /* false if there turned out to be no changes; the rest is then empty */
    bool ok;
    BuildReport report;
    Edition edition;
} Rebuild;

void rebuild_start(Rebuild *rebuild);
void rebuild_join(Rebuild *rebuild);

/* Releases the changes and the results. */
void rebuild_finish(Rebuild *rebuild);

/* Seconds on a clock that never jumps. */
double monotonic_seconds(void);

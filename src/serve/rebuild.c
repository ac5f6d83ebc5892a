#include "serve/rebuild.h"

#include <sys/eventfd.h>
#include <time.h>

#include "base/pool.h"

double monotonic_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void *run(void *context) {
    Rebuild *rebuild = context;
    Changes *changes = &rebuild->changes;
    if (rebuild->poller) {
        double start = monotonic_seconds();
        poller_scan(rebuild->poller, rebuild->site, builder_folders(rebuild->builder), changes);
        rebuild->poll_seconds = monotonic_seconds() - start;
    }
    rebuild->has_built = changes_any(changes);
    if (rebuild->has_built) {
        rebuild->ok = builder_run(rebuild->builder, changes->everything ? NULL : &changes->paths,
                                  &rebuild->report);
        rebuild->edition =
            edition_make(builder_snapshot(rebuild->builder), &rebuild->report, rebuild->ok);
    }
    rebuild->has_ended = true;
    eventfd_write(rebuild->news, 1);
    return NULL;
}

void rebuild_pass_on_edited(void *rebuild, Snapshot *pages) {
    Rebuild *running = rebuild;
    running->edited = pages;
    eventfd_write(running->news, 1);
}

void rebuild_start(Rebuild *rebuild) {
    if (!thread_start(&rebuild->thread, run, rebuild))
        memory_exhausted();
}

void rebuild_join(Rebuild *rebuild) {
    pthread_join(rebuild->thread, NULL);
    eventfd_t count;
    eventfd_read(rebuild->news, &count);
}

void rebuild_finish(Rebuild *rebuild) {
    snapshot_release(atomic_exchange(&rebuild->edited, NULL));
    changes_finish(&rebuild->changes);
    build_report_finish(&rebuild->report);
    edition_finish(&rebuild->edition);
}

/* Keeps a site built: it gathers changes on the server's loop, waits for them to settle, and runs
 * one build at a time on another thread. Changes that come during a build go to the next. */
#pragma once

#include <event2/event.h>

#include "serve/edition.h"

typedef struct LiveSite LiveSite;

/* All are called from the loop. */
typedef struct {
    void *context;
    /* After each build. It takes over `edition`. */
    void (*built)(void *context, Edition edition, const BuildReport *report, bool ok);
    /* Before some builds end, with the pages that were edited. It takes them over. */
    void (*edited)(void *context, Snapshot *pages);
    /* When inotify fails with the errno `reason`, and polling takes over. */
    void (*fell_back)(void *context, int reason);
} LiveSiteListener;

/* Starts the first build. NULL, with errno set, on failure. */
LiveSite *live_site_create(struct event_base *loop, const BuildOptions *options, bool poll,
                           LiveSiteListener listener);

/* Cancels a build that is running, and waits for it. */
void live_site_destroy(LiveSite *site);

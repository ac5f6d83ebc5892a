/* Finds changes by listing folders, for where inotify hears nothing or has run out. The zero value
 * has seen nothing, so its first scan reports every folder. */
#pragma once

#include "serve/changes.h"

typedef struct {
    Arena arena;
    Map folders; /* those that were listed */
    Map entries; /* what was in them */
} Poller;

void poller_finish(Poller *poller);

/* Lists the site's own folder, `folders`, and those of the last scan that are still there. */
void poller_scan(Poller *poller, const char *site, const StrArray *folders, Changes *changes);

/* Learns of changes from inotify, which watches one folder at a time.
 *
 * A folder is watched only after a build has read it, so a change could slip in between. Each newly
 * watched folder is therefore reported as changed, once. A folder that moves or goes is forgotten,
 * and is watched again when a build next names it. */
#pragma once

#include "serve/changes.h"

typedef struct Watcher Watcher;

typedef enum {
    ACTIVITY_NONE,
    ACTIVITY_UNDER_WAY, /* the last event is usually followed by more, as in the midst of a save */
    ACTIVITY_COMPLETE,
} Activity;

/* `site` must outlive the watcher. NULL, with errno set, if inotify is not to be had. */
Watcher *watcher_create(const char *site);
void watcher_destroy(Watcher *watcher);

/* Becomes readable when watcher_read has something to do. */
int watcher_descriptor(const Watcher *watcher);

/* Watches the site's own folder and `folders`, besides those that it already does. False, with
 * errno set, if watches ran out or the site's folder is gone. */
bool watcher_follow(Watcher *watcher, const StrArray *folders, Changes *changes);

Activity watcher_read(Watcher *watcher, Changes *changes);

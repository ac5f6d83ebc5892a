#include "serve/watcher.h"

#include <errno.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/path.h"
#include "build/build.h"

#define EVENTS                                                                                     \
    (IN_CREATE | IN_MODIFY | IN_CLOSE_WRITE | IN_ATTRIB | IN_DELETE | IN_MOVED_FROM |              \
     IN_MOVED_TO | IN_MOVE_SELF | IN_ONLYDIR | IN_EXCL_UNLINK)

/* Through links, several paths can lead to one folder, and so share a descriptor. */
typedef struct Watch {
    int descriptor;
    struct Watch *alias;
    size_t length;
    char path[];
} Watch;

struct Watcher {
    const char *site;
    int inotify;
    Map by_path, by_descriptor;
    Arena scratch;
};

static Str watch_path(const Watch *watch) {
    return (Str){watch->path, watch->length};
}

static Str descriptor_key(const int *descriptor) {
    return (Str){(const char *)descriptor, sizeof *descriptor};
}

Watcher *watcher_create(const char *site) {
    int inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    if (inotify < 0)
        return NULL;
    Watcher *watcher = memory_allocate(sizeof *watcher);
    *watcher = (Watcher){.site = site, .inotify = inotify};
    return watcher;
}

void watcher_destroy(Watcher *watcher) {
    if (!watcher)
        return;
    close(watcher->inotify);
    size_t cursor = 0;
    for (MapEntry *entry; (entry = map_next(&watcher->by_path, &cursor));)
        free(entry->value);
    map_finish(&watcher->by_path);
    map_finish(&watcher->by_descriptor);
    arena_finish(&watcher->scratch);
    free(watcher);
}

int watcher_descriptor(const Watcher *watcher) {
    return watcher->inotify;
}

/* A key lives in the first watch of its chain. */
static void set_chain(Watcher *watcher, int descriptor, Watch *first) {
    map_remove(&watcher->by_descriptor, descriptor_key(&descriptor));
    if (first)
        map_set(&watcher->by_descriptor, descriptor_key(&first->descriptor), first);
}

static Watch *chain_of(const Watcher *watcher, int descriptor) {
    return map_get(&watcher->by_descriptor, descriptor_key(&descriptor));
}

static bool follow(Watcher *watcher, Str folder, Changes *changes) {
    if (map_get(&watcher->by_path, folder))
        return true;
    arena_rewind(&watcher->scratch, (ArenaMark){0});
    Str from = str_starts_with(folder, STR("/")) ? STR("") : str_from(watcher->site);
    int descriptor = inotify_add_watch(watcher->inotify,
                                       path_join(&watcher->scratch, from, folder).data, EVENTS);
    if (descriptor < 0)
        return folder.length && errno != ENOSPC && errno != ENOMEM;

    Watch *watch = memory_allocate(sizeof *watch + folder.length);
    *watch = (Watch){descriptor, chain_of(watcher, descriptor), folder.length};
    if (folder.length)
        memcpy(watch->path, folder.data, folder.length);
    map_set(&watcher->by_path, watch_path(watch), watch);
    set_chain(watcher, descriptor, watch);
    changes_add(changes, folder);
    return true;
}

bool watcher_follow(Watcher *watcher, const StrArray *folders, Changes *changes) {
    bool ok = follow(watcher, STR(""), changes);
    for (size_t i = 0; ok && i < folders->count; i++)
        ok = follow(watcher, folders->items[i], changes);
    return ok;
}

static void forget(Watcher *watcher, Watch *watch) {
    Watch *first = chain_of(watcher, watch->descriptor), **link = &first;
    while (*link != watch)
        link = &(*link)->alias;
    *link = watch->alias;
    set_chain(watcher, watch->descriptor, first);
    if (!first)
        inotify_rm_watch(watcher->inotify, watch->descriptor);
    map_remove(&watcher->by_path, watch_path(watch));
    free(watch);
}

static void forget_within(Watcher *watcher, Str folder) {
    ARRAY(Watch *) within = {0};
    size_t cursor = 0;
    for (MapEntry *entry; (entry = map_next(&watcher->by_path, &cursor));)
        if (path_is_within(entry->key, folder))
            ARRAY_PUSH(&within, entry->value);
    for (size_t i = 0; i < within.count; i++)
        forget(watcher, within.items[i]);
    ARRAY_FINISH(&within);
}

/* Something happened to `path`: to a watched folder itself, or to one of its entries. */
static Activity note(Watcher *watcher, Str path, uint32_t mask, Changes *changes) {
    Watch *watch = map_get(&watcher->by_path, path);
    bool was_emptied = mask & IN_IGNORED || (mask & IN_DELETE && mask & IN_ISDIR);
    if (watch && was_emptied)
        forget(watcher, watch);
    else if (watch && mask & (IN_DELETE | IN_MOVED_FROM | IN_MOVED_TO | IN_MOVE_SELF))
        forget_within(watcher, path);
    if (!watch && !build_path_matters(path))
        return ACTIVITY_NONE;
    changes_add(changes, path);
    /* Vim starts a save by making and removing a file of this name, to see whether it may write. */
    bool is_probe = str_is(path_name(path), "4913");
    return mask & (IN_CLOSE_WRITE | IN_MOVED_TO | IN_ATTRIB) && !is_probe ? ACTIVITY_COMPLETE
                                                                          : ACTIVITY_UNDER_WAY;
}

static Activity handle(Watcher *watcher, const struct inotify_event *event, Changes *changes) {
    if (event->mask & IN_Q_OVERFLOW) {
        /* Folders may have moved unseen, so no watch can be trusted. */
        forget_within(watcher, STR(""));
        changes->everything = true;
        return ACTIVITY_UNDER_WAY;
    }
    /* The paths come first, because noting one can free watches. */
    arena_rewind(&watcher->scratch, (ArenaMark){0});
    StrArray paths = {0};
    Str name = str_from(event->len ? event->name : NULL);
    for (const Watch *watch = chain_of(watcher, event->wd); watch; watch = watch->alias)
        ARRAY_PUSH_IN(&watcher->scratch, &paths,
                      path_join(&watcher->scratch, watch_path(watch), name));
    Activity activity = ACTIVITY_NONE;
    for (size_t i = 0; i < paths.count; i++) {
        Activity noted = note(watcher, paths.items[i], event->mask, changes);
        activity = noted ? noted : activity;
    }
    return activity;
}

Activity watcher_read(Watcher *watcher, Changes *changes) {
    _Alignas(struct inotify_event) char events[64 << 10];
    ssize_t size = read(watcher->inotify, events, sizeof events);
    Activity activity = ACTIVITY_NONE;
    for (ssize_t at = 0; at < size;) {
        const struct inotify_event *event = (const struct inotify_event *)(events + at);
        Activity handled = handle(watcher, event, changes);
        activity = handled ? handled : activity;
        at += (ssize_t)(sizeof *event + event->len);
    }
    return activity;
}

#include "serve/poller.h"

#include <dirent.h>
#include <time.h>

#include "base/file.h"
#include "base/path.h"
#include "build/build.h"

enum {
    /* The coarsest timestamps in use. A second save within one tick may leave the same stamp. */
    CLOCK_TICK_SECONDS = 2
};

typedef struct {
    FileStamp stamp;
    time_t doubt_until; /* when to report it once more, or 0 */
} Entry;

typedef struct {
    const Poller *before;
    Poller now;
    const char *site;
    time_t time;
    Changes *changes;
} Scan;

void poller_finish(Poller *poller) {
    arena_finish(&poller->arena);
    map_finish(&poller->folders);
    map_finish(&poller->entries);
}

/* Records the entry, and says whether it should be reported. */
static bool record(Scan *scan, Str path, const struct stat *status) {
    Entry *entry = ARENA_NEW(&scan->now.arena, Entry);
    map_set(&scan->now.entries, path, entry);
    const Entry *old = map_get(&scan->before->entries, path);
    /* What happens inside a folder is found by listing it. */
    if (S_ISDIR(status->st_mode)) {
        entry->stamp = (FileStamp){.size = status->st_mode, .inode = status->st_ino};
        return !old || !file_stamp_equal(&old->stamp, &entry->stamp);
    }
    entry->stamp = file_stamp_of(status);
    if (!old || !file_stamp_equal(&old->stamp, &entry->stamp)) {
        if (old || status->st_mtime + CLOCK_TICK_SECONDS >= scan->time)
            entry->doubt_until = scan->time + CLOCK_TICK_SECONDS;
        return true;
    }
    entry->doubt_until = scan->time > old->doubt_until ? 0 : old->doubt_until;
    return entry->doubt_until != old->doubt_until;
}

static void list(Scan *scan, Str folder) {
    if (map_get(&scan->now.folders, folder))
        return;
    Arena *arena = &scan->now.arena;
    Str from = str_starts_with(folder, STR("/")) ? STR("") : str_from(scan->site);
    DIR *listing = opendir(path_join(arena, from, folder).data);
    if (!listing)
        return;
    map_set(&scan->now.folders, arena_copy(arena, folder), scan->site);
    bool is_new = !map_get(&scan->before->folders, folder);
    if (is_new)
        changes_add(scan->changes, folder);
    for (const struct dirent *found; (found = readdir(listing));) {
        Str name = str_from(found->d_name), path = path_join(arena, folder, name);
        struct stat status;
        if (str_is(name, ".") || str_is(name, "..") || !build_path_matters(path) ||
            fstatat(dirfd(listing), found->d_name, &status, 0) != 0)
            continue;
        if (record(scan, path, &status) && !is_new)
            changes_add(scan->changes, path);
    }
    closedir(listing);
}

void poller_scan(Poller *poller, const char *site, const StrArray *folders, Changes *changes) {
    Scan scan = {.before = poller, .site = site, .time = time(NULL), .changes = changes};
    map_reserve(&scan.now.entries, poller->entries.count);
    list(&scan, STR(""));
    for (size_t i = 0; i < folders->count; i++)
        list(&scan, folders->items[i]);
    const MapEntry *old;
    for (size_t cursor = 0; (old = map_next(&poller->folders, &cursor));)
        list(&scan, old->key);
    for (size_t cursor = 0; (old = map_next(&poller->entries, &cursor));)
        if (!map_get(&scan.now.entries, old->key))
            changes_add(changes, old->key);
    poller_finish(poller);
    *poller = scan.now;
}

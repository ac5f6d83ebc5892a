#include "site/scan.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdatomic.h>
#include <unistd.h>

#include "base/id_map.h"
#include "base/limits.h"
#include "base/path.h"

enum {
    MOST_CHANGES = 256 /* beyond this, one scan of everything is quicker */
};

typedef struct Visit Visit;

/* A folder that is to be listed. */
struct Visit {
    Str path, real;
    const Visit *parent;
    unsigned depth;
    bool is_link;
};

typedef ARRAY(const Visit *) Visits;

typedef struct {
    Arena *arena;
    Sources added;
    Visits next;
    StrArray watched;
    Buffer path;
} Lister;

typedef struct {
    const Scan *scan;
    Sources *known;
    IdMap by_id;
    bool *is_gone; /* for each known source */
    Lister *listers;
    Visits level;
    atomic_uint folder_links;
} Walk;

SourceKind scan_resolve(Arena *arena, const SiteRoot *root, Str path, Str *real) {
    char resolved[PATH_MAX];
    if (!realpath(path_join(arena, root->real_path, path).data, resolved))
        return errno == ELOOP ? SOURCE_LINK_LOOP : SOURCE_LINK_BROKEN;
    Str inside = str_from(resolved);
    if (!path_is_within(inside, root->real_path))
        return SOURCE_LINK_OUTSIDE;
    inside = str_skip(inside, root->real_path.length);
    str_take_prefix(&inside, STR("/"));
    if (root->output.length && path_is_within(inside, root->output))
        return SOURCE_LINK_OUTSIDE;
    for (Str rest = inside; rest.length;) {
        Str part = str_take_until(&rest, '/');
        if (str_is(part, ".git") || str_is(part, ".quoin"))
            return SOURCE_LINK_OUTSIDE;
    }
    *real = arena_copy(arena, inside);
    return SOURCE_FILE;
}

static void record(Walk *walk, Lister *lister, Str path, SourceKind kind, bool is_link) {
    Hash id = hash_str(path);
    Source *known = id_map_get(&walk->by_id, id);
    if (known && known->kind == kind && str_equal(known->path, path)) {
        walk->is_gone[known - walk->known->items] = false;
        known->is_link = is_link;
        known->is_current = false;
        return;
    }
    Source added = {.path = arena_copy(lister->arena, path), .id = id, .kind = kind};
    added.is_link = is_link;
    ARRAY_PUSH(&lister->added, added);
}

/* Whether walking into `real` would come round to one of the folders that led here. */
static bool leads_back(const Visit *visit, Str real) {
    for (; visit; visit = visit->parent)
        if (path_is_within(visit->real, real))
            return true;
    return false;
}

static SourceKind queue_folder(Walk *walk, Lister *lister, Visit visit) {
    if (visit.is_link && leads_back(visit.parent, visit.real))
        return SOURCE_LINK_LOOP;
    if (visit.is_link && atomic_fetch_add(&walk->folder_links, 1) >= LIMIT_FOLDER_LINKS)
        return SOURCE_TOO_MANY_LINKS;
    if (visit.depth > LIMIT_FOLDER_NESTING)
        return SOURCE_TOO_DEEP;
    visit.path = arena_copy(lister->arena, visit.path);
    ARRAY_PUSH(&lister->next, (const Visit *)arena_duplicate(lister->arena, &visit, sizeof visit));
    return SOURCE_FOLDER;
}

static unsigned char type_of(const SiteRoot *root, Str path, int flags) {
    struct stat status;
    return fstatat(root->folder, path.data, &status, flags) ? DT_UNKNOWN : IFTODT(status.st_mode);
}

/* Takes in one entry of the folder `parent`. `path` is followed by a NUL. */
static void examine(Walk *walk, Lister *lister, const Visit *parent, Str path, unsigned char type) {
    const SiteRoot *root = walk->scan->root;
    if (!layout_wants(walk->scan->layout, path))
        return;
    if (type == DT_UNKNOWN && (type = type_of(root, path, AT_SYMLINK_NOFOLLOW)) == DT_UNKNOWN)
        return;
    Visit visit = {path, .parent = parent, .depth = parent->depth + 1, .is_link = type == DT_LNK};
    SourceKind kind = SOURCE_FILE;
    if (visit.is_link) {
        kind = scan_resolve(lister->arena, root, path, &visit.real);
        type = type_of(root, path, 0);
        if (kind == SOURCE_FILE)
            ARRAY_PUSH(&lister->watched, path_folder(visit.real));
    } else if (type == DT_DIR) {
        visit.real = path_join(lister->arena, parent->real, path_name(path));
        if (str_equal(visit.real, root->output))
            return;
    }
    if (kind == SOURCE_FILE && type != DT_REG)
        kind = type == DT_DIR ? queue_folder(walk, lister, visit) : SOURCE_SPECIAL;
    /* A folder is recorded once it is known whether it can be listed. */
    if (kind != SOURCE_FOLDER)
        record(walk, lister, path, kind, visit.is_link);
}

static void list_folder(void *context, size_t index, unsigned worker) {
    Walk *walk = context;
    Lister *lister = &walk->listers[worker];
    const Visit *visit = walk->level.items[index];
    int file = openat(walk->scan->root->folder, visit->path.length ? visit->path.data : ".",
                      O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (file < 0 && errno == ENOENT)
        return;
    DIR *folder = file < 0 ? NULL : fdopendir(file);
    bool is_whole = folder != NULL;
    while (folder) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry) {
            is_whole = errno == 0;
            closedir(folder);
            break;
        }
        lister->path.length = 0;
        buffer_append(&lister->path, visit->path);
        buffer_append(&lister->path, visit->path.length ? STR("/") : STR(""));
        buffer_append(&lister->path, str_from(entry->d_name));
        buffer_terminated(&lister->path);
        examine(walk, lister, visit, buffer_str(&lister->path), entry->d_type);
    }
    if (visit->path.length || !is_whole)
        record(walk, lister, visit->path, is_whole ? SOURCE_FOLDER : SOURCE_UNREADABLE,
               visit->is_link);
}

/* Lists all queued folders and those below them, a level at a time. */
static void descend(Walk *walk) {
    do {
        walk->level.count = 0;
        for (unsigned i = 0; i < pool_size(walk->scan->pool); i++) {
            Visits *next = &walk->listers[i].next;
            for (size_t j = 0; j < next->count; j++)
                ARRAY_PUSH(&walk->level, next->items[j]);
            next->count = 0;
        }
        pool_run(walk->scan->pool, walk->level.count, list_folder, walk);
    } while (walk->level.count);
}

/* The path to look at for a change: the change itself, or the first folder above it that is new or
 * is a link. So every folder above the result is a known, real one. */
static Str changed_root(const Sources *known, Str path) {
    for (size_t end = 0; end < path.length; end++) {
        if (path.data[end] != '/')
            continue;
        const Source *folder = sources_find(known, str_slice(path, 0, end));
        if (!folder || folder->kind != SOURCE_FOLDER || folder->is_link)
            return str_slice(path, 0, end);
    }
    return path;
}

static void add_root(StrArray *roots, Str path) {
    size_t kept = 0;
    for (size_t i = 0; i < roots->count; i++)
        if (path_is_within(path, roots->items[i]))
            return;
    for (size_t i = 0; i < roots->count; i++)
        if (!path_is_within(roots->items[i], path))
            roots->items[kept++] = roots->items[i];
    roots->count = kept;
    ARRAY_PUSH(roots, path);
}

/* Lists the paths to look at, none inside another. False if it is better to scan everything. Links
 * are always looked at, since a change is reported where a link leads and not where it stands. */
static bool find_roots(const Walk *walk, StrArray *roots) {
    const StrArray *changed = walk->scan->changed;
    if (!changed || changed->count > MOST_CHANGES || walk->known->count == 0)
        return false;
    for (size_t i = 0; i < changed->count; i++) {
        Str path;
        if (!path_normalise(walk->listers[0].arena, changed->items[i], &path) || path.length == 0)
            return false;
        add_root(roots, changed_root(walk->known, path));
    }
    for (size_t i = 0; i < walk->known->count && roots->count <= MOST_CHANGES; i++) {
        const Source *source = &walk->known->items[i];
        if (source->is_link || source->kind > SOURCE_FOLDER)
            add_root(roots, changed_root(walk->known, source->path));
    }
    return roots->count <= MOST_CHANGES && (roots->count == 0 || roots->items[0].length > 0);
}

/* They count as gone until the walk meets them. */
static void doubt(Walk *walk, Source *first, size_t count) {
    id_map_reserve(&walk->by_id, walk->by_id.count + count);
    for (size_t i = 0; i < count; i++) {
        walk->is_gone[first + i - walk->known->items] = true;
        id_map_add(&walk->by_id, first[i].id, first + i);
    }
}

static void examine_root(Walk *walk, Str path) {
    Lister *lister = &walk->listers[0];
    Source *source = sources_find(walk->known, path);
    doubt(walk, source, source != NULL);
    size_t count;
    source = sources_with_prefix(walk->known, ARENA_CONCAT(lister->arena, path, STR("/")), &count);
    doubt(walk, source, count);

    Visit *parent = ARENA_NEW(lister->arena, Visit);
    parent->path = parent->real = path_folder(path);
    for (size_t i = 0; i < path.length; i++)
        parent->depth += path.data[i] == '/';
    examine(walk, lister, parent, arena_copy(lister->arena, path), DT_UNKNOWN);
}

static int compare_paths(const void *a, const void *b) {
    return str_compare((*(Source *const *)a)->path, (*(Source *const *)b)->path);
}

/* Drops what is gone and merges in what is new, so only the new needs sorting. */
static void merge(Walk *walk) {
    Sources *sources = walk->known;
    size_t kept = 0;
    for (size_t i = 0; i < sources->count; i++)
        if (!walk->is_gone[i] && kept++ != i)
            sources->items[kept - 1] = sources->items[i];
    ARRAY(Source *) added = {0};
    for (unsigned i = 0; i < pool_size(walk->scan->pool); i++)
        for (size_t j = 0; j < walk->listers[i].added.count; j++)
            ARRAY_PUSH(&added, &walk->listers[i].added.items[j]);
    ARRAY_SORT(&added, compare_paths);
    sources->count = kept + added.count;
    if (sources->count > sources->capacity) {
        sources->capacity = sources->count;
        sources->items = memory_resize(sources->items, sources->count, sizeof(Source));
    }
    for (size_t end = sources->count; added.count;) {
        const Source *last = added.items[added.count - 1];
        if (kept && str_compare(sources->items[kept - 1].path, last->path) > 0)
            last = &sources->items[--kept];
        else
            added.count--;
        sources->items[--end] = *last;
    }
    ARRAY_FINISH(&added);
}

static Diagnostic *describe_skipped(const Source *source, Diagnostics *list) {
    Diagnostic *limit = NULL;
    switch (source->kind) {
    case SOURCE_LINK_OUTSIDE:
        return diagnostics_add(list, SEVERITY_WARNING,
                               "this link leads outside the site's sources, so it is skipped");
    case SOURCE_LINK_BROKEN:
        return diagnostics_add(list, SEVERITY_WARNING, "this link leads nowhere, so it is skipped");
    case SOURCE_LINK_LOOP:
        return diagnostics_add(list, SEVERITY_WARNING, "this link makes a loop, so it is skipped");
    case SOURCE_SPECIAL:
        return diagnostics_add(list, SEVERITY_WARNING,
                               "this is neither a file nor a folder, so it is skipped");
    case SOURCE_TOO_DEEP:
        limit = diagnostics_add(list, SEVERITY_ERROR, "folders nest deeper than the limit of %d",
                                LIMIT_FOLDER_NESTING);
        break;
    case SOURCE_TOO_MANY_LINKS:
        limit = diagnostics_add(list, SEVERITY_ERROR,
                                "there are more links to folders than the limit of %d",
                                LIMIT_FOLDER_LINKS);
        break;
    default: return diagnostics_add(list, SEVERITY_ERROR, "cannot read this folder");
    }
    limit->is_limit = true;
    return limit;
}

static void report_skipped(const Sources *sources, Diagnostics *diagnostics) {
    bool said_too_many = false;
    for (size_t i = 0; i < sources->count; i++) {
        const Source *source = &sources->items[i];
        bool is_too_many = source->kind == SOURCE_TOO_MANY_LINKS;
        if (source->kind > SOURCE_FOLDER && !(is_too_many && said_too_many))
            diagnostic_place(describe_skipped(source, diagnostics), source->path, 0, 0);
        said_too_many |= is_too_many;
    }
}

void scan_sources(const Scan *scan, Sources *sources, StrArray *watched, Diagnostics *diagnostics) {
    unsigned workers = pool_size(scan->pool);
    Walk walk = {scan, sources, .is_gone = memory_zeroed(sources->count + 1, sizeof(bool)),
                 .listers = memory_zeroed(workers, sizeof(Lister))};
    for (unsigned i = 0; i < workers; i++)
        walk.listers[i].arena = &scan->arenas[i];

    StrArray roots = {0};
    if (find_roots(&walk, &roots)) {
        for (size_t i = 0; i < sources->count; i++)
            sources->items[i].is_current = true;
        for (size_t i = 0; i < roots.count; i++)
            examine_root(&walk, roots.items[i]);
    } else {
        doubt(&walk, sources->items, sources->count);
        queue_folder(&walk, &walk.listers[0], (Visit){0});
    }
    descend(&walk);
    merge(&walk);
    report_skipped(sources, diagnostics);

    for (Lister *lister = walk.listers; lister < walk.listers + workers; lister++) {
        for (size_t i = 0; i < lister->watched.count; i++)
            ARRAY_PUSH(watched, lister->watched.items[i]);
        ARRAY_FINISH(&lister->added);
        ARRAY_FINISH(&lister->next);
        ARRAY_FINISH(&lister->watched);
        buffer_finish(&lister->path);
    }
    ARRAY_FINISH(&roots);
    ARRAY_FINISH(&walk.level);
    id_map_finish(&walk.by_id);
    free(walk.listers);
    free(walk.is_gone);
}

/* The history of a file at a commit is defined from that at the commit's parents:
 *
 * - if a parent has the same contents at that path, it is the first such parent's history;
 * - otherwise it is this commit's change, after the histories of the file in the parents that have
 *   it, under this name or the one that it was renamed from.
 *
 * This is what `git log -- FILE` lists, with renames followed. It depends on nothing but the commit
 * and the path, so the answers for an earlier HEAD hold wherever the walk meets that commit, and
 * the order of the walk affects only its speed.
 *
 * Each commit in the queue has the set of paths that are asked about there. A visit answers for
 * those that the commit changed and hands the rest to its parent as they are. A branch that gave
 * none of today's files is never entered. */
#include "git/walk.h"

#include "git/commit.h"
#include "git/rename.h"

/* A question, "what is the history of this path at this commit?", and then its answer. */
typedef struct Version Version;

struct Version {
    const GitCommit *commit; /* that made it; NULL if it is only the same as its one source */
    ARRAY(Version *) sources;
    const GitFile *file;
};

typedef struct {
    const GitCommit *commit;
    Map versions;     /* by path from the repository's root */
    bool has_outside; /* whether any of them may lie outside the folder */
    int64_t time;     /* never later than that of the visit that queued it, whatever clocks said */
} Visit;

typedef struct {
    GitStore *store;
    Str prefix;
    const GitTable *earlier; /* NULL if it is of no use */
    Arena arena, scratch;    /* the second lasts for one visit */
    GitCommits commits;
    ARRAY(Visit *) queue;      /* in order of arrival; as long as the history is wide */
    ARRAY(Version *) answered; /* each before its sources */
} Walk;

/* How a commit differs from one of its parents. */
typedef struct {
    const GitCommit *parent;
    GitChanges changes;
    Map by_path;         /* of `changes`; for parents after the first */
    GitRenames *renames; /* made when first needed */
} Difference;

static Visit *visit_for(Walk *walk, const GitCommit *commit, int64_t latest) {
    for (size_t i = 0; i < walk->queue.count; i++)
        if (walk->queue.items[i]->commit == commit)
            return walk->queue.items[i];
    Visit *visit = ARENA_NEW(&walk->arena, Visit);
    *visit = (Visit){commit, .time = commit->committed < latest ? commit->committed : latest};
    ARRAY_PUSH(&walk->queue, visit);
    return visit;
}

/* Newest first, so that a commit is as a rule visited once, after all its children. */
static Visit *take_visit(Walk *walk) {
    Visit **visits = walk->queue.items;
    size_t newest = 0;
    for (size_t i = 1; i < walk->queue.count; i++)
        if (visits[i]->time > visits[newest]->time)
            newest = i;
    Visit *visit = visits[newest];
    walk->queue.count--;
    memmove(visits + newest, visits + newest + 1, (walk->queue.count - newest) * sizeof *visits);
    return visit;
}

static Version *ask(Walk *walk, Visit *visit, Str path) {
    MapEntry *entry = map_entry(&visit->versions, path);
    if (!entry->value) {
        entry->key = arena_copy(&walk->arena, path);
        entry->value = ARENA_NEW(&walk->arena, Version);
        visit->has_outside |= !str_starts_with(path, walk->prefix);
    }
    return entry->value;
}

static void add_source(Walk *walk, Version *version, Version *source) {
    if (!version->sources.items) { /* nearly all have one, so start with room for no more */
        version->sources.items = arena_allocate(&walk->arena, sizeof(Version *));
        version->sources.capacity = 1;
    }
    ARRAY_PUSH_IN(&walk->arena, &version->sources, source);
}

/* Moves all that is still asked at `visit` to its parent. */
static void hand_over(Walk *walk, Visit *visit, const GitCommit *parent) {
    if (visit->versions.count == 0)
        return;
    Visit *next = visit_for(walk, parent, visit->time);
    Map smaller = visit->versions;
    if (smaller.count > next->versions.count) {
        smaller = next->versions;
        next->versions = visit->versions;
    }
    visit->versions = smaller;
    next->has_outside |= visit->has_outside;
    size_t cursor = 0;
    for (const MapEntry *moved; (moved = map_next(&smaller, &cursor));) {
        MapEntry *entry = map_entry(&next->versions, moved->key);
        if (entry->value) {
            add_source(walk, moved->value, entry->value);
            ARRAY_PUSH(&walk->answered, moved->value);
        } else {
            entry->value = moved->value;
        }
    }
}

static Str path_in_parent(Walk *walk, Difference *difference, const GitChange *change) {
    if (!git_id_is_absent(&change->before))
        return change->path;
    if (!difference->renames)
        difference->renames = git_renames_create(walk->store, &walk->scratch, &difference->changes);
    return git_renames_find(difference->renames, change);
}

/* For a file that differs from the first parent's by `change`. */
static void answer(Walk *walk, Visit *visit, Difference *differences, const GitChange *change) {
    Version *version = map_get(&visit->versions, change->path);
    size_t count = visit->commit->parent_count;
    map_remove(&visit->versions, change->path);
    ARRAY_PUSH(&walk->answered, version);
    for (size_t i = 1; i < count; i++) {
        if (!map_get(&differences[i].by_path, change->path)) {
            Visit *next = visit_for(walk, differences[i].parent, visit->time);
            add_source(walk, version, ask(walk, next, change->path));
            return;
        }
    }
    version->commit = visit->commit;
    for (size_t i = 0; i < count; i++) {
        Difference *difference = &differences[i];
        Str path = path_in_parent(walk, difference,
                                  i ? map_get(&difference->by_path, change->path) : change);
        if (path.length)
            add_source(walk, version,
                       ask(walk, visit_for(walk, difference->parent, visit->time), path));
    }
}

static bool compare_with_other_parents(Walk *walk, const GitCommit *commit,
                                       Difference *differences) {
    for (size_t i = 1; i < commit->parent_count; i++) {
        Difference *difference = &differences[i];
        difference->parent = git_commits_get(&walk->commits, &commit->parents[i]);
        if (!difference->parent ||
            !git_tree_compare(walk->store, &walk->scratch, STR(""), &difference->parent->tree,
                              &commit->tree, &difference->changes))
            return false;
        for (size_t k = 0; k < difference->changes.count; k++)
            map_set(&difference->by_path, difference->changes.items[k].path,
                    &difference->changes.items[k]);
    }
    return true;
}

/* Whole trees are compared, since a file may have come from outside the folder. */
static bool answer_changes(Walk *walk, Visit *visit, const GitCommit *parent) {
    const GitCommit *commit = visit->commit;
    Difference *differences = ARENA_ARRAY(&walk->scratch, Difference, commit->parent_count);
    GitChanges *changes = &differences[0].changes;
    differences[0].parent = parent;
    bool done = git_tree_compare(walk->store, &walk->scratch, STR(""), &parent->tree, &commit->tree,
                                 changes);
    for (size_t i = 0, found = 0; done && i < changes->count; i++) {
        if (!map_get(&visit->versions, changes->items[i].path))
            continue;
        done = found++ || compare_with_other_parents(walk, commit, differences);
        if (done)
            answer(walk, visit, differences, &changes->items[i]);
    }
    for (size_t i = 0; i < commit->parent_count; i++) {
        map_finish(&differences[i].by_path);
        git_renames_destroy(differences[i].renames);
    }
    arena_rewind(&walk->scratch, (ArenaMark){0});
    return done;
}

static void answer_from_earlier(Walk *walk, Visit *visit) {
    Map left = {0};
    size_t cursor = 0;
    for (const MapEntry *entry; (entry = map_next(&visit->versions, &cursor));) {
        Version *version = entry->value;
        Str path = entry->key;
        if (str_take_prefix(&path, walk->prefix))
            version->file = git_table_find(walk->earlier, path);
        if (!version->file)
            map_set(&left, entry->key, version);
    }
    map_finish(&visit->versions);
    visit->versions = left;
}

static void answer_at_root(Walk *walk, Visit *visit) {
    size_t cursor = 0;
    for (const MapEntry *entry; (entry = map_next(&visit->versions, &cursor));) {
        ((Version *)entry->value)->commit = visit->commit;
        ARRAY_PUSH(&walk->answered, entry->value);
    }
}

static bool make_visit(Walk *walk, Visit *visit) {
    const GitCommit *commit = visit->commit;
    if (walk->earlier && str_equal(commit->id, walk->earlier->key.commit))
        answer_from_earlier(walk, visit);
    if (commit->parent_count == 0 || visit->versions.count == 0) {
        answer_at_root(walk, visit);
        return true;
    }
    const GitCommit *parent = git_commits_get(&walk->commits, &commit->parents[0]);
    Str scope = visit->has_outside ? STR("") : walk->prefix;
    git_oid before, after;
    if (!parent || !git_tree_find(walk->store, &parent->tree, scope, &before) ||
        !git_tree_find(walk->store, &commit->tree, scope, &after) ||
        (!git_id_equal(&before, &after) && !answer_changes(walk, visit, parent)))
        return false;
    hand_over(walk, visit, parent);
    return true;
}

/* Lists are shared between versions, so one that grows is copied. */
static void add_author(Arena *arena, GitFile *file, Str name) {
    for (size_t i = 0; i < file->author_count; i++)
        if (str_equal(file->authors[i], name))
            return;
    Str *authors = arena_allocate(arena, (file->author_count + 1) * sizeof *authors);
    for (size_t i = 0; i < file->author_count; i++)
        authors[i] = file->authors[i];
    authors[file->author_count++] = name;
    file->authors = authors;
}

static const GitFile *history_of(Arena *arena, const Version *version) {
    const GitCommit *commit = version->commit;
    if (!commit)
        return version->sources.items[0]->file;
    GitFile file = {.created = commit->authored};
    if (version->sources.count)
        file = *version->sources.items[0]->file;
    for (size_t i = 1; i < version->sources.count; i++) {
        const GitFile *other = version->sources.items[i]->file;
        if (other->created.seconds < file.created.seconds)
            file.created = other->created;
        for (size_t k = 0; k < other->author_count; k++)
            add_author(arena, &file, other->authors[k]);
    }
    add_author(arena, &file, commit->author);
    file.updated = commit->authored;
    file.commit = commit->id;
    return arena_duplicate(arena, &file, sizeof file);
}

static bool answer_all(Walk *walk) {
    while (walk->queue.count) {
        Visit *visit = take_visit(walk);
        bool done = make_visit(walk, visit);
        map_finish(&visit->versions);
        if (!done)
            return false;
    }
    for (size_t i = walk->answered.count; i-- > 0;)
        walk->answered.items[i]->file = history_of(&walk->arena, walk->answered.items[i]);
    return true;
}

static bool walk_from(Walk *walk, const GitCommit *head, Buffer *out) {
    GitTableKey key = {head->id, walk->prefix, git_id_bytes(&walk->commits.mailmap_id)};
    if (!str_equal(walk->earlier->key.prefix, key.prefix) ||
        !str_equal(walk->earlier->key.mailmap, key.mailmap))
        walk->earlier = NULL;
    git_oid folder;
    GitChanges files = {0};
    if (!git_tree_find(walk->store, &head->tree, key.prefix, &folder) ||
        !git_tree_compare(walk->store, &walk->arena, key.prefix, &(git_oid){0}, &folder, &files))
        return false;
    Visit *visit = visit_for(walk, head, head->committed);
    Version **versions = ARENA_ARRAY(&walk->arena, Version *, files.count);
    map_reserve(&visit->versions, files.count);
    for (size_t i = 0; i < files.count; i++)
        versions[i] = ask(walk, visit, files.items[i].path);
    if (!answer_all(walk))
        return false;
    git_table_begin(out, &key);
    for (size_t i = 0; i < files.count; i++)
        git_table_add(out, str_skip(files.items[i].path, key.prefix.length), versions[i]->file);
    git_table_end(out);
    return true;
}

bool git_walk(GitStore *store, const git_oid *head, Str prefix, const GitTable *earlier,
              Buffer *out) {
    Walk walk = {store, prefix, earlier};
    const GitCommit *commit = git_commits_init(&walk.commits, store, &walk.arena, head)
                                  ? git_commits_get(&walk.commits, head)
                                  : NULL;
    bool done = commit && walk_from(&walk, commit, out);
    for (size_t i = 0; i < walk.queue.count; i++)
        map_finish(&walk.queue.items[i]->versions);
    ARRAY_FINISH(&walk.queue);
    ARRAY_FINISH(&walk.answered);
    git_commits_finish(&walk.commits);
    arena_finish(&walk.scratch);
    arena_finish(&walk.arena);
    return done;
}

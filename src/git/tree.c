/* A tree is a run of "MODE NAME\0ID", sorted by name as if a folder's ended in `/`. Reading that in
 * place spares libgit2's parse of thousands of entries for a commit that changed one. */
#include "git/tree.h"

enum {
    ID_SIZE = sizeof((git_oid){0}.id),
    DEEPEST_FOLDER = 2048, /* git's own bound */
    RUN = 256,             /* bytes compared at once */
};

typedef struct {
    Str name;
    git_oid id;
    bool is_folder, is_submodule;
} Entry;

typedef struct {
    git_odb_object *object;
    Str rest;
} Cursor;

typedef struct {
    GitStore *store;
    Arena *arena;
    GitChanges *changes;
    int depth;
} Comparison;

static bool open_tree(GitStore *store, const git_oid *id, Cursor *out) {
    *out = (Cursor){0};
    if (git_id_is_absent(id))
        return true;
    if (store->library.odb_read(&out->object, store->objects, id) != 0)
        return false;
    out->rest = git_object_bytes(store, out->object);
    return true;
}

/* 0 if no whole entry starts `bytes`. The shortest mode has five digits. */
static size_t entry_size(Str bytes) {
    size_t end = str_find_byte(bytes, '\0');
    return end != STR_NOT_FOUND && end > 6 && bytes.length - end > ID_SIZE ? end + 1 + ID_SIZE : 0;
}

static bool take_entry(Str *rest, Entry *out) {
    size_t size = entry_size(*rest);
    if (size == 0)
        return false;
    out->name = str_slice(*rest, 0, size - ID_SIZE - 1);
    Str mode = str_take_until(&out->name, ' ');
    out->is_folder = str_is(mode, "40000") || str_is(mode, "040000");
    out->is_submodule = str_is(mode, "160000");
    memcpy(out->id.id, rest->data + size - ID_SIZE, ID_SIZE);
    *rest = str_skip(*rest, size);
    return true;
}

static void skip_common_entries(Str *a, Str *b) {
    size_t same = 0, shorter = a->length < b->length ? a->length : b->length;
    while (shorter - same >= RUN && memcmp(a->data + same, b->data + same, RUN) == 0)
        same += RUN;
    while (same < shorter && a->data[same] == b->data[same])
        same++;
    if (same == a->length && same == b->length) {
        a->length = b->length = 0;
        return;
    }
    size_t skipped = 0;
    for (size_t size; (size = entry_size(str_slice(*a, skipped, same))) > 0;)
        skipped += size;
    *a = str_skip(*a, skipped);
    *b = str_skip(*b, skipped);
}

static int byte_of(const Entry *entry, size_t at) {
    if (at < entry->name.length)
        return (unsigned char)entry->name.data[at];
    return entry->is_folder ? '/' : 0;
}

static int compare_entries(const Entry *a, const Entry *b) {
    size_t shorter = a->name.length < b->name.length ? a->name.length : b->name.length;
    int order = str_compare(str_slice(a->name, 0, shorter), str_slice(b->name, 0, shorter));
    return order ? order : byte_of(a, shorter) - byte_of(b, shorter);
}

static bool compare_trees(Comparison *comparison, Str prefix, const git_oid *before,
                          const git_oid *after);

static git_oid id_of(const Entry *entry) {
    return entry && !entry->is_submodule ? entry->id : (git_oid){0};
}

/* One of the entries may be NULL. */
static bool compare_pair(Comparison *comparison, Str prefix, const Entry *old, const Entry *new) {
    const Entry *entry = old ? old : new;
    GitChange change = {.before = id_of(old), .after = id_of(new)};
    if (git_id_equal(&change.before, &change.after))
        return true;
    change.path =
        ARENA_CONCAT(comparison->arena, prefix, entry->name, entry->is_folder ? STR("/") : STR(""));
    if (entry->is_folder)
        return compare_trees(comparison, change.path, &change.before, &change.after);
    ARRAY_PUSH_IN(comparison->arena, comparison->changes, change);
    return true;
}

static bool compare_entry_runs(Comparison *comparison, Str prefix, Str before, Str after) {
    while (skip_common_entries(&before, &after), before.length || after.length) {
        Str next_before = before, next_after = after;
        Entry old = {0}, new = {0};
        if ((before.length && !take_entry(&next_before, &old)) ||
            (after.length && !take_entry(&next_after, &new)))
            return false;
        int order = !before.length ? 1 : !after.length ? -1 : compare_entries(&old, &new);
        if (!compare_pair(comparison, prefix, order <= 0 ? &old : NULL, order >= 0 ? &new : NULL))
            return false;
        before = order <= 0 ? next_before : before;
        after = order >= 0 ? next_after : after;
    }
    return true;
}

static bool compare_trees(Comparison *comparison, Str prefix, const git_oid *before,
                          const git_oid *after) {
    GitStore *store = comparison->store;
    Cursor old = {0}, new = {0};
    bool done = ++comparison->depth <= DEEPEST_FOLDER && open_tree(store, before, &old) &&
                open_tree(store, after, &new) &&
                compare_entry_runs(comparison, prefix, old.rest, new.rest);
    comparison->depth--;
    store->library.odb_object_free(old.object);
    store->library.odb_object_free(new.object);
    return done;
}

bool git_tree_compare(GitStore *store, Arena *arena, Str prefix, const git_oid *before,
                      const git_oid *after, GitChanges *out) {
    return compare_trees(&(Comparison){store, arena, out}, prefix, before, after);
}

bool git_tree_find(GitStore *store, const git_oid *tree, Str path, git_oid *out) {
    for (*out = *tree; path.length;) {
        bool is_folder = str_find_byte(path, '/') != STR_NOT_FOUND;
        Str name = str_take_until(&path, '/');
        Cursor cursor;
        if (!open_tree(store, out, &cursor))
            return false;
        *out = (git_oid){0};
        for (Entry entry; git_id_is_absent(out) && take_entry(&cursor.rest, &entry);)
            if (entry.is_folder == is_folder && str_equal(entry.name, name))
                *out = id_of(&entry);
        store->library.odb_object_free(cursor.object);
    }
    return true;
}

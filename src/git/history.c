#include "git/history.h"

#include <unistd.h>

#include "base/file.h"
#include "git/checkout.h"
#include "git/walk.h"

#define OR_DO_WITHOUT ", or set `git: false` in site.yaml"

struct GitHistory {
    Arena arena;
    Buffer walked; /* the table's bytes, unless they came from the cache */
    GitTable table;
    Diagnostic warning;
};

static bool belongs_to_another(Arena *arena, Str root) {
    struct stat folder, repository;
    return stat(root.data, &folder) == 0 &&
           stat(ARENA_CONCAT(arena, root, STR(".git")).data, &repository) == 0 &&
           (folder.st_uid != geteuid() || repository.st_uid != geteuid());
}

static void warn_unreadable(GitHistory *history, const GitStore *store, Str root) {
    Diagnostic *warning = &history->warning;
    Str reason = str_from(git_library_reason(&store->library));
    if (!store->repository && belongs_to_another(&history->arena, root)) {
        str_take_suffix(&root, STR("/"));
        diagnostic_set(warning,
                       "the git repository belongs to another user, so pages have no history");
        diagnostic_hint(
            warning,
            "to trust it, run `git config --global --add safe.directory '%.*s'`" OR_DO_WITHOUT,
            STR_ARG(root));
        return;
    }
    diagnostic_set(warning, "cannot read the git repository, so pages have no history: %.*s",
                   STR_ARG(reason));
    if (str_contains(reason, STR("extension")))
        diagnostic_hint(warning, "libgit2 cannot read this format, such as SHA-256 or reftable; "
                                 "use an ordinary repository" OR_DO_WITHOUT);
    else
        diagnostic_hint(warning, "check it with `git fsck`, make a full clone" OR_DO_WITHOUT);
}

/* Walks an open repository. False if libgit2 failed. */
static bool walk_repository(GitHistory *history, GitStore *store, const GitCheckout *checkout) {
    const GitLibrary *git = &store->library;
    Diagnostic *warning = &history->warning;
    git_oid head;
    if (git->repository_head_unborn(store->repository) == 1)
        return true;
    if (checkout->is_shallow) {
        /* Most files would seem to have been made by its oldest commit. No date beats a wrong one.
         */
        diagnostic_set(warning, "this git clone is shallow, so pages have no history");
        diagnostic_hint(warning, "run `git fetch --unshallow` (in GitHub Actions, check out with "
                                 "`fetch-depth: 0`)" OR_DO_WITHOUT);
        return true;
    }
    if (git->reference_name_to_id(&head, store->repository, "HEAD") != 0 ||
        git->repository_odb(&store->objects, store->repository) != 0 ||
        !git_walk(store, &head, checkout->prefix, &history->table, &history->walked))
        return false;
    if (store->lacks_contents) {
        diagnostic_set(warning,
                       "this git clone lacks the contents of old files, so a file that was "
                       "renamed and edited at once counts as new");
        diagnostic_hint(warning, "clone without `--filter`");
    }
    return true;
}

static void read_repository(GitHistory *history, const GitCheckout *checkout) {
    GitStore store = {0};
    const GitLibrary *git = &store.library;
    if (!git_library_init(&store.library, &history->warning))
        return;
    if (git->repository_open_ext(&store.repository, checkout->root.data,
                                 GIT_REPOSITORY_OPEN_NO_SEARCH, NULL) != 0 ||
        !walk_repository(history, &store, checkout))
        warn_unreadable(history, &store, checkout->root);
    git->odb_free(store.objects);
    git->repository_free(store.repository);
    git_library_finish(&store.library);
}

GitHistory *git_history_create(const char *folder, const char *cache) {
    GitHistory *history = memory_zeroed(1, sizeof *history);
    GitTable *table = &history->table;
    GitCheckout checkout;
    if (!git_checkout_find(&history->arena, folder, &checkout))
        return history;
    Str cached = {0};
    if (cache && file_read(&history->arena, AT_FDCWD, cache, INT32_MAX, &cached, NULL))
        git_table_load(table, &history->arena, cached);
    if (checkout.head.length && str_equal(checkout.head, table->key.commit) &&
        str_equal(checkout.prefix, table->key.prefix))
        return history;

    read_repository(history, &checkout);
    history->warning.severity = SEVERITY_WARNING;
    Str walked = buffer_str(&history->walked);
    git_table_finish(table);
    git_table_load(table, &history->arena, walked);
    /* A cache holds no warning, and one that cannot be written costs only time. */
    if (cache && walked.length && !history->warning.message && !str_equal(walked, cached))
        file_replace(AT_FDCWD, cache, walked);
    return history;
}

void git_history_destroy(GitHistory *history) {
    if (!history)
        return;
    git_table_finish(&history->table);
    diagnostic_finish(&history->warning);
    buffer_finish(&history->walked);
    arena_finish(&history->arena);
    free(history);
}

Hash git_history_stamp(const char *folder) {
    Arena arena = {0};
    GitCheckout checkout;
    Hash stamp = git_checkout_find(&arena, folder, &checkout) ? hash_str(checkout.head) : 0;
    arena_finish(&arena);
    return stamp;
}

const Diagnostic *git_history_warning(const GitHistory *history) {
    return history->warning.message ? &history->warning : NULL;
}

const GitFile *git_history_find(const GitHistory *history, Str path) {
    return git_table_find(&history->table, path);
}

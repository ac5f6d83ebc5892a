#include "git/checkout.h"

#include <errno.h>
#include <unistd.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/path.h"

static bool read_in(Arena *arena, Str folder, Str name, Str *out) {
    if (!file_read(arena, AT_FDCWD, path_join(arena, folder, name).data, LIMIT_SOURCE_SIZE, out,
                   NULL))
        return false;
    *out = str_trim(*out);
    return true;
}

static Str resolve(Arena *arena, Str folder, Str path) {
    return path_join(arena, str_starts_with(path, STR("/")) ? STR("") : folder, path);
}

/* libgit2 refuses another user's repository, and the cache must not hide that. */
static bool is_ours(Str path) {
    struct stat status;
    return stat(path.data, &status) == 0 && status.st_uid == geteuid();
}

static Str read_branch(Arena *arena, Str common, Str branch) {
    Str text;
    if (read_in(arena, common, branch, &text))
        return text;
    if (errno != ENOENT || !read_in(arena, common, STR("packed-refs"), &text))
        return STR("");
    while (text.length) {
        Str line = str_take_until(&text, '\n'), id = str_take_until(&line, ' ');
        if (str_equal(line, branch))
            return id;
    }
    return STR("");
}

/* In a linked work tree or a submodule, `.git` is a file that names the real folder, whose
 * `commondir` may name the one that has the branches. */
static void read_head(Arena *arena, GitCheckout *checkout) {
    Str root = checkout->root;
    Str own = path_join(arena, root, STR(".git")), text;
    bool trusted = is_ours(root) && is_ours(own);
    if (read_in(arena, root, STR(".git"), &text) && str_take_prefix(&text, STR("gitdir: ")))
        own = resolve(arena, root, text);
    Str common = read_in(arena, own, STR("commondir"), &text) ? resolve(arena, own, text) : own;
    checkout->is_shallow = access(path_join(arena, common, STR("shallow")).data, F_OK) == 0;
    if (checkout->is_shallow || !trusted || !is_ours(own) ||
        !read_in(arena, own, STR("HEAD"), &text))
        return;
    if (!str_take_prefix(&text, STR("ref: ")))
        checkout->head = text;
    else if (str_starts_with(text, STR("refs/heads/")))
        checkout->head = read_branch(arena, common, text);
}

bool git_checkout_find(Arena *arena, const char *folder, GitCheckout *out) {
    char *real = realpath(folder, NULL);
    Str site = arena_copy(arena, str_from(real));
    free(real);
    struct stat start, status;
    if (stat(site.data, &start) != 0)
        return false;
    str_take_suffix(&site, STR("/")); /* so the file system's root is the empty path */
    for (Str at = site;; at.length = str_find_last_byte(at, '/')) {
        Str root = ARENA_CONCAT(arena, at, STR("/"));
        if (stat(root.data, &status) != 0 || status.st_dev != start.st_dev)
            return false;
        if (lstat(ARENA_CONCAT(arena, root, STR(".git")).data, &status) == 0) {
            Str prefix = str_skip(ARENA_CONCAT(arena, site, STR("/")), root.length);
            *out = (GitCheckout){root, prefix};
            read_head(arena, out);
            return true;
        }
        if (at.length == 0)
            return false;
    }
}

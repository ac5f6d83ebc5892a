#include "build/workspace.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/limits.h"
#include "base/path.h"
#include "build/writer.h"

enum {
    LONGEST_NAME = 200
};

bool workspace_resolve(Arena *arena, const char *path, Str *out, Diagnostic *error) {
    char real[PATH_MAX], reason[128];
    Str existing = str_from(path), rest = STR("");
    while (!realpath(existing.length  ? arena_copy(arena, existing).data
                     : path[0] == '/' ? "/"
                                      : ".",
                     real)) {
        if (errno != ENOENT || existing.length == 0)
            return diagnostic_fail(error, "cannot use `%s` for the output: %s", path,
                                   strerror_r(errno, reason, sizeof reason));
        rest = path_join(arena, path_name(existing), rest);
        existing = path_folder(existing);
    }
    if (!path_normalise(arena, path_join(arena, str_from(real), rest), &rest))
        return diagnostic_fail(error, "`%s` is not a folder that the output can go in", path);
    *out = ARENA_CONCAT(arena, STR("/"), rest);
    /* Going up from a folder that does not exist may have led to one that does, and is a link. */
    if (realpath(out->data, real))
        *out = arena_copy(arena, str_from(real));
    return true;
}

bool workspace_make_room(const Site *site) {
    int root = site->root.folder;
    struct stat status;
    if (mkdirat(root, ".quoin", 0777) != 0 && errno != EEXIST)
        return false;
    if (fstatat(root, ".quoin/.gitignore", &status, 0) == 0 && status.st_size > 0)
        return faccessat(root, ".quoin", W_OK, 0) == 0;
    return file_replace(root, ".quoin/.gitignore", STR("*\n"));
}

static bool holds_pages(int at, const char *name, unsigned depth) {
    int file = openat(at, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *folder = file < 0 ? NULL : fdopendir(file);
    bool found = false;
    for (const struct dirent *entry; folder && !found && (entry = readdir(folder));)
        if (entry->d_name[0] != '.')
            found = layout_is_page(str_from(entry->d_name)) ||
                    (depth < LIMIT_FOLDER_NESTING && holds_pages(file, entry->d_name, depth + 1));
    if (folder)
        closedir(folder);
    return found;
}

static bool overlaps_sources(const Workspace *workspace, Str output) {
    static const Layout usual = {STR_INIT("content")};
    const Site *site = workspace->site;
    Str inside = site->root.output, content = site->settings.layout.content;
    if (path_is_within(site->root.real_path, output))
        return true;
    if (inside.length == 0)
        return false;
    if (layout_is_reserved(&usual, inside) || path_is_within(inside, usual.content) ||
        path_is_within(inside, STR(".quoin")) || path_is_within(inside, STR(".git")))
        return true;
    if (content.length)
        return path_is_within(inside, content) || path_is_within(content, inside);
    /* Where the site's own folder is the content, any folder in it may be. */
    return !path_is_within(inside, STR("public")) && holds_pages(site->root.folder, inside.data, 0);
}

/* A source folder may be a link to somewhere else in the site. */
static bool overlaps_linked_sources(const Site *site) {
    const char *const folders[] = {"templates", "static", "data",
                                   "i18n",      "themes", site->settings.layout.content.data};
    SiteRoot root = {site->root.folder, site->root.real_path};
    for (size_t i = 0; i < COUNT_OF(folders) && site->root.output.length; i++) {
        Str real;
        if (folders[i] && folders[i][0] &&
            scan_resolve(site->arena, &root, str_from(folders[i]), &real) == SOURCE_FILE &&
            real.length &&
            (path_is_within(real, site->root.output) || path_is_within(site->root.output, real)))
            return true;
    }
    return false;
}

/* Each output folder has files of its own, named after it: from the site if it lies there, so that
 * the site can be moved. */
static Str name_files(Arena *arena, const Site *site, Str output) {
    Str key = site->root.output.length ? site->root.output : output;
    Buffer name = {0};
    escape_url(&name, key, "");
    if (name.length > LONGEST_NAME) {
        name.length = LONGEST_NAME;
        buffer_format(&name, "-%016llx", (unsigned long long)hash_str(key));
    }
    Str path = ARENA_CONCAT(arena, STR(".quoin/"), buffer_str(&name));
    buffer_finish(&name);
    return path;
}

static bool read_manifest(Workspace *workspace, Diagnostic *error) {
    const Site *site = workspace->site;
    Str text;
    if (!file_read(site->arena, site->root.folder, workspace->manifest_path.data, SIZE_MAX / 2,
                   &text, NULL))
        return errno == ENOENT || errno == ENOTDIR ||
               file_fail(error, "read", workspace->manifest_path);
    if (manifest_read(&workspace->manifest, text, error))
        return true;
    diagnostic_place(error, workspace->manifest_path, 1, 1);
    return false;
}

bool workspace_open(Workspace *workspace, Site *site, Str output, Str shown,
                    Diagnostics *diagnostics) {
    Arena *arena = site->arena;
    int root = site->root.folder;
    Str name = name_files(arena, site, output);
    *workspace = (Workspace){site,
                             shown,
                             -1,
                             false,
                             ARENA_CONCAT(arena, name, STR(".state")),
                             ARENA_CONCAT(arena, name, STR(".written")),
                             {arena}};
    if (overlaps_sources(workspace, output) || overlaps_linked_sources(site)) {
        Diagnostic *refusal =
            diagnostics_add(diagnostics, SEVERITY_ERROR,
                            "the output folder `%.*s` overlaps the site's sources", STR_ARG(shown));
        diagnostic_hint(refusal, "give `-o` a folder of its own, such as `public`");
        return false;
    }
    /* Where the file system has no locks, builds must not overlap. */
    while (flock(root, LOCK_EX) != 0 && errno == EINTR)
        continue;
    Diagnostic error = {0};
    workspace->has_room = workspace_make_room(site);
    if (!workspace->has_room && (errno == EACCES || errno == EROFS || errno == EPERM))
        diagnostics_add(diagnostics, SEVERITY_NOTE,
                        "the site's folder is read-only, so this build "
                        "is not remembered and its outputs will not be removed by a later one");
    else if (!workspace->has_room)
        file_fail(&error, "make", STR(".quoin"));
    unlinkat(root, ARENA_CONCAT(arena, workspace->state_path, STR(".new")).data, 0);
    unlinkat(root, ARENA_CONCAT(arena, workspace->manifest_path, STR(".new")).data, 0);
    if (!error.message && read_manifest(workspace, &error))
        return true;
    diagnostics_take(diagnostics, &error);
    return false;
}

void workspace_finish(Workspace *workspace) {
    if (workspace->site && workspace->output >= 0) {
        writer_sweep(workspace->output);
        close(workspace->output);
    }
    manifest_finish(&workspace->manifest);
    file_unmap(workspace->state);
}

bool workspace_open_output(Workspace *workspace, Str output, Diagnostic *error) {
    if (file_make_folders(AT_FDCWD, output))
        workspace->output = open(output.data, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (workspace->output < 0) {
        workspace_fail(workspace, "make", STR(""), error);
        return false;
    }
    writer_sweep(workspace->output);
    return true;
}

Str workspace_read_state(Workspace *workspace) {
    file_map(workspace->site->root.folder, workspace->state_path.data, &workspace->state);
    return workspace->state;
}

static bool write_state(void *draft, int file) {
    return state_save_to_file(draft, file);
}

bool workspace_save_state(const Workspace *workspace, StateDraft *draft, Diagnostic *error) {
    Str path = workspace->state_path;
    return !workspace->has_room ||
           file_replace_by(workspace->site->root.folder, path.data, write_state, draft) ||
           file_fail(error, "write", path);
}

bool workspace_save_manifest(Workspace *workspace, Diagnostic *error) {
    if (!workspace->manifest.is_changed || !workspace->has_room)
        return true;
    Str path = workspace->manifest_path;
    Buffer text = {0};
    manifest_write(&workspace->manifest, &text);
    bool done = file_replace(workspace->site->root.folder, path.data, buffer_str(&text)) ||
                file_fail(error, "write", path);
    workspace->manifest.is_changed = !done;
    buffer_finish(&text);
    return done;
}

void workspace_fail(const Workspace *workspace, const char *verb, Str path, Diagnostic *error) {
    char text[128];
    int reason = errno;
    diagnostic_set(error, "cannot %s `%.*s%s%.*s`: %s", verb, STR_ARG(workspace->shown),
                   path.length ? "/" : "", STR_ARG(path), strerror_r(reason, text, sizeof text));
    if (reason == ENOTDIR || reason == EISDIR)
        diagnostic_hint(error,
                        "a file, folder or symbolic link that Quoin did not write is in the way");
}

#include "git/library.h"

#include <dlfcn.h>

/* The name changes with the binary interface, so it is the one whose headers we were built with. */
#define SONAME "libgit2.so." LIBGIT2_SOVERSION

enum {
    LARGEST_CACHED_TREE = 8 << 20,
    CACHE_SIZE = 16 << 20,
};

static bool find_functions(GitLibrary *library) {
    bool found = true;
#define X(name)                                                                                    \
    library->name = (__typeof__(library->name))dlsym(library->handle, "git_" #name);               \
    found &= library->name != NULL;
    LIBGIT2_FUNCTIONS(X)
#undef X
    return found;
}

static void set_options(const GitLibrary *library) {
    /* Sparse and partial clones set these, and neither changes how history is read. */
    const char *extensions[] = {"worktreeconfig", "partialclone"};
    library->libgit2_opts(GIT_OPT_SET_EXTENSIONS, extensions, COUNT_OF(extensions));
    /* The walk reads each tree twice in a row, and a folder of posts makes a large one. */
    library->libgit2_opts(GIT_OPT_SET_CACHE_OBJECT_LIMIT, GIT_OBJECT_TREE,
                          (size_t)LARGEST_CACHED_TREE);
    library->libgit2_opts(GIT_OPT_SET_CACHE_MAX_SIZE, (ssize_t)CACHE_SIZE);
    /* Hashing each object again would be most of the walk, and zlib's checksum finds damage. */
    library->libgit2_opts(GIT_OPT_ENABLE_STRICT_HASH_VERIFICATION, 0);
}

bool git_library_init(GitLibrary *library, Diagnostic *error) {
    const int flags = RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE;
    *library = (GitLibrary){dlopen(SONAME, flags)};
    if (!library->handle)
        library->handle = dlopen(LIBGIT2_FOLDER "/" SONAME, flags);
    if (!library->handle || !find_functions(library)) {
        diagnostic_set(error, "cannot load libgit2: %s", dlerror());
        diagnostic_hint(error, "install the package that has " SONAME);
    } else if (library->libgit2_init() < 0) {
        diagnostic_set(error, "cannot start libgit2: %s", git_library_reason(library));
    } else {
        set_options(library);
        return true;
    }
    if (library->handle)
        dlclose(library->handle);
    return false;
}

void git_library_finish(GitLibrary *library) {
    library->libgit2_shutdown();
    dlclose(library->handle);
}

const char *git_library_reason(const GitLibrary *library) {
    const git_error *last = library->error_last();
    return last && last->message ? last->message : "its data is damaged";
}

Str git_id_text(Arena *arena, const git_oid *id) {
    char text[2 * sizeof id->id];
    for (size_t i = 0; i < sizeof text; i++)
        text[i] = "0123456789abcdef"[id->id[i / 2] >> (i % 2 ? 0 : 4) & 15];
    return arena_copy(arena, (Str){text, sizeof text});
}

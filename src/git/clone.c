#include "git/clone.h"

#include "git/library.h"

bool git_clone_into(const char *url, const char *folder, Diagnostic *error) {
    GitLibrary library;
    if (!git_library_init(&library, error))
        return false;
    git_clone_options options = GIT_CLONE_OPTIONS_INIT;
    options.fetch_opts.proxy_opts.type = GIT_PROXY_AUTO;
    git_repository *repository = NULL;
    int status = library.clone(&repository, url, folder, &options);
    if (status != 0)
        diagnostic_set(error, "cannot clone `%s`: %s", url, git_library_reason(&library));
    if (status != 0 && status != GIT_EEXISTS)
        diagnostic_hint(error,
                        "check the URL; if it needs a password or a key, run `git clone` "
                        "with it and `%s`",
                        folder);
    library.repository_free(repository);
    git_library_finish(&library);
    return status == 0;
}

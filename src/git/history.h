/* When, and by whom, each file of a site was changed. One walk of history serves all files. */
#pragma once

#include "base/diagnostic.h"
#include "base/hash.h"

typedef struct {
    int64_t seconds; /* since 1970 */
    int32_t offset;  /* of the author's clock, in seconds east of UTC */
} GitTime;

typedef struct {
    GitTime created, updated; /* authors' dates; `created` follows renames */
    Str commit;               /* the last to change the file, in hexadecimal */
    const Str *authors;       /* names, each once, in the order of their first change */
    size_t author_count;
} GitFile;

typedef struct GitHistory GitHistory;

/* Reads the history, up to HEAD, of the files below `folder`, which may be anywhere in a work tree.
 * `cache` names a disposable file that is read, and replaced when it is behind; it may be NULL. The
 * result is the same with any cache or none. Without a usable repository the history is empty. */
GitHistory *git_history_create(const char *folder, const char *cache);
void git_history_destroy(GitHistory *history);

/* Changes when HEAD moves, and is 0 outside a work tree. It reads only a few small files. */
Hash git_history_stamp(const char *folder);

/* Why history is missing or partial, as a warning that says what to do; NULL if all is well. Having
 * no repository, or an empty one, is no fault. */
const Diagnostic *git_history_warning(const GitHistory *history);

/* `path` is relative to the folder. NULL for an untracked file. Safe from several threads. */
const GitFile *git_history_find(const GitHistory *history, Str path);

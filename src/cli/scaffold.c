#include "cli/scaffold.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <unistd.h>

#include "base/file.h"
#include "base/path.h"

bool scaffold_exists(Str path) {
    struct stat status;
    char *name = str_duplicate(path);
    bool exists = lstat(name, &status) == 0;
    free(name);
    return exists;
}

static bool write_new_file(const char *path, Str bytes) {
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0)
        return false;
    bool done = file_write_all(file, bytes);
    done = close(file) == 0 && done;
    int reason = errno;
    if (!done)
        unlink(path);
    errno = reason;
    return done;
}

bool scaffold_create(Str path, Str bytes, Diagnostic *error) {
    char *name = str_duplicate(path);
    bool done = file_make_folders(AT_FDCWD, path_folder(path)) && write_new_file(name, bytes);
    if (!done && errno == EEXIST) {
        diagnostic_set(error, "this file already exists, and was left as it is");
        diagnostic_place(error, path, 0, 0);
    } else if (!done) {
        file_fail(error, "create", path);
    }
    free(name);
    return done;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    return remove(path);
}

void scaffold_remove(const char *folder) {
    const int open_folders = 16;
    nftw(folder, remove_entry, open_folders, FTW_DEPTH | FTW_PHYS);
}

Str scaffold_path(Arena *arena, const char *folder, Str name) {
    return path_join(arena, str_is(str_from(folder), ".") ? STR("") : str_from(folder), name);
}

Str scaffold_shell_word(Arena *arena, Str path) {
    bool is_plain = true;
    Buffer word = {0};
    for (size_t i = 0; i < path.length; i++) {
        char c = path.data[i];
        is_plain &= ascii_is_alphanumeric(c) || (c & 0x80) || ascii_is_one_of(c, "/._-+,:@");
        buffer_append(&word, c == '\'' ? STR("'\\''") : (Str){&c, 1});
    }
    Str quote = is_plain ? STR("") : STR("'");
    Str result = ARENA_CONCAT(arena, quote, buffer_str(&word), quote);
    buffer_finish(&word);
    return result;
}

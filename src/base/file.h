/* Whole files. Paths are relative to the open folder `at`, which may be AT_FDCWD. A function that
 * returns false leaves the reason in errno, for file_fail to put into words. */
#pragma once

#include <fcntl.h>
#include <sys/stat.h>

#include "base/diagnostic.h"

/* What the file system says of a file. If any of it differs, the file may have changed. */
typedef struct {
    uint64_t size, inode;
    int64_t modified, changed; /* nanoseconds since 1970 */
} FileStamp;

FileStamp file_stamp_of(const struct stat *status);

static inline bool file_stamp_equal(const FileStamp *a, const FileStamp *b) {
    return a->size == b->size && a->inode == b->inode && a->modified == b->modified &&
           a->changed == b->changed;
}

/* Reads a regular file of at most `limit` bytes (else EFBIG). The text is followed by a NUL.
 * `stamp`, if not NULL, is taken before the first byte is read. */
bool file_read(Arena *arena, int at, const char *path, size_t limit, Str *out, FileStamp *stamp);

/* Appends all that is left of an open file or pipe, up to `limit` bytes (else EFBIG). */
bool file_read_stream(int file, size_t limit, Buffer *out);

/* Reads `size` bytes, or fewer only at the file's end. Returns their number, or -1. */
ssize_t file_read_fully(int file, char *into, size_t size);

bool file_write_all(int file, Str bytes);

/* Writes "PATH.new" and renames it, so that `path` never holds half a file. */
bool file_replace(int at, const char *path, Str bytes);
/* The same, for bytes that `fill` writes to the open file. */
bool file_replace_by(int at, const char *path, bool (*fill)(void *context, int file),
                     void *context);

/* Maps a regular file that is not empty. Nobody may cut it short until it is unmapped. */
bool file_map(int at, const char *path, Str *out);
void file_unmap(Str bytes);

/* Makes the folder and those above it. It is no failure if they exist. */
bool file_make_folders(int at, Str folder);

/* Sets "PATH: error: cannot VERB this file: REASON" from errno, and returns false. */
bool file_fail(Diagnostic *error, const char *verb, Str path);

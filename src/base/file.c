#include "base/file.h"

#include <errno.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/path.h"

static int64_t nanoseconds(struct timespec time) {
    return (int64_t)((uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec);
}

FileStamp file_stamp_of(const struct stat *status) {
    return (FileStamp){(uint64_t)status->st_size, status->st_ino, nanoseconds(status->st_mtim),
                       nanoseconds(status->st_ctim)};
}

static bool fail_with(int reason) {
    errno = reason;
    return false;
}

ssize_t file_read_fully(int file, char *into, size_t size) {
    size_t length = 0;
    while (length < size) {
        ssize_t got = read(file, into + length, size - length);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return -1;
        length += got > 0 ? (size_t)got : 0;
    }
    return (ssize_t)length;
}

static bool read_open_file(Arena *arena, int file, size_t limit, Str *out, FileStamp *stamp) {
    struct stat status;
    if (fstat(file, &status) != 0)
        return false;
    if (!S_ISREG(status.st_mode))
        return fail_with(S_ISDIR(status.st_mode) ? EISDIR : EINVAL);
    size_t size = (size_t)status.st_size;
    if (size > limit)
        return fail_with(EFBIG);
    char *text = arena_allocate(arena, size + 1);
    ssize_t length = file_read_fully(file, text, size);
    if (length < 0)
        return false;
    text[length] = '\0';
    *out = (Str){text, (size_t)length};
    if (stamp)
        *stamp = file_stamp_of(&status);
    return true;
}

bool file_read(Arena *arena, int at, const char *path, size_t limit, Str *out, FileStamp *stamp) {
    /* Without O_NONBLOCK, opening a named pipe would wait for a writer. */
    int file = openat(at, path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0)
        return false;
    bool done = read_open_file(arena, file, limit, out, stamp);
    int reason = errno;
    close(file);
    return done || fail_with(reason);
}

bool file_read_stream(int file, size_t limit, Buffer *out) {
    const size_t piece = 64 << 10;
    for (size_t start = out->length; out->length - start <= limit;) {
        ssize_t got = read(file, buffer_reserve(out, piece), piece);
        if (got == 0)
            return true;
        if (got < 0 && errno != EINTR)
            return false;
        out->length += got > 0 ? (size_t)got : 0;
    }
    return fail_with(EFBIG);
}

bool file_write_all(int file, Str bytes) {
    while (bytes.length) {
        ssize_t put = write(file, bytes.data, bytes.length);
        if (put < 0 && errno != EINTR)
            return false;
        bytes = str_skip(bytes, put > 0 ? (size_t)put : 0);
    }
    return true;
}

bool file_replace_by(int at, const char *path, bool (*fill)(void *context, int file),
                     void *context) {
    Buffer name = {0};
    buffer_format(&name, "%s.new", path);
    int file = openat(at, buffer_terminated(&name), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    bool done = file >= 0 && fill(context, file);
    if (file >= 0 && close(file) != 0)
        done = false;
    done = done && renameat(at, name.data, at, path) == 0;
    int reason = errno;
    if (!done)
        unlinkat(at, name.data, 0);
    buffer_finish(&name);
    return done || fail_with(reason);
}

static bool fill_with_bytes(void *bytes, int file) {
    return file_write_all(file, *(Str *)bytes);
}

bool file_replace(int at, const char *path, Str bytes) {
    return file_replace_by(at, path, fill_with_bytes, &bytes);
}

bool file_map(int at, const char *path, Str *out) {
    int file = openat(at, path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0)
        return false;
    struct stat status;
    const char *bytes = MAP_FAILED;
    if (fstat(file, &status) == 0)
        bytes = mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0);
    int reason = errno;
    close(file);
    if (bytes == MAP_FAILED)
        return fail_with(reason);
    *out = (Str){bytes, (size_t)status.st_size};
    return true;
}

void file_unmap(Str bytes) {
    if (bytes.length)
        munmap((void *)bytes.data, bytes.length);
}

bool file_make_folders(int at, Str folder) {
    if (folder.length == 0)
        return true;
    char *path = str_duplicate(folder);
    bool done = mkdirat(at, path, 0777) == 0 || errno == EEXIST;
    if (!done && errno == ENOENT && file_make_folders(at, path_folder(folder)))
        done = mkdirat(at, path, 0777) == 0 || errno == EEXIST;
    free(path);
    return done;
}

bool file_fail(Diagnostic *error, const char *verb, Str path) {
    char text[128];
    int reason = errno;
    if (reason == EFBIG && strcmp(verb, "read") == 0) {
        diagnostic_set(error, "this file is larger than the limit of %d MiB",
                       LIMIT_SOURCE_SIZE >> 20);
        error->is_limit = true;
    } else {
        diagnostic_set(error, "cannot %s this file: %s", verb,
                       strerror_r(reason, text, sizeof text));
    }
    diagnostic_place(error, path, 0, 0);
    return false;
}

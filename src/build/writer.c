#include "build/writer.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/path.h"

/* Replacements are written here and then renamed. Having them in one folder, on the output's own
 * file system, lets the next build find what a killed one left. */
#define WORK_FOLDER ".quoin-writing"

enum {
    PIECE = 128 << 10,
    AS_FOLDER = O_PATH | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC,
    AS_NEW_FILE = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
};

void writer_init(Writer *writer, int root, unsigned number) {
    *writer = (Writer){root, number, .folder_file = -1};
}

static void leave_folder(Writer *writer) {
    if (writer->folder_file >= 0)
        close(writer->folder_file);
    writer->folder_file = -1;
}

void writer_finish(Writer *writer) {
    leave_folder(writer);
    buffer_finish(&writer->folder);
    buffer_finish(&writer->name);
    free(writer->piece);
}

void writer_sweep(int root) {
    int file = openat(root, WORK_FOLDER, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *folder = file < 0 ? NULL : fdopendir(file);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (ascii_is_digit(entry->d_name[0]))
            unlinkat(file, entry->d_name, 0);
    closedir(folder);
    unlinkat(root, WORK_FOLDER, AT_REMOVEDIR);
}

static void close_quietly(int file) {
    int reason = errno;
    close(file);
    errno = reason;
}

/* Valid until the next call. */
static const char *terminated(Writer *writer, Str name) {
    writer->name.length = 0;
    buffer_append(&writer->name, name);
    return buffer_terminated(&writer->name);
}

/* Opens a folder one step at a time, and keeps it for the next file. Gives -1 on failure. */
static int walk_to(Writer *writer, Str folder, bool creates) {
    if (folder.length == 0)
        return writer->root;
    if (writer->folder_file >= 0 && str_equal(buffer_str(&writer->folder), folder))
        return writer->folder_file;
    leave_folder(writer);
    int at = writer->root;
    for (Str rest = folder; rest.length && at >= 0;) {
        const char *name = terminated(writer, str_take_until(&rest, '/'));
        int next = openat(at, name, AS_FOLDER);
        if (next < 0 && errno == ENOENT && creates &&
            (mkdirat(at, name, 0777) == 0 || errno == EEXIST))
            next = openat(at, name, AS_FOLDER);
        if (at != writer->root)
            close_quietly(at);
        at = next;
    }
    writer->folder.length = 0;
    buffer_append(&writer->folder, folder);
    return writer->folder_file = at;
}

static char *pieces(Writer *writer) {
    if (!writer->piece)
        writer->piece = memory_allocate(2 * (size_t)PIECE);
    return writer->piece;
}

static bool copy_file(Writer *writer, int from, int to) {
    off_t offset = 0;
    ssize_t got;
    while ((got = copy_file_range(from, &offset, to, NULL, 1 << 30, 0)) > 0)
        continue;
    if (got == 0 && offset > 0)
        return true;
    /* The kernel cannot do it between these two file systems. */
    char *piece = pieces(writer);
    for (; (got = pread(from, piece, PIECE, offset)) > 0; offset += got)
        if (!file_write_all(to, (Str){piece, (size_t)got}))
            return false;
    return got == 0;
}

static bool fill(Writer *writer, int file, Payload payload) {
    return payload.file < 0 ? file_write_all(file, payload.bytes)
                            : copy_file(writer, payload.file, file);
}

static bool take_stamp(int file, FileStamp *stamp) {
    struct stat status;
    if (fstat(file, &status) != 0)
        return false;
    *stamp = file_stamp_of(&status);
    return true;
}

/* Fills and closes a file that was just made, or removes it. */
static bool complete(Writer *writer, int at, const char *name, int file, Payload payload,
                     FileStamp *stamp) {
    bool done = fill(writer, file, payload) && take_stamp(file, stamp);
    if (!done)
        close_quietly(file);
    if (done && close(file) == 0)
        return true;
    int reason = errno;
    unlinkat(at, name, 0);
    errno = reason;
    return false;
}

static bool has_payload(Writer *writer, int file, uint64_t size, Payload payload) {
    FileStamp other = {.size = payload.bytes.length};
    if ((payload.file >= 0 && !take_stamp(payload.file, &other)) || other.size != size)
        return false;
    char *own = pieces(writer), *wanted = own + PIECE;
    for (uint64_t offset = 0; offset < size; offset += PIECE) {
        size_t length = size - offset < PIECE ? size - offset : PIECE;
        if (pread(file, own, length, (off_t)offset) != (ssize_t)length ||
            (payload.file >= 0 &&
             pread(payload.file, wanted, length, (off_t)offset) != (ssize_t)length) ||
            memcmp(own, payload.file >= 0 ? wanted : payload.bytes.data + offset, length) != 0)
            return false;
    }
    return true;
}

static bool is_same(Writer *writer, int at, const char *name, Payload payload, FileStamp *stamp) {
    int file = openat(at, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return false;
    struct stat status;
    bool same = fstat(file, &status) == 0 && S_ISREG(status.st_mode) &&
                has_payload(writer, file, (uint64_t)status.st_size, payload);
    if (same)
        *stamp = file_stamp_of(&status);
    close(file);
    return same;
}

static bool replace(Writer *writer, int at, const char *name, Payload payload, FileStamp *stamp) {
    if (!writer->has_replaced && mkdirat(writer->root, WORK_FOLDER, 0777) != 0 && errno != EEXIST)
        return false;
    writer->has_replaced = true;
    int work = openat(writer->root, WORK_FOLDER, AS_FOLDER);
    if (work < 0)
        return false;
    char temporary[16];
    snprintf(temporary, sizeof temporary, "%u", writer->number);
    int file = openat(work, temporary, AS_NEW_FILE, 0666);
    bool done = file >= 0 && complete(writer, work, temporary, file, payload, stamp);
    if (done && renameat(work, temporary, at, name) != 0) {
        int reason = errno;
        unlinkat(work, temporary, 0);
        errno = reason;
        done = false;
    }
    close_quietly(work);
    /* Renaming changes the stamp. */
    struct stat status;
    if (done && fstatat(at, name, &status, AT_SYMLINK_NOFOLLOW) == 0)
        *stamp = file_stamp_of(&status);
    return done;
}

static WriteResult put_in(Writer *writer, int at, const char *name, Payload payload,
                          FileStamp *stamp) {
    int file = openat(at, name, AS_NEW_FILE, 0666);
    if (file >= 0)
        return complete(writer, at, name, file, payload, stamp) ? WRITE_DONE : WRITE_FAILED;
    if (errno != EEXIST)
        return WRITE_FAILED;
    if (is_same(writer, at, name, payload, stamp))
        return WRITE_SAME;
    return replace(writer, at, name, payload, stamp) ? WRITE_DONE : WRITE_FAILED;
}

WriteResult writer_put(Writer *writer, Str path, Payload payload, FileStamp *stamp) {
    /* A page has a folder to itself, so the folder worth keeping open is the one above. */
    Str folder = path_folder(path), name = path_name(path);
    bool has_own_folder = folder.length && str_is(name, "index.html");
    int at = walk_to(writer, has_own_folder ? path_folder(folder) : folder, true);
    if (at < 0)
        return WRITE_FAILED;
    if (!has_own_folder)
        return put_in(writer, at, name.data, payload, stamp);

    const char *own = terminated(writer, path_name(folder));
    if (mkdirat(at, own, 0777) == 0)
        return put_in(writer, at, path_name(folder).data, payload, stamp);
    if (errno != EEXIST || (at = openat(at, own, AS_FOLDER)) < 0)
        return WRITE_FAILED;
    WriteResult result = put_in(writer, at, name.data, payload, stamp);
    close_quietly(at);
    return result;
}

bool writer_stamp(const Writer *writer, Str path, FileStamp *stamp) {
    struct stat status;
    if (fstatat(writer->root, path.data, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
        !S_ISREG(status.st_mode))
        return false;
    *stamp = file_stamp_of(&status);
    return true;
}

bool writer_has_hash(const Writer *writer, Arena *scratch, Str path, Hash hash) {
    ArenaMark mark = arena_mark(scratch);
    Str bytes;
    bool has = file_read(scratch, writer->root, path.data, LIMIT_OUTPUT_SIZE, &bytes, NULL) &&
               hash_str(bytes) == hash;
    arena_rewind(scratch, mark);
    return has;
}

static bool remove_entry(Writer *writer, Str path, int flags) {
    int at = walk_to(writer, path_folder(path), false);
    return at >= 0 && unlinkat(at, terminated(writer, path_name(path)), flags) == 0;
}

bool writer_remove(Writer *writer, Str path, bool *was_there) {
    *was_there = remove_entry(writer, path, 0);
    if (!*was_there && errno != ENOENT && errno != ENOTDIR && errno != EISDIR &&
        errno != ENAMETOOLONG)
        return false;
    for (Str folder = path_folder(path); folder.length; folder = path_folder(folder))
        if (!remove_entry(writer, folder, AT_REMOVEDIR) && errno != ENOENT && errno != ENAMETOOLONG)
            break;
    return true;
}

#include "site/source.h"

#include <errno.h>
#include <time.h>
#include <unistd.h>

enum {
    SECOND = 1000 * 1000 * 1000,
    /* The kernel's longest tick is 10 ms. FAT, and some network file systems, count in seconds. */
    FINE_TICK = SECOND / 50,
    COARSE_TICK = 2 * SECOND,
    PIECE = 1 << 20,
};

static int64_t read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (int64_t)now.tv_sec * SECOND + now.tv_nsec;
}

int64_t stamp_clock(void) {
    return read_clock(CLOCK_REALTIME);
}

int64_t stamp_tick(void) {
    return read_clock(CLOCK_REALTIME_COARSE);
}

bool stamp_is_past(const FileStamp *stamp, int64_t tick) {
    bool is_coarse = stamp->changed % (SECOND / 100) == 0;
    return stamp->changed < tick - (is_coarse ? COARSE_TICK : 0);
}

bool stamp_is_settled(const FileStamp *stamp, int64_t time) {
    return stamp_is_past(stamp, time - FINE_TICK);
}

bool source_restamp(Source *source, int root, int64_t started) {
    if (source->is_current)
        return true;
    struct stat status;
    bool found = fstatat(root, source->path.data, &status, 0) == 0;
    FileStamp stamp = found ? file_stamp_of(&status) : (FileStamp){0};
    bool is_same = found && source->is_settled && file_stamp_equal(&stamp, &source->stamp);
    source->stamp = stamp;
    source->is_settled = found && stamp_is_settled(&stamp, started);
    source->is_current = true;
    return is_same;
}

bool source_compute_hash(Source *source, int root) {
    if (source->bytes.data) {
        source->hash = source_hash(source->bytes);
        return true;
    }
    int file = openat(root, source->path.data, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0)
        return false;
    char *piece = memory_allocate(PIECE);
    Hash hash = 0;
    ssize_t got;
    for (size_t pieces = 0; (got = file_read_fully(file, piece, PIECE)) >= 0; pieces++) {
        Hash next = hash_str((Str){piece, (size_t)got});
        hash = pieces ? hash_mix(hash, next) : next;
        if (got < PIECE)
            break;
    }
    int reason = errno;
    free(piece);
    close(file);
    errno = reason;
    source->hash = got < 0 ? 0 : hash | 1;
    return got >= 0;
}

/* The number of sources whose paths, cut to the prefix's length, compare below `bound`. */
static size_t count_before(const Sources *sources, Str prefix, int bound) {
    size_t low = 0, high = sources->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        Str path = sources->items[middle].path;
        if (path.length > prefix.length)
            path.length = prefix.length;
        if (str_compare(path, prefix) < bound)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Source *sources_with_prefix(const Sources *sources, Str prefix, size_t *count) {
    size_t first = count_before(sources, prefix, 0);
    *count = count_before(sources, prefix, 1) - first;
    return *count ? &sources->items[first] : NULL;
}

Source *sources_find(const Sources *sources, Str path) {
    size_t first = count_before(sources, path, 0);
    bool found = first < sources->count && str_equal(sources->items[first].path, path);
    return found ? &sources->items[first] : NULL;
}

/* Preloaded into Quoin, this spoils the call that changes the file system for the $FAIL_AT-th time.
 * With $FAIL_BY_KILL the process dies there, half way through if it is a write. Without, that call
 * and all later ones that need room find the disk full. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

static bool is_due(void) {
    static atomic_long calls;
    const char *limit = getenv("FAIL_AT");
    return limit && ++calls >= strtol(limit, NULL, 10);
}

static int fail(void) {
    if (getenv("FAIL_BY_KILL"))
        raise(SIGKILL);
    errno = ENOSPC;
    return -1;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved */

ssize_t write(int file, const void *bytes, size_t length) {
    if (file <= STDERR_FILENO || !is_due())
        return REAL(write)(file, bytes, length);
    REAL(write)(file, bytes, length / 2);
    return fail();
}

ssize_t copy_file_range(int from, off64_t *start, int to, off64_t *end, size_t length,
                        unsigned flags) {
    return is_due() ? fail() : REAL(copy_file_range)(from, start, to, end, length, flags);
}

int openat(int folder, const char *path, int flags, ...) {
    if (!(flags & O_CREAT))
        return REAL(openat)(folder, path, flags);
    va_list rest;
    va_start(rest, flags);
    mode_t mode = va_arg(rest, mode_t);
    va_end(rest);
    return is_due() ? fail() : REAL(openat)(folder, path, flags, mode);
}

int mkdirat(int folder, const char *path, mode_t mode) {
    bool exists = faccessat(folder, path, F_OK, 0) == 0;
    return !exists && is_due() ? fail() : REAL(mkdirat)(folder, path, mode);
}

int renameat(int from_folder, const char *from, int to_folder, const char *to) {
    return is_due() ? fail() : REAL(renameat)(from_folder, from, to_folder, to);
}

int unlinkat(int folder, const char *path, int flags) {
    return getenv("FAIL_BY_KILL") && is_due() ? fail() : REAL(unlinkat)(folder, path, flags);
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

/* Preloaded into the server, this makes the system seem to have only two inotify watches. */
#include <errno.h>
#include <sys/inotify.h>
#include <sys/syscall.h>
#include <unistd.h>

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's are reserved */
int inotify_add_watch(int inotify, const char *path, uint32_t mask) {
    int watch = (int)syscall(SYS_inotify_add_watch, inotify, path, mask);
    if (watch <= 2)
        return watch;
    inotify_rm_watch(inotify, watch);
    errno = ENOSPC;
    return -1;
}

#include "cli/progress.h"

#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"

#define ERASE_LINE "\r\033[K"

enum {
    BAR_WIDTH = 24
};

static const double FIRST_DRAW_AFTER = 0.25, DRAW_EVERY = 0.08;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

Progress progress_start(void) {
    return (Progress){.next_draw = now() + FIRST_DRAW_AFTER};
}

void progress_update(void *context, size_t done, size_t total) {
    Progress *progress = context;
    if (done > total || total == 0 || now() < progress->next_draw)
        return;
    *progress = (Progress){.next_draw = now() + DRAW_EVERY, .is_drawn = true};

    size_t filled = done * BAR_WIDTH / total;
    Buffer line = {0};
    buffer_append(&line, STR(ERASE_LINE "Rendering ["));
    buffer_append_repeated(&line, '=', filled);
    buffer_append_repeated(&line, ' ', BAR_WIDTH - filled);
    buffer_format(&line, "] %zu/%zu", done, total);

    /* A line that wrapped could not be erased. */
    struct winsize window;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col &&
        line.length - strlen(ERASE_LINE) >= window.ws_col)
        line.length = strlen(ERASE_LINE) + window.ws_col - 1;
    (void)file_write_all(STDERR_FILENO, buffer_str(&line));
    buffer_finish(&line);
}

void progress_finish(Progress *progress) {
    if (progress->is_drawn)
        (void)file_write_all(STDERR_FILENO, STR(ERASE_LINE));
    progress->is_drawn = false;
}

/* A bar on the terminal's last line, which appears only once a build has taken a while. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double next_draw; /* in seconds of the monotonic clock */
    bool is_drawn;
} Progress;

Progress progress_start(void);

/* For BuildOptions.progress, with a Progress as its context. */
void progress_update(void *context, size_t done, size_t total);

/* Erases the bar. */
void progress_finish(Progress *progress);

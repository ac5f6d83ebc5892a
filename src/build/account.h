/* What `--explain` and `--profile` print. */
#pragma once

#include "build/run.h"

typedef struct {
    Buffer *out; /* NULL unless profiling */
    int64_t last;
} Stopwatch;

/* Ends a phase, and adds a line with its time. */
void stopwatch_lap(Stopwatch *watch, const char *phase);

void account_templates(const Run *run, Buffer *out);
void account_reasons(const Run *run, Buffer *out);

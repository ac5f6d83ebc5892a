/* The paths that changed since a build began, each once. The zero value is empty. */
#pragma once

#include "base/array.h"
#include "base/map.h"

typedef struct {
    Arena arena;
    Map seen;
    StrArray paths;     /* relative to the site */
    bool everything;    /* the site must be scanned again */
    bool circumstances; /* a future page has come due, or there is a new commit */
} Changes;

void changes_finish(Changes *changes);

/* Copies `path`. The empty path is the whole site. */
void changes_add(Changes *changes, Str path);

static inline bool changes_any(const Changes *changes) {
    return changes->paths.count || changes->everything || changes->circumstances;
}

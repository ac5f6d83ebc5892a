/* Takes the stamps of the files that were written before, as the pool's chore during the stages
 * that cannot use every core. What it has not reached by their end is looked at later. */
#pragma once

#include "base/pool.h"
#include "build/manifest.h"
#include "build/writer.h"

/* The zero value has not started. */
typedef struct {
    Pool *pool; /* NULL unless it is out */
    const Manifest *manifest;
    size_t done;
    Writer writer;
    Buffer path;
} Scout;

/* Nobody else may use the manifest until scout_recall. */
void scout_start(Scout *scout, Pool *pool, const Manifest *manifest, const char *output);
void scout_recall(Scout *scout);

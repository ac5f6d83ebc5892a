/* A file that is compiled into the binary. base/embed.py writes tables of them. */
#pragma once

#include "base/str.h"

typedef struct {
    Str path, bytes;
} EmbeddedFile;

/* Sorted by path. */
typedef struct {
    const EmbeddedFile *files;
    size_t count;
} EmbeddedFolder;

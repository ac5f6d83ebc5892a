/* Numbers, strings and messages as bytes, for the saved state. Unpacking borrows from the bytes and
 * never reads past them: once they run out or make no sense, all that follows is zero or empty. */
#pragma once

#include "base/diagnostic.h"

void pack_number(Buffer *out, uint64_t number);
void pack_hash(Buffer *out, Hash hash);
void pack_str(Buffer *out, Str text);
void pack_diagnostics(Buffer *out, const Diagnostics *list);

typedef struct {
    Str rest;
    bool failed;
} Unpacker;

uint64_t unpack_number(Unpacker *from);
Hash unpack_hash(Unpacker *from);
Str unpack_str(Unpacker *from);
/* A number of things that follow, each of at least a byte. */
size_t unpack_count(Unpacker *from);
/* Adds them to `list`. */
void unpack_diagnostics(Unpacker *from, Diagnostics *list);

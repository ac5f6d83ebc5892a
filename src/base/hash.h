/* Fast 64-bit hashes that are the same on every machine. They detect change, not forgery. */
#pragma once

#include "base/str.h"

typedef uint64_t Hash;

Hash hash_str(Str text);

/* Folds `next` into `seed`. The order matters. */
static inline Hash hash_mix(Hash seed, uint64_t next) {
    Hash mixed = (seed ^ (seed >> 29)) * 0xbf58476d1ce4e5b9U + next + 0x9e3779b97f4a7c15U;
    mixed = (mixed ^ (mixed >> 32)) * 0x94d049bb133111ebU;
    return mixed ^ (mixed >> 31);
}

static inline Hash hash_mix_str(Hash seed, Str next) {
    return hash_mix(seed, hash_str(next));
}

/* For each state, the rules that can match at each byte, so that most rules are never tried. A
 * state's list is made when the state is first entered. Threads share the cache. */
#pragma once

#include "highlight/tables.h"

typedef struct {
    /* The rules for byte b, in order, are rules[starts[b]] up to rules[starts[b + 1]]. */
    uint32_t starts[257];
    uint16_t rules[];
} Dispatch;

typedef struct DispatchCache DispatchCache;

DispatchCache *dispatch_cache_create(void);
void dispatch_cache_destroy(DispatchCache *cache);

/* The result lives as long as the cache. */
const Dispatch *dispatch_get(DispatchCache *cache, unsigned state);

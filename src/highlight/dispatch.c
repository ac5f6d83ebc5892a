#include "highlight/dispatch.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/memory.h"

struct DispatchCache {
    size_t count;
    Dispatch *_Atomic states[];
};

DispatchCache *dispatch_cache_create(void) {
    size_t count = highlight_summary.state_count;
    DispatchCache *cache = memory_zeroed(1, sizeof *cache + count * sizeof *cache->states);
    cache->count = count;
    return cache;
}

void dispatch_cache_destroy(DispatchCache *cache) {
    for (size_t i = 0; i < cache->count; i++)
        free(cache->states[i]);
    free(cache);
}

/* Raises `next[b]` for each rule that can start with byte b, after storing it there if asked. */
static void place_rules(const State *state, uint32_t *next, uint16_t *store) {
    for (size_t i = 0; i < state->rule_count; i++) {
        uint16_t rule = highlight_state_rules[state->first_rule + i];
        const Pattern *pattern = &highlight_patterns[highlight_rules[rule].pattern];
        const ByteSet *first = &highlight_byte_sets[pattern->first];
        for (size_t word = 0; word < COUNT_OF(first->bits); word++) {
            for (uint32_t bits = first->bits[word]; bits; bits &= bits - 1) {
                uint32_t at = next[word * 32 + (size_t)__builtin_ctz(bits)]++;
                if (store)
                    store[at] = rule;
            }
        }
    }
}

static Dispatch *dispatch_create(const State *state) {
    uint32_t starts[257] = {0};
    place_rules(state, starts + 1, NULL);
    for (size_t byte = 0; byte < 256; byte++)
        starts[byte + 1] += starts[byte];
    Dispatch *dispatch = memory_allocate(sizeof *dispatch + starts[256] * sizeof *dispatch->rules);
    memcpy(dispatch->starts, starts, sizeof starts);
    place_rules(state, starts, dispatch->rules);
    return dispatch;
}

const Dispatch *dispatch_get(DispatchCache *cache, unsigned state) {
    Dispatch *dispatch = atomic_load_explicit(&cache->states[state], memory_order_acquire);
    if (dispatch)
        return dispatch;
    Dispatch *made = dispatch_create(&highlight_states[state]);
    if (atomic_compare_exchange_strong(&cache->states[state], &dispatch, made))
        return made;
    free(made);
    return dispatch;
}

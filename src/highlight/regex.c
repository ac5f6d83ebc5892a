#include "highlight/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/memory.h"
#include "highlight/tables.h"

enum {
    /* For going back in one match. Only the part that is used takes up memory. */
    BACKTRACKING_MEMORY = 64 << 20
};

typedef struct {
    pcre2_code *code; /* NULL if PCRE2 refused the pattern */
    bool is_native;
} Regex;

struct RegexCache {
    pcre2_compile_context *context;
    Regex *_Atomic compiled[];
};

struct RegexMatcher {
    RegexCache *cache;
    pcre2_match_context *context;
    pcre2_match_data *data;
    const Capture *captures;
    pcre2_jit_stack *stack; /* made when a match first outgrows the JIT's small default */
    int64_t work;
    size_t position; /* at the last callout */
};

static void *checked(void *made) {
    if (!made)
        memory_exhausted();
    return made;
}

static Regex *regex_create(const RegexCache *cache, unsigned pattern) {
    /* The checks before a match would scan ahead uncounted, and the tables have their own. */
    const uint32_t options = PCRE2_ANCHORED | PCRE2_UTF | PCRE2_UCP | PCRE2_NO_UTF_CHECK |
                             PCRE2_MULTILINE | PCRE2_DOTALL | PCRE2_ALT_CIRCUMFLEX |
                             PCRE2_NO_START_OPTIMIZE;
    PCRE2_SPTR source = (PCRE2_SPTR)highlight_text + highlight_patterns[pattern].source;
    int error;
    size_t offset;
    Regex *regex = memory_allocate(sizeof *regex);
    regex->code =
        pcre2_compile(source, PCRE2_ZERO_TERMINATED, options, &error, &offset, cache->context);
    regex->is_native = regex->code && pcre2_jit_compile(regex->code, PCRE2_JIT_COMPLETE) == 0;
    return regex;
}

static void regex_destroy(Regex *regex) {
    if (regex)
        pcre2_code_free(regex->code);
    free(regex);
}

/* No thread waits for another: if two compile the same pattern, the later drops its copy. */
static const Regex *regex_get(RegexCache *cache, unsigned pattern) {
    Regex *regex = atomic_load_explicit(&cache->compiled[pattern], memory_order_acquire);
    if (regex)
        return regex;
    Regex *made = regex_create(cache, pattern);
    if (atomic_compare_exchange_strong(&cache->compiled[pattern], &regex, made))
        return made;
    regex_destroy(made);
    return regex;
}

bool regex_compiles(RegexCache *cache, unsigned pattern) {
    return regex_get(cache, pattern)->code != NULL;
}

RegexCache *regex_cache_create(void) {
    RegexCache *cache =
        memory_zeroed(1, sizeof *cache + highlight_summary.pattern_count * sizeof *cache->compiled);
    cache->context = checked(pcre2_compile_context_create(NULL));
    pcre2_set_newline(cache->context, PCRE2_NEWLINE_LF);
    return cache;
}

void regex_cache_destroy(RegexCache *cache) {
    for (size_t i = 0; i < highlight_summary.pattern_count; i++)
        regex_destroy(cache->compiled[i]);
    pcre2_compile_context_free(cache->context);
    free(cache);
}

/* Callout 0 follows a loop. Callout n precedes a reference to group n, which may compare it all. */
static int charge(pcre2_callout_block *callout, void *context) {
    RegexMatcher *matcher = context;
    size_t from = matcher->position, to = callout->current_position;
    size_t bytes = to > from ? to - from : from - to;
    size_t group = callout->callout_number;
    if (group && group < callout->capture_top)
        bytes += callout->offset_vector[2 * group + 1] - callout->offset_vector[2 * group];
    matcher->position = to;
    matcher->work -= WORK_OF_STEP + (int64_t)bytes;
    return matcher->work < 0 ? PCRE2_ERROR_CALLOUT : 0;
}

RegexMatcher *regex_matcher_create(RegexCache *cache) {
    RegexMatcher *matcher = memory_zeroed(1, sizeof *matcher);
    matcher->cache = cache;
    matcher->data = checked(pcre2_match_data_create(highlight_summary.most_groups + 1, NULL));
    matcher->captures = (const Capture *)pcre2_get_ovector_pointer(matcher->data);
    matcher->context = checked(pcre2_match_context_create(NULL));
    pcre2_set_callout(matcher->context, charge, matcher);
    pcre2_set_match_limit(matcher->context, INT32_MAX);
    pcre2_set_heap_limit(matcher->context, BACKTRACKING_MEMORY >> 10);
    return matcher;
}

void regex_matcher_destroy(RegexMatcher *matcher) {
    pcre2_jit_stack_free(matcher->stack);
    pcre2_match_context_free(matcher->context);
    pcre2_match_data_free(matcher->data);
    free(matcher);
}

static int run(RegexMatcher *matcher, const Regex *regex, Str text, size_t at, int64_t work) {
    matcher->work = work;
    matcher->position = at;
    return (regex->is_native ? pcre2_jit_match : pcre2_match)(regex->code, (PCRE2_SPTR)text.data,
                                                              text.length, at, PCRE2_NO_UTF_CHECK,
                                                              matcher->data, matcher->context);
}

const Capture *regex_match(RegexMatcher *matcher, unsigned pattern, Str text, size_t at,
                           int64_t *work) {
    const Regex *regex = regex_get(matcher->cache, pattern);
    int result = regex->code ? run(matcher, regex, text, at, *work) : PCRE2_ERROR_NULL;
    if (result == PCRE2_ERROR_JIT_STACKLIMIT && !matcher->stack) {
        matcher->stack = checked(pcre2_jit_stack_create(1 << 20, BACKTRACKING_MEMORY, NULL));
        pcre2_jit_stack_assign(matcher->context, NULL, matcher->stack);
        result = run(matcher, regex, text, at, *work);
    }
    *work = result >= PCRE2_ERROR_NOMATCH ? matcher->work : -1;
    return result > 0 ? matcher->captures : NULL;
}

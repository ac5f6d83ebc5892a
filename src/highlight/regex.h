/* Runs the tables' patterns with PCRE2, and counts the work that they do.
 *
 * PCRE2's own match limit misses plain scanning, is set for each match, and counts differently
 * with and without the JIT. So the generator puts a callout after every loop of a pattern, and each
 * callout is charged for the distance moved since the one before. The count depends on the text
 * alone: not on the clock, the thread or what was compiled before. */
#pragma once

#include "base/str.h"

/* The patterns compiled so far. Threads share one. */
typedef struct RegexCache RegexCache;
/* One thread's working memory. */
typedef struct RegexMatcher RegexMatcher;

RegexCache *regex_cache_create(void);
void regex_cache_destroy(RegexCache *cache);
RegexMatcher *regex_matcher_create(RegexCache *cache);
void regex_matcher_destroy(RegexMatcher *matcher);

enum {
    /* Work is counted in bytes scanned. Trying a rule or going back in one costs this many. */
    WORK_OF_STEP = 8
};

typedef struct {
    size_t start, end; /* both SIZE_MAX for a group that took no part */
} Capture;

/* Matches at `at` exactly. Returns the whole match and then the groups, valid until the next call,
 * or NULL. Lowers `*work`, which falls below zero if the match could not be finished. */
const Capture *regex_match(RegexMatcher *matcher, unsigned pattern, Str text, size_t at,
                           int64_t *work);

/* Whether PCRE2 accepts the pattern. One that it refuses fails as if out of work. */
bool regex_compiles(RegexCache *cache, unsigned pattern);

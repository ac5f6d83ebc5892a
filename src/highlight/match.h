/* Finds the first rule of a state that matches. Names, keywords, spaces and punctuation are
 * settled by the tables' shortcuts, so most patterns are seldom run and many never compiled. */
#pragma once

#include "highlight/dispatch.h"
#include "highlight/regex.h"

typedef struct {
    const Rule *rule; /* NULL if none matches, or the work ran out */
    size_t end;
    const Capture *groups; /* as from regex_match, if the rule has any */
} Match;

/* `at` is before the end of `text`. Lowers `*work` as regex_match does. */
Match match_first_rule(const Dispatch *rules, RegexMatcher *matcher, Str text, size_t at,
                       int64_t *work);

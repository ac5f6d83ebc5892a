/* "Did you mean": finds the candidate nearest to a mistyped word. */
#pragma once

#include "base/str.h"

/* Start with `{.word = typed}`, offer every candidate, then read `best`, which borrows from its
 * candidate and is empty if none was near. The order of the offers does not matter. */
typedef struct {
    Str word, best;
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, Str candidate);

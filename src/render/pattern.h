/* Regular expressions for templates, with Python's way of writing a replacement. */
#pragma once

#include "value/eval.h"

/* One thread's compiled patterns. */
typedef struct Patterns Patterns;

Patterns *patterns_create(void);
void patterns_destroy(Patterns *patterns);

typedef struct {
    Str text, pattern;
    Str replacement; /* with `\1` and `\g<name>` for groups */
    int64_t count;   /* 0 for every match */
    bool escapes;    /* the replacement's own text is escaped as HTML */
} Replacement;

/* Appends the result. All the matching is charged to `eval`, so no pattern can run away. */
bool pattern_replace(Patterns *patterns, Eval *eval, const Replacement *job, Buffer *out);

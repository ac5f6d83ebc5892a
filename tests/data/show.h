/* Results as text, so that a case is an input beside what it should give. */
#pragma once

#include "check.h"
#include "data/node.h"

typedef struct {
    const char *input, *expected;
} Case;

/* Appends what the input gives. The arena is released after each case. */
typedef void Subject(Arena *arena, Str input, Buffer *out);

/* Reports every case that differs, then fails. A `*` in what is expected matches any text. */
void check_cases(Subject *subject, const Case *cases, size_t count);

#define CHECK_CASES(subject, ...)                                                                  \
    check_cases(subject, (const Case[]){__VA_ARGS__},                                              \
                sizeof((const Case[]){__VA_ARGS__}) / sizeof(Case))

/* Like JSON, but with 'text' unescaped, floats as 1.5f and dates as <2024-03-05 00:00:00+0000>. */
void show_value(Buffer *out, Value value);

/* "LINE:COLUMN: message | hint", after "limit " for a limit. It finishes the diagnostic. */
void show_diagnostic(Buffer *out, Diagnostic *diagnostic);

/* `open` repeated, `middle`, then `close` repeated, followed by a NUL. */
const char *nested(Arena *arena, const char *open, const char *middle, const char *close,
                   size_t count);

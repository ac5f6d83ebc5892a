/* Finds the addresses that are written in running text, by GitHub's rules. Text is as syntax.h has
 * it. */
#pragma once

#include "base/str.h"

typedef struct {
    Str text;   /* empty if there is none */
    Str scheme; /* what it lacks to be a URL, such as "mailto:" */
} BareUrl;

/* `at` is the colon of `https://`, the dot of `www.`, or an `@`. The address starts no sooner than
 * `first`, and never after a backslash, which would escape its placeholder. `line` is where the
 * line's text starts. */
BareUrl bare_url_around(const char *at, const char *first, const char *line, bool in_table);

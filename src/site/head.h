/* What is known of a page before its text is converted. It is saved between builds, so that a file
 * that has not changed is not opened. */
#pragma once

#include "data/front_matter.h"
#include "site/source.h"

typedef struct {
    Node keys;      /* the front matter */
    Str heading;    /* the first `#` heading, if there is no title */
    Hash text_hash; /* of the text and the line where it starts */
} Head;

typedef struct {
    Str file; /* decoded, whole */
    Str body; /* NULL data if the page was not parsed in this build */
    uint32_t line;
} PageText;

typedef struct {
    int root;
    int64_t started;
    Str encoding;
    Str (*find_title)(Arena *arena, Str markdown);
} HeadLoader;

/* Takes the head from `source` if that is still right, or else parses the file and sets `text` too.
 * Either way its warnings are added, and on failure its error. */
bool head_load(Arena *arena, const HeadLoader *loader, Source *source, Head *head, PageText *text,
               Diagnostics *diagnostics);

/* Reads a page's text as it is now, which may be newer than its head. */
bool head_read_text(Arena *arena, int root, Str encoding, Str path, PageText *text,
                    Diagnostic *error);

Hash head_hash_text(const PageText *text);

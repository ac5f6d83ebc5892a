/* What is known of a page before its text is converted. It is saved between builds, so that a file
 * that has not changed is not opened. The text itself is not kept: reading it again when its turn
 * comes is quicker than touching fresh memory for the texts of a whole site. */
#pragma once

#include "data/front_matter.h"
#include "site/source.h"

typedef struct {
    Node keys;      /* the front matter */
    Str heading;    /* the first `#` heading, if there is no title */
    Hash text_hash; /* of the text and the line where it starts */
    uint32_t text_line, text_length;
} Head;

typedef struct {
    int root;
    int64_t started;
    Str encoding;
    Str (*find_title)(Arena *arena, Str markdown);
} HeadLoader;

typedef enum {
    HEAD_FAILED,
    HEAD_RECALLED, /* from `source` */
    HEAD_PARSED,
} HeadResult;

/* Either way its warnings are added, and on failure its error. */
HeadResult head_load(Arena *arena, const HeadLoader *loader, Source *source, Head *head,
                     Diagnostics *diagnostics);

typedef struct {
    Str body;
    uint32_t line;
    bool is_newer; /* than its head: the file has changed since */
} PageText;

/* Takes a page's text from its decoded file. */
bool head_find_text(Arena *arena, const Head *head, Str path, Str file, PageText *out,
                    Diagnostic *error);

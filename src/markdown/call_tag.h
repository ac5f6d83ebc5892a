/* The tags of shortcodes, read only as far as it takes to find their names and ends. Text is as
 * syntax.h has it. */
#pragma once

#include "base/str.h"

typedef enum {
    TAG_NONE,
    TAG_PRINT,   /* {{ name(...) }} */
    TAG_CALL,    /* {% call name(...) %} */
    TAG_ENDCALL, /* {% endcall %} */
} CallTagKind;

typedef struct {
    CallTagKind kind;
    Str name;
    const char *start;
    const char *end; /* past the closing braces, or as far as the search for them went */
    bool is_closed;
} CallTag;

/* Reads a tag's kind and name. Only `{% endcall %}` is closed yet. */
CallTag call_tag_at(const char *at);

/* Finds the closing braces. They may be on a later line, and those in strings do not count. */
void call_tag_close(CallTag *tag);

/* Whether `text` has a tag anywhere, in code or not. */
bool call_tag_occurs(Str text);

/* A page's content without its markup, as lines. Each heading starts a line:
 *
 *     ID <tab> HEADING <tab> TEXT UP TO THE NEXT HEADING <newline>
 *
 * The first line has neither id nor heading. Every run of white space and control characters
 * becomes one space, so no field holds a tab or a newline and nothing needs escaping. */
#pragma once

#include "base/buffer.h"

typedef struct {
    Str id, heading, text;
} PlainSection;

/* Appends the lines for `html`, which may be any bytes. */
void plain_from_html(Buffer *out, Str html);

/* Appends `text` as one field. */
void plain_append_field(Buffer *out, Str text);

/* Removes the first line from `lines`, which must not be empty. */
PlainSection plain_take_section(Str *lines);

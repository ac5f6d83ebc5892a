/* YAML, with aliases and merge keys resolved, and with hints for the usual mistakes. */
#pragma once

#include "data/node.h"

/* Reads the one document of `text`, which starts at line `first_line` of `path`. An empty document
 * is a null scalar. Nodes may borrow from `text`. */
bool yaml_read(Arena *arena, Str path, Str text, uint32_t first_line, Node *out, Diagnostic *error);

/* Warns of each value that lost a part to YAML's syntax, as `title: Track #5` does. The other
 * arguments are those that yaml_read made `document` from. */
void yaml_warn_of_lost_text(Str path, Str text, uint32_t first_line, const Node *document,
                            Diagnostics *warnings);

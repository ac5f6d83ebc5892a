/* A template's text and where it came from. The lexer, the tree and the bytecode all keep places as
 * byte offsets into this text; only an error turns one into a line and a column. */
#pragma once

#include "template/template.h"

typedef struct {
    Str path;
    Str text; /* every line ends in "\n" alone */
    uint32_t first_line, first_column;
} Source;

Source source_copy(Arena *arena, const TemplateSource *given);

uint32_t source_line(const Source *source, size_t offset);

/* Gives `error` the place and the excerpt. */
void source_locate(const Source *source, size_t offset, Diagnostic *error);

/* Makes `error` a new one at that place. */
void source_fail(const Source *source, size_t offset, Diagnostic *error, const char *format,
                 va_list arguments) __attribute__((format(printf, 4, 0)));

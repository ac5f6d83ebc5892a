#include "template/source.h"

static Str copy_with_plain_line_ends(Arena *arena, Str text) {
    if (str_find_byte(text, '\r') == STR_NOT_FOUND)
        return arena_copy(arena, text);
    char *copy = arena_allocate(arena, text.length + 1);
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] != '\r')
            copy[length++] = text.data[i];
        else if (i + 1 == text.length || text.data[i + 1] != '\n')
            copy[length++] = '\n';
    }
    copy[length] = '\0';
    return (Str){copy, length};
}

Source source_copy(Arena *arena, const TemplateSource *given) {
    return (Source){
        .path = arena_copy(arena, given->path.length ? given->path : given->name),
        .text = copy_with_plain_line_ends(arena, given->text),
        .first_line = given->first_line ? given->first_line : 1,
        .first_column = given->first_column ? given->first_column : 1,
    };
}

uint32_t source_line(const Source *source, size_t offset) {
    uint32_t line = source->first_line;
    for (size_t i = 0; i < offset; i++)
        line += source->text.data[i] == '\n';
    return line;
}

void source_locate(const Source *source, size_t offset, Diagnostic *error) {
    diagnostic_locate(error, source->path, source->text, offset);
    if (error->line == 1)
        error->column += source->first_column - 1;
    error->line += source->first_line - 1;
}

void source_fail(const Source *source, size_t offset, Diagnostic *error, const char *format,
                 va_list arguments) {
    Buffer message = {0};
    buffer_format_list(&message, format, arguments);
    diagnostic_set(error, "%s", buffer_terminated(&message));
    buffer_finish(&message);
    error->kind = hash_str(str_from(format));
    source_locate(source, offset, error);
}

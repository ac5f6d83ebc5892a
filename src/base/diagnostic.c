#include "base/diagnostic.h"

#include "base/unicode.h"

enum {
    EXCERPT_REACH = 100 /* bytes of a long line that are shown on each side of the caret */
};

static void replace(char **field, char *text) {
    free(*field);
    *field = text;
}

__attribute__((format(printf, 1, 0))) static char *format_text(const char *format,
                                                               va_list arguments) {
    Buffer text = {0};
    buffer_format_list(&text, format, arguments);
    return buffer_terminated(&text);
}

void diagnostic_finish(Diagnostic *diagnostic) {
    free(diagnostic->path);
    free(diagnostic->message);
    free(diagnostic->excerpt);
    free(diagnostic->hint);
    free(diagnostic->trail);
    *diagnostic = (Diagnostic){0};
}

Diagnostic diagnostic_copy(const Diagnostic *diagnostic) {
    Diagnostic copy = *diagnostic;
    char **fields[] = {&copy.path, &copy.message, &copy.excerpt, &copy.hint, &copy.trail};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (*fields[i])
            *fields[i] = str_duplicate(str_from(*fields[i]));
    return copy;
}

void diagnostic_set(Diagnostic *diagnostic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *message = format_text(format, arguments); /* first: it may quote the old message */
    va_end(arguments);
    diagnostic_finish(diagnostic);
    diagnostic->message = message;
    diagnostic->kind = hash_str(str_from(format));
}

void diagnostic_place(Diagnostic *diagnostic, Str path, uint32_t line, uint32_t column) {
    replace(&diagnostic->path, str_duplicate(path));
    replace(&diagnostic->excerpt, NULL);
    diagnostic->line = line;
    diagnostic->column = column;
}

static void set_excerpt(Diagnostic *diagnostic, Str line, size_t caret) {
    size_t start = caret > EXCERPT_REACH ? caret - EXCERPT_REACH : 0;
    size_t end = line.length - caret > EXCERPT_REACH ? caret + EXCERPT_REACH : line.length;
    while (start > 0 && start < caret && utf8_is_continuation(line.data[start]))
        start++;
    while (end > caret && end < line.length && utf8_is_continuation(line.data[end]))
        end--;
    Buffer excerpt = {0};
    buffer_append(&excerpt, start ? STR("...") : STR(""));
    diagnostic->caret = (uint32_t)(excerpt.length + caret - start);
    for (size_t i = start; i < end; i++)
        buffer_append_byte(&excerpt, line.data[i] && line.data[i] != '\r' ? line.data[i] : ' ');
    buffer_append(&excerpt, end < line.length ? STR("...") : STR(""));
    replace(&diagnostic->excerpt, buffer_terminated(&excerpt));
}

void diagnostic_locate(Diagnostic *diagnostic, Str path, Str text, size_t offset) {
    if (offset > text.length)
        offset = text.length;
    uint32_t number = 1;
    size_t start = 0;
    for (size_t at; (at = str_find_byte(str_slice(text, start, offset), '\n')) != STR_NOT_FOUND;) {
        start += at + 1;
        number++;
    }
    size_t column = utf8_count(str_slice(text, start, offset)) + 1;
    diagnostic_place(diagnostic, path, number, (uint32_t)column);
    Str rest = str_skip(text, start);
    set_excerpt(diagnostic, str_take_until(&rest, '\n'), offset - start);
}

void diagnostic_quote(Diagnostic *diagnostic, Str text) {
    for (uint32_t number = 1; number <= diagnostic->line && text.length; number++) {
        Str line = str_take_until(&text, '\n');
        if (number == diagnostic->line)
            set_excerpt(diagnostic, line,
                        diagnostic->column ? utf8_offset(line, diagnostic->column - 1) : 0);
    }
}

void diagnostic_hint(Diagnostic *diagnostic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    replace(&diagnostic->hint, format_text(format, arguments));
    va_end(arguments);
}

void diagnostic_suggest(Diagnostic *diagnostic, Str nearest) {
    if (nearest.length)
        diagnostic_hint(diagnostic, "did you mean `%.*s`?", STR_ARG(nearest));
}

void diagnostic_trail(Diagnostic *diagnostic, const char *format, ...) {
    Buffer trail = {0};
    buffer_append(&trail, str_from(diagnostic->trail));
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&trail, format, arguments);
    va_end(arguments);
    buffer_append_byte(&trail, '\n');
    replace(&diagnostic->trail, buffer_terminated(&trail));
}

void diagnostics_finish(Diagnostics *list) {
    for (size_t i = 0; i < list->count; i++)
        diagnostic_finish(&list->items[i]);
    ARRAY_FINISH(list);
}

void diagnostics_take(Diagnostics *list, Diagnostic *diagnostic) {
    ARRAY_PUSH(list, *diagnostic);
    *diagnostic = (Diagnostic){0};
}

void diagnostics_take_all(Diagnostics *list, Diagnostics *other) {
    for (size_t i = 0; i < other->count; i++)
        ARRAY_PUSH(list, other->items[i]);
    ARRAY_FINISH(other);
}

Diagnostic *diagnostics_add(Diagnostics *list, Severity severity, const char *format, ...) {
    Diagnostic added = {.severity = severity, .kind = hash_str(str_from(format))};
    va_list arguments;
    va_start(arguments, format);
    added.message = format_text(format, arguments);
    va_end(arguments);
    ARRAY_PUSH(list, added);
    return &list->items[list->count - 1];
}

size_t diagnostics_count(const Diagnostics *list, Severity severity) {
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        count += list->items[i].severity == severity;
    return count;
}

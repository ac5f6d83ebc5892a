#include "markdown/markdown.h"

#include "base/unicode.h"

MarkdownPlace markdown_place(const MarkdownSource *source, MarkdownCursor *cursor, size_t offset) {
    if (offset > source->text.length)
        offset = source->text.length;
    if (!cursor->place.line || offset < cursor->offset)
        *cursor = (MarkdownCursor){0, {source->first_line ? source->first_line : 1, 1}};
    Str passed = str_slice(source->text, cursor->offset, offset);
    for (size_t end; (end = str_find_byte(passed, '\n')) != STR_NOT_FOUND;) {
        passed = str_skip(passed, end + 1);
        cursor->place = (MarkdownPlace){cursor->place.line + 1, 1};
    }
    cursor->place.column += (uint32_t)utf8_count(passed);
    cursor->offset = offset;
    return cursor->place;
}

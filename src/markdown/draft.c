#include "markdown/draft.h"

#include "base/unicode.h"

#define PLACEHOLDER_BYTE '\xFF'

static Str pad(Buffer *buffer) {
    if (!str_ends_with(buffer_str(buffer), STR("\n")))
        buffer_append_byte(buffer, '\n');
    memset(buffer_reserve(buffer, DRAFT_PADDING), 0, DRAFT_PADDING);
    return buffer_str(buffer);
}

/* md4c mishandles NUL, and ends lines at carriage returns too. */
static void append_cleaned(Buffer *out, Str text) {
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] == '\0')
            utf8_append(out, UNICODE_REPLACEMENT);
        else if (text.data[i] != '\r')
            buffer_append_byte(out, text.data[i]);
        else if (!str_starts_with(str_skip(text, i), STR("\r\n")))
            buffer_append_byte(out, '\n');
    }
}

void draft_init(Draft *draft, Str source, uint32_t first_line) {
    Buffer copy = {0};
    buffer_reserve(&copy, source.length + 1 + DRAFT_PADDING);
    if (str_find_byte(source, '\0') == STR_NOT_FOUND &&
        str_find_byte(source, '\r') == STR_NOT_FOUND)
        buffer_append(&copy, source);
    else
        append_cleaned(&copy, source);
    Str padded = pad(&copy);
    *draft = (Draft){.source = padded, .places = {padded, first_line}, .copied = padded.data};
}

void draft_finish(Draft *draft) {
    free((void *)draft->source.data);
    places_finish(&draft->places);
    arena_finish(&draft->arena);
    ARRAY_FINISH(&draft->placeholders);
    buffer_finish(&draft->edited);
    ARRAY_FINISH(&draft->runs);
}

Buffer *draft_edit(Draft *draft, const char *start, const char *end) {
    Buffer *out = &draft->edited;
    if (!out->data)
        buffer_reserve(out, draft->source.length + 256);
    if (start > draft->copied) {
        ARRAY_PUSH(&draft->runs,
                   (DraftRun){out->length, (size_t)(draft->copied - draft->source.data)});
        buffer_append(out, str_between(draft->copied, start));
    }
    if (end > draft->copied)
        draft->copied = end;
    return out;
}

void draft_append(Draft *draft, Placeholder placeholder) {
    buffer_append(&draft->edited, (Str){(char[]){'{', PLACEHOLDER_BYTE}, 2});
    buffer_append_integer(&draft->edited, (int64_t)draft->placeholders.count);
    buffer_append_byte(&draft->edited, '}');
    ARRAY_PUSH(&draft->placeholders, placeholder);
}

void draft_replace(Draft *draft, Placeholder placeholder) {
    draft_edit(draft, placeholder.source.data, str_end(placeholder.source));
    draft_append(draft, placeholder);
}

void draft_complete(Draft *draft) {
    const char *end = str_end(draft->source);
    draft->text = draft->edited.data ? pad(draft_edit(draft, end, end)) : draft->source;
}

/* The placeholder that `text` starts with, or NULL. */
static const Placeholder *read_placeholder(const Draft *draft, Str text, size_t *length) {
    if (text.length < 4 || text.data[0] != '{' || text.data[1] != PLACEHOLDER_BYTE)
        return NULL;
    size_t at = 2, number = 0;
    for (; at < text.length && ascii_is_digit(text.data[at]); at++)
        number = number * 10 + (size_t)(text.data[at] - '0');
    *length = at + 1;
    return at < text.length && text.data[at] == '}' && number < draft->placeholders.count
               ? &draft->placeholders.items[number]
               : NULL;
}

const Placeholder *draft_only(const Draft *draft, Str text) {
    size_t length;
    const Placeholder *placeholder = read_placeholder(draft, text, &length);
    return placeholder && length == text.length ? placeholder : NULL;
}

/* Where the mark around the byte at `at` lies, if it is one of those put around HTML. */
static Str html_mark_at(Str text, size_t at) {
    Str head = str_slice(text, 0, at + 1);
    if (str_starts_with(str_skip(text, at), DRAFT_VERBATIM_END))
        return (Str){text.data + at, DRAFT_VERBATIM_END.length};
    if (str_ends_with(head, DRAFT_VERBATIM_START))
        return str_skip(head, head.length - DRAFT_VERBATIM_START.length);
    return str_skip(
        head, head.length - (str_ends_with(head, DRAFT_HTML_START) ? DRAFT_HTML_START.length : 1));
}

const Placeholder *draft_take(const Draft *draft, Str *rest, Str *before) {
    static const Placeholder nothing = {PLACEHOLDER_NOTHING};
    size_t at = draft->edited.data ? str_find_byte(*rest, PLACEHOLDER_BYTE) : STR_NOT_FOUND;
    if (at == STR_NOT_FOUND) {
        *before = *rest;
        *rest = str_skip(*rest, rest->length);
        return NULL;
    }
    Str taken = str_skip(*rest, at ? at - 1 : 0);
    const Placeholder *placeholder = read_placeholder(draft, taken, &taken.length);
    if (!placeholder)
        taken = html_mark_at(*rest, at);
    *before = str_between(rest->data, taken.data);
    *rest = str_between(str_end(taken), str_end(*rest));
    return placeholder ? placeholder : &nothing;
}

void draft_restore(const Draft *draft, Str text, Buffer *out) {
    while (text.length) {
        Str before;
        const Placeholder *placeholder = draft_take(draft, &text, &before);
        buffer_append(out, before);
        if (placeholder)
            buffer_append(out, placeholder->source);
    }
}

size_t draft_source_offset(const Draft *draft, const char *at) {
    size_t offset = (size_t)(at - draft->text.data), low = 0, high = draft->runs.count;
    if (!draft->edited.data)
        return offset;
    const DraftRun *runs = draft->runs.items;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (runs[middle].text <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    size_t found = low ? runs[low - 1].source + (offset - runs[low - 1].text) : 0;
    size_t next = low < draft->runs.count ? runs[low].source : draft->source.length;
    return found < next ? found : next;
}

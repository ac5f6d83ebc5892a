#include "markdown/markdown.h"

#include "markdown/scan.h"
#include "markdown/write.h"

bool markdown_convert(Arena *arena, const MarkdownSource *source, Buffer *html,
                      MarkdownDocument *out, Diagnostic *error) {
    *out = (MarkdownDocument){0};
    Draft draft;
    draft_init(&draft, source->text, source->first_line);
    bool ok = scan_document(&draft, source, error) &&
              write_document(arena, source, &draft, html, out, error);
    draft_finish(&draft);
    return ok;
}

static Str first_title(Arena *arena, const MarkdownSource *source) {
    Arena scratch = {0};
    Buffer html = {0};
    Diagnostic ignored = {0};
    MarkdownDocument document;
    Str title = {0};
    markdown_convert(&scratch, source, &html, &document, &ignored);
    for (size_t i = 0; i < document.heading_count && !title.data; i++)
        if (document.headings[i].level == 1)
            title = arena_copy(arena, document.headings[i].title);
    diagnostic_finish(&ignored);
    buffer_finish(&html);
    arena_finish(&scratch);
    return title;
}

Str markdown_find_title(Arena *arena, Str text) {
    const MarkdownOptions options = {.gfm = true, .heading_ids = true, .html = true};
    MarkdownSource source = {.text = text, .options = &options};
    Draft draft;
    draft_init(&draft, text, 1);
    Str heading = scan_to_title(&draft, &source), title = {0};
    if (heading.length) {
        /* A bracket may refer to a definition further down. */
        if (str_find_byte(heading, ']') == STR_NOT_FOUND)
            source.text = str_between(draft.source.data, str_end(heading));
        title = first_title(arena, &source);
    }
    draft_finish(&draft);
    return title;
}

/* Converts standard input, for the tests that are written in Python.
 *
 * usage: convert [gfm] [heading_ids] [highlight] [math] [smart_punctuation] [html] [hooks] [facts]
 * `hooks` adds those of hooks.h. `facts` prints what else was learnt, after the HTML. */
#include <stdio.h>

#include "hooks.h"

static bool has_word(char **words, const char *word) {
    while (*words && strcmp(*words, word) != 0)
        words++;
    return *words != NULL;
}

static void append_facts(Buffer *out, Arena *arena, const MarkdownDocument *document, Str text) {
    Str title = markdown_find_title(arena, text);
    buffer_format(out, "summary: %.*s\nhas more: %s\nwords: %zu\n", STR_ARG(document->summary),
                  document->has_more ? "yes" : "no", document->word_count);
    if (title.length || document->starts_with_title)
        buffer_format(out, "title: %.*s%s\n", STR_ARG(title),
                      document->starts_with_title ? " (first)" : "");
    for (size_t i = 0; i < document->heading_count; i++) {
        const MarkdownHeading *heading = &document->headings[i];
        buffer_format(out, "heading: %d #%.*s %.*s\n", heading->level, STR_ARG(heading->id),
                      STR_ARG(heading->title));
    }
}

int main(int argc, char **argv) {
    (void)argc;
    Buffer text = {0}, out = {0};
    for (size_t count; (count = fread(buffer_reserve(&text, BUFSIZ), 1, BUFSIZ, stdin));)
        text.length += count;
    MarkdownOptions options = {
        .gfm = has_word(argv, "gfm"),
        .heading_ids = has_word(argv, "heading_ids"),
        .highlight = has_word(argv, "highlight"),
        .math = has_word(argv, "math"),
        .smart_punctuation = has_word(argv, "smart_punctuation"),
        .html = has_word(argv, "html"),
    };
    MarkdownSource source = {STR("page.md"), buffer_str(&text), 1, &options};
    Buffer log = {0};
    if (has_word(argv, "hooks"))
        source.hooks = hooks_make(&log);

    Arena arena = {0};
    MarkdownDocument document;
    Diagnostic error = {0};
    bool ok = markdown_convert(&arena, &source, &out, &document, &error);
    if (!ok)
        diagnostic_format(&out, &error, false);
    if (ok && has_word(argv, "facts")) {
        append_facts(&out, &arena, &document, source.text);
        buffer_append(&out, buffer_str(&log));
    }
    fwrite(buffer_terminated(&out), 1, out.length, stdout);
    diagnostic_finish(&error);
    arena_finish(&arena);
    buffer_finish(&log);
    buffer_finish(&out);
    buffer_finish(&text);
    return !ok;
}

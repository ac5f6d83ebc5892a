/* Footnotes are numbered in the order of their first marks, and listed at the end. One that has no
 * mark is left out, and of two with one label the first counts. */
#include "base/escape.h"
#include "base/unicode.h"
#include "markdown/writer.h"

static Str key_of(Writer *writer, const Placeholder *placeholder) {
    return unicode_fold_case(&writer->draft->arena, placeholder->text);
}

static Footnote *footnote_for(Writer *writer, const Placeholder *placeholder) {
    return map_get(&writer->footnotes, key_of(writer, placeholder));
}

void write_footnotes_init(Writer *writer) {
    const Placeholder *all = writer->draft->placeholders.items;
    size_t count = writer->draft->placeholders.count;
    for (size_t i = 0; i < count; i++) {
        if (all[i].kind != PLACEHOLDER_FOOTNOTE || footnote_for(writer, &all[i]))
            continue;
        Footnote *footnote = ARENA_NEW(&writer->draft->arena, Footnote);
        footnote->label = all[i].text;
        map_set(&writer->footnotes, key_of(writer, &all[i]), footnote);
    }
    for (size_t i = 0; writer->footnotes.count && i < count; i++) {
        Footnote *footnote =
            all[i].kind == PLACEHOLDER_FOOTNOTE_MARK ? footnote_for(writer, &all[i]) : NULL;
        if (footnote)
            footnote->is_wanted = true;
    }
}

/* `mark` counts from 1. `opening` is the attribute up to the label. */
static void write_name(Writer *writer, Str opening, const Footnote *footnote, size_t mark) {
    put(writer, opening);
    if (str_find_byte(opening, '#') == STR_NOT_FOUND)
        escape_html_text(writer->out, footnote->label);
    else
        escape_url(writer->out, footnote->label, ":");
    if (mark > 1) {
        put(writer, STR(":"));
        buffer_append_integer(writer->out, (int64_t)mark);
    }
    put(writer, STR("\""));
}

void write_footnote_mark(Writer *writer, const Placeholder *mark) {
    Footnote *footnote = footnote_for(writer, mark);
    if (!footnote) {
        write_literal(writer, mark->source);
        return;
    }
    if (writer->unwanted_footnotes || writer->in_image)
        return;
    if (!footnote->number) {
        ARRAY_PUSH(&writer->numbered, footnote);
        footnote->number = writer->numbered.count;
    }
    bool is_link = !writer->in_link && !writer->in_raw_link;
    put(writer, STR("<sup class=\"footnote-ref\""));
    if (is_link)
        write_name(writer, STR("><a href=\"#fn:"), footnote, 1);
    write_name(writer, STR(" id=\"fnref:"), footnote, ++footnote->marks);
    put(writer, STR(">"));
    buffer_append_integer(writer->out, (int64_t)footnote->number);
    put(writer, is_link ? STR("</a></sup>") : STR("</sup>"));
}

/* NULL if this definition will not be shown. */
static Footnote *shown_footnote(Writer *writer, const Placeholder *definition) {
    Footnote *footnote = footnote_for(writer, definition);
    return footnote->is_wanted && footnote->label.data == definition->text.data ? footnote : NULL;
}

void write_footnote_start(Writer *writer, const Placeholder *definition) {
    writer->unwanted_footnotes += !shown_footnote(writer, definition);
}

void write_footnote_end(Writer *writer, const Placeholder *definition, size_t start) {
    Footnote *footnote = shown_footnote(writer, definition);
    if (footnote)
        footnote->html = arena_copy(&writer->draft->arena, written_since(writer, start));
    else
        writer->unwanted_footnotes--;
    writer->set_aside += writer->out->length - start;
    writer->out->length = start;
}

static void write_back_link(Writer *writer, const Footnote *footnote, size_t mark) {
    write_name(writer, STR("<a class=\"footnote-backref\" href=\"#fnref:"), footnote, mark);
    put(writer, STR(" aria-label=\""));
    write_label(writer, STR("Back to the text"));
    buffer_format(writer->out, mark > 1 ? " (%zu-%zu)" : " (%zu)", footnote->number, mark);
    /* The selector keeps the arrow from being drawn as an emoji. */
    put(writer, STR("\">\u21A9\uFE0E"));
    if (mark > 1)
        buffer_format(writer->out, "<sup>%zu</sup>", mark);
    put(writer, STR("</a>"));
}

static void write_footnote(Writer *writer, const Footnote *footnote) {
    write_name(writer, STR("<li id=\"fn:"), footnote, 1);
    put(writer, STR(">\n"));
    Str html = footnote->html;
    bool ends_in_paragraph = str_take_suffix(&html, STR("</p>\n"));
    put(writer, html);
    if (!ends_in_paragraph)
        put(writer, STR("<p>"));
    for (size_t mark = 1; mark <= footnote->marks; mark++) {
        if (ends_in_paragraph || mark > 1)
            put(writer, STR(" "));
        write_back_link(writer, footnote, mark);
    }
    put(writer, STR("</p>\n</li>\n"));
}

void write_footnote_list(Writer *writer) {
    if (!writer->numbered.count)
        return;
    put(writer, STR("<section class=\"footnotes\">\n<ol>\n"));
    for (size_t i = 0; i < writer->numbered.count; i++)
        write_footnote(writer, writer->numbered.items[i]);
    put(writer, STR("</ol>\n</section>\n"));
}

/* The tags around blocks. */
#include "base/escape.h"
#include "markdown/writer.h"

#define QUOTE_START STR("<blockquote>\n")
#define PARAGRAPH_START STR("<p>")

static void start_paragraph(Writer *writer) {
    start_line(writer);
    writer->paragraph.is_open = true;
    writer->paragraph.start = writer->out->length;
    put(writer, PARAGRAPH_START);
}

static void end_paragraph(Writer *writer) {
    OpenParagraph *paragraph = &writer->paragraph;
    paragraph->is_open = false;
    if (paragraph->is_split || paragraph->may_be_empty) {
        size_t text = paragraph->start + PARAGRAPH_START.length;
        size_t length = str_trim_end(written_since(writer, text)).length;
        writer->out->length = length ? text + length : paragraph->start;
        if (!length)
            return;
    }
    put(writer, STR("</p>\n"));
    /* The summary is the first paragraph of those that are nested least. */
    Excerpt *first = &writer->first_paragraph;
    if (!writer->hidden_quotes && (!first->end || writer->depth < first->depth))
        *first = (Excerpt){paragraph->start, writer->out->length, writer->depth};
}

void write_between_paragraphs(Writer *writer, Str html) {
    if (!writer->paragraph.is_open || writer->span_count || writer->in_raw_link) {
        put(writer, html);
        return;
    }
    writer->paragraph.is_split = true;
    end_paragraph(writer);
    put(writer, html);
    start_paragraph(writer);
}

static void start_item(Writer *writer, const MD_BLOCK_LI_DETAIL *detail) {
    if (!detail->is_task) {
        put(writer, STR("<li>"));
        return;
    }
    bool is_done = detail->task_mark != ' ';
    put(writer, STR("<li class=\"task-list-item\">"));
    writer->task_box.start = writer->out->length;
    put(writer, STR("<input type=\"checkbox\" disabled"));
    put(writer, is_done ? STR(" checked aria-label=\"") : STR(" aria-label=\""));
    write_label(writer, is_done ? STR("Done") : STR("Not done"));
    put(writer, STR("\"> "));
    writer->task_box.end = writer->out->length;
}

/* In a loose list, a task's box belongs inside its first paragraph. */
static void start_task_paragraph(Writer *writer, Excerpt box) {
    writer->scratch.length = 0;
    buffer_append(&writer->scratch, str_slice(buffer_str(writer->out), box.start, box.end));
    writer->out->length = box.start;
    start_paragraph(writer);
    put(writer, buffer_str(&writer->scratch));
}

static void start_numbered_list(Writer *writer, const MD_BLOCK_OL_DETAIL *detail) {
    if (detail->start == 1)
        put(writer, STR("<ol>\n"));
    else
        buffer_format(writer->out, "<ol start=\"%u\">\n", detail->start);
}

static void start_cell(Writer *writer, Str tag, const MD_BLOCK_TD_DETAIL *detail) {
    put(writer, tag);
    switch (detail->align) {
    case MD_ALIGN_LEFT: put(writer, STR(" align=\"left\">")); break;
    case MD_ALIGN_CENTER: put(writer, STR(" align=\"center\">")); break;
    case MD_ALIGN_RIGHT: put(writer, STR(" align=\"right\">")); break;
    default: put(writer, STR(">")); break;
    }
    writer->in_cell = true;
}

/* Its tag waits for its id, and so for its text. */
static void start_heading(Writer *writer, const MD_BLOCK_H_DETAIL *detail) {
    OpenHeading *heading = &writer->heading;
    heading->level = (int)detail->level;
    heading->start = writer->out->length;
    heading->role = heading->id = NULL;
    heading->title.length = heading->typed.length = 0;
}

static void start_alert(Writer *writer, Str title) {
    put(writer, STR("<div class=\"alert alert-"));
    buffer_append_byte(writer->out, ascii_lower(title.data[0]));
    put(writer, str_skip(title, 1));
    put(writer, STR("\" role=\"note\"><p class=\"alert-title\">"));
    write_label(writer, title);
    put(writer, STR("</p>\n"));
}

/* The block quote that has just opened is really something else. */
static void unmask_quote(Writer *writer, const Placeholder *role) {
    Quote *quote = writer->quotes.count ? &writer->quotes.items[writer->quotes.count - 1] : NULL;
    if (!quote || quote->role || writer->out->length != quote->start + QUOTE_START.length) {
        escape_html_text(writer->out, role->source);
        return;
    }
    quote->role = role;
    writer->out->length = quote->start;
    if (role->kind == PLACEHOLDER_ALERT)
        start_alert(writer, role->text);
    else
        writer->hidden_quotes++;
    if (role->kind == PLACEHOLDER_FOOTNOTE)
        write_footnote_start(writer, role);
}

static void end_quote(Writer *writer) {
    Quote quote = writer->quotes.items[--writer->quotes.count];
    if (!quote.role || quote.role->kind == PLACEHOLDER_ALERT) {
        put(writer, quote.role ? STR("</div>\n") : STR("</blockquote>\n"));
        return;
    }
    writer->hidden_quotes--;
    if (quote.role->kind == PLACEHOLDER_FOOTNOTE)
        write_footnote_end(writer, quote.role, quote.start);
    else
        write_call(writer, quote.role, quote.start);
    start_line(writer);
}

static Str heading_id(Writer *writer) {
    const OpenHeading *heading = &writer->heading;
    if (heading->id)
        return arena_copy(writer->arena, heading->id->text);
    if (!writer->options.heading_ids)
        return (Str){0};
    return heading_ids_make(&writer->ids, writer->arena, buffer_str(&heading->typed));
}

static void end_heading(Writer *writer) {
    OpenHeading *heading = &writer->heading;
    int level = heading->level;
    heading->level = 0;
    if (heading->role) {
        if (heading->role->kind != PLACEHOLDER_SEPARATOR)
            unmask_quote(writer, heading->role);
        return;
    }
    MarkdownHeading entry = {level, heading_id(writer),
                             arena_copy(writer->arena, str_trim(buffer_str(&heading->title)))};
    if (!writer->unwanted_footnotes)
        ARRAY_PUSH_IN(writer->arena, &writer->headings, entry);

    writer->scratch.length = 0;
    buffer_append(&writer->scratch, str_trim(written_since(writer, heading->start)));
    writer->out->length = heading->start;
    char digit = (char)('0' + level);
    put(writer, (Str){(char[]){'<', 'h', digit}, 3});
    if (entry.id.length) {
        put(writer, STR(" id=\""));
        escape_html_text(writer->out, entry.id);
        put(writer, STR("\""));
    }
    put(writer, STR(">"));
    put(writer, buffer_str(&writer->scratch));
    put(writer, (Str){(char[]){'<', '/', 'h', digit, '>', '\n'}, 6});
}

void write_block_start(Writer *writer, MD_BLOCKTYPE type, const void *detail) {
    Excerpt box = writer->task_box;
    bool follows_box = box.end && box.end == writer->out->length;
    writer->task_box.end = 0;
    start_line(writer);
    writer->depth += type == MD_BLOCK_QUOTE || type == MD_BLOCK_LI;
    switch (type) {
    case MD_BLOCK_P:
        writer->paragraph = (OpenParagraph){0};
        if (follows_box)
            start_task_paragraph(writer, box);
        else
            start_paragraph(writer);
        break;
    case MD_BLOCK_QUOTE:
        ARRAY_PUSH(&writer->quotes, (Quote){.start = writer->out->length});
        put(writer, QUOTE_START);
        break;
    case MD_BLOCK_UL: put(writer, STR("<ul>\n")); break;
    case MD_BLOCK_OL: start_numbered_list(writer, detail); break;
    case MD_BLOCK_LI: start_item(writer, detail); break;
    case MD_BLOCK_HR: put(writer, STR("<hr />\n")); break;
    case MD_BLOCK_H: start_heading(writer, detail); break;
    case MD_BLOCK_CODE: write_code_start(writer, detail); break;
    case MD_BLOCK_TABLE: put(writer, STR("<table>\n")); break;
    case MD_BLOCK_THEAD: put(writer, STR("<thead>\n")); break;
    case MD_BLOCK_TBODY: put(writer, STR("<tbody>\n")); break;
    case MD_BLOCK_TR: put(writer, STR("<tr>\n")); break;
    case MD_BLOCK_TH: start_cell(writer, STR("<th"), detail); break;
    case MD_BLOCK_TD: start_cell(writer, STR("<td"), detail); break;
    default: break;
    }
}

void write_block_end(Writer *writer, MD_BLOCKTYPE type) {
    writer->depth -= type == MD_BLOCK_QUOTE || type == MD_BLOCK_LI;
    writer->in_cell = false;
    writer->task_box.end = 0;
    switch (type) {
    case MD_BLOCK_P: end_paragraph(writer); break;
    case MD_BLOCK_QUOTE: end_quote(writer); break;
    case MD_BLOCK_UL: put(writer, STR("</ul>\n")); break;
    case MD_BLOCK_OL: put(writer, STR("</ol>\n")); break;
    case MD_BLOCK_LI: put(writer, STR("</li>\n")); break;
    case MD_BLOCK_H: end_heading(writer); break;
    case MD_BLOCK_CODE: write_code_end(writer); break;
    case MD_BLOCK_TABLE: put(writer, STR("</table>\n")); break;
    case MD_BLOCK_THEAD: put(writer, STR("</thead>\n")); break;
    case MD_BLOCK_TBODY: put(writer, STR("</tbody>\n")); break;
    case MD_BLOCK_TR: put(writer, STR("</tr>\n")); break;
    case MD_BLOCK_TH: put(writer, STR("</th>\n")); break;
    case MD_BLOCK_TD: put(writer, STR("</td>\n")); break;
    default: break;
    }
}

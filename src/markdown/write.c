#include "markdown/write.h"

#include "base/escape.h"
#include "markdown/summary.h"
#include "markdown/writer.h"

void write_fail(Writer *writer) {
    size_t offset = draft_source_offset(writer->draft, writer->cursor);
    MarkdownPlace place = places_find(&writer->draft->places, offset);
    diagnostic_place(writer->error, writer->source->path, place.line, place.column);
    writer->failed = true;
}

void write_check_size(Writer *writer) {
    if (writer->out->length - writer->first + writer->set_aside + writer->raw.length <=
            LIMIT_OUTPUT_SIZE ||
        writer->failed)
        return;
    diagnostic_set(writer->error, "the HTML of this Markdown is larger than the limit of %d MiB",
                   LIMIT_OUTPUT_SIZE >> 20);
    writer->error->is_limit = true;
    write_fail(writer);
}

void write_charge(Writer *writer, size_t bytes) {
    writer->charged += bytes;
    if (writer->charged <= LIMIT_MARKDOWN_REPEATS + 4 * writer->draft->source.length ||
        writer->failed)
        return;
    diagnostic_set(writer->error,
                   "links and shortcodes repeat more of this Markdown than the limit of %d MiB",
                   LIMIT_MARKDOWN_REPEATS >> 20);
    writer->error->is_limit = true;
    write_fail(writer);
}

void write_label(Writer *writer, Str english) {
    const MarkdownHooks *hooks = &writer->source->hooks;
    escape_html_text(writer->out,
                     hooks->translate ? hooks->translate(hooks->context, english) : english);
}

/* Only a negative result stops md4c everywhere. */
static inline int outcome(const Writer *writer) {
    return -(int)writer->failed;
}

static inline void end_raw_html(Writer *writer) {
    if (writer->raw.length)
        write_raw_flush(writer);
}

/* md4c says nothing of where the text of a tight list item ends, and may leave spans open. */
static inline void end_text(Writer *writer) {
    end_raw_html(writer);
    if (writer->span_count)
        write_close_spans(writer, 0);
    writer->in_raw_link = writer->in_code_element = false;
    writer->words.in_word = false;
    writer->punctuation = (Punctuation){0};
}

static int on_block_start(MD_BLOCKTYPE type, void *detail, void *context) {
    end_text(context);
    write_block_start(context, type, detail);
    return outcome(context);
}

static int on_block_end(MD_BLOCKTYPE type, void *detail, void *context) {
    (void)detail;
    end_text(context);
    write_block_end(context, type);
    write_check_size(context);
    return outcome(context);
}

static int on_span_start(MD_SPANTYPE type, void *detail, void *context) {
    end_raw_html(context);
    write_span_start(context, type, detail);
    return outcome(context);
}

static int on_span_end(MD_SPANTYPE type, void *detail, void *context) {
    (void)detail;
    end_raw_html(context);
    write_span_end(context, type);
    return outcome(context);
}

static int on_text(MD_TEXTTYPE type, const MD_CHAR *data, MD_SIZE length, void *context) {
    Writer *writer = context;
    Str text = {data, length};
    if (writer->in_code_block) {
        write_code_line(writer, text);
    } else if (type == MD_TEXT_HTML) {
        write_raw_add(writer, text);
    } else {
        end_raw_html(writer);
        write_text(writer, type, text);
    }
    if (draft_holds(writer->draft, data))
        writer->cursor = data + length;
    return outcome(writer);
}

static void parse(Writer *writer) {
    const Draft *draft = writer->draft;
    MD_PARSER parser = {
        .flags = (writer->options.gfm ? MD_FLAG_STRIKETHROUGH | MD_FLAG_TASKLISTS : 0) |
                 (draft->has_tables ? MD_FLAG_TABLES : 0) |
                 (writer->options.html ? 0 : MD_FLAG_NOHTML),
        .enter_block = on_block_start,
        .leave_block = on_block_end,
        .enter_span = on_span_start,
        .leave_span = on_span_end,
        .text = on_text,
    };
    if (md_parse(draft->text.data, (MD_SIZE)draft->text.length, &parser, writer) && !writer->failed)
        memory_exhausted();
}

static void reserve_own_ids(Writer *writer) {
    for (size_t i = 0; i < writer->draft->placeholders.count; i++) {
        const Placeholder *placeholder = &writer->draft->placeholders.items[i];
        if (placeholder->kind == PLACEHOLDER_HEADING_ID)
            heading_ids_reserve(&writer->ids, writer->arena, placeholder->text);
    }
}

/* Call before the footnotes are written. */
static void summarise(const Writer *writer, MarkdownDocument *out) {
    Str html = written_since(writer, writer->first);
    size_t start = 0, end = writer->may_have_more ? summary_find_end(html) : STR_NOT_FOUND;
    if (end == STR_NOT_FOUND) {
        const Excerpt *paragraph = &writer->first_paragraph;
        start = paragraph->end ? paragraph->start - writer->first : 0;
        end = paragraph->end ? paragraph->end - writer->first : 0;
    }
    out->summary = summary_detach(writer->arena, str_slice(html, start, end));
    out->has_more = summary_shows_anything(str_skip(html, end));
    out->starts_with_title = summary_starts_with_title(html);
}

static void writer_finish(Writer *writer) {
    Buffer *buffers[] = {&writer->heading.title, &writer->heading.typed, &writer->code,
                         &writer->info,          &writer->image_title,   &writer->raw,
                         &writer->scratch,       &writer->url,           &writer->printed};
    for (size_t i = 0; i < COUNT_OF(buffers); i++)
        buffer_finish(buffers[i]);
    ARRAY_FINISH(&writer->quotes);
    ARRAY_FINISH(&writer->raw_pieces);
    ARRAY_FINISH(&writer->numbered);
    map_finish(&writer->footnotes);
    heading_ids_finish(&writer->ids);
}

bool write_document(Arena *arena, const MarkdownSource *source, Draft *draft, Buffer *html,
                    MarkdownDocument *out, Diagnostic *error) {
    Span spans[LIMIT_MARKDOWN_NESTING];
    Writer writer = {
        .source = source,
        .options = *source->options,
        .draft = draft,
        .arena = arena,
        .out = html,
        .first = html->length,
        .cursor = draft->text.data,
        .error = error,
        .spans = spans,
        .has_tabs = str_find_byte(draft->source, '\t') != STR_NOT_FOUND,
    };
    buffer_reserve(html, draft->text.length + draft->text.length / 4);
    reserve_own_ids(&writer);
    write_footnotes_init(&writer);
    parse(&writer);
    if (writer.failed) {
        html->length = writer.first;
    } else {
        summarise(&writer, out);
        write_footnote_list(&writer);
        out->html = written_since(&writer, writer.first);
        out->headings = writer.headings.items;
        out->heading_count = writer.headings.count;
        out->word_count = writer.words.count;
    }
    writer_finish(&writer);
    return !writer.failed;
}

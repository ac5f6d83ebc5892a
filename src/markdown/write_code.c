/* Blocks of code. Their text is gathered exactly as it was typed. */
#include "base/escape.h"
#include "markdown/syntax.h"
#include "markdown/writer.h"

void write_code_start(Writer *writer, const MD_BLOCK_CODE_DETAIL *detail) {
    writer->in_code_block = true;
    writer->code.length = writer->info.length = 0;
    if (detail->info.size)
        write_decode_attribute(writer, &detail->info, &writer->info);
}

/* md4c hands over a line's indentation as spaces, which would break a Makefile. This swaps the
 * spaces that were just gathered for what the source has in those columns before `text`. */
static void restore_tabs(Writer *writer, const char *text) {
    Buffer *code = &writer->code;
    size_t indent = 0;
    while (indent < code->length && code->data[code->length - indent - 1] == ' ')
        indent++;
    if (!indent || (indent < code->length && code->data[code->length - indent - 1] != '\n'))
        return;
    const char *source = writer->draft->source.data;
    const char *end = source + draft_source_offset(writer->draft, text), *start = end;
    while (start > source && start[-1] != '\n')
        start--;
    size_t width = 0, column = 0;
    for (const char *at = start; at < end; at++)
        width = column_after(width, *at);
    while (column + indent < width)
        column = column_after(column, *start++);
    if (width < indent || skip_blanks(start) != end)
        return;
    code->length -= width - column;
    buffer_append(code, str_between(start, end));
}

void write_code_line(Writer *writer, Str text) {
    if (writer->has_tabs && draft_holds(writer->draft, text.data))
        restore_tabs(writer, text.data);
    buffer_append(&writer->code, text);
}

static Str first_word(Str text) {
    size_t length = 0;
    while (length < text.length && !ascii_is_space(text.data[length]))
        length++;
    return str_slice(text, 0, length);
}

void write_code_end(Writer *writer) {
    const MarkdownHooks *hooks = &writer->source->hooks;
    Str code = buffer_str(&writer->code), info = str_trim(buffer_str(&writer->info));
    writer->in_code_block = false;
    if (writer->draft->edited.data) {
        writer->scratch.length = 0;
        draft_restore(writer->draft, code, &writer->scratch);
        code = buffer_str(&writer->scratch);
    }
    if (info.length && writer->options.highlight && hooks->code_block) {
        hooks->code_block(hooks->context, info, code, writer->out);
        start_line(writer);
        return;
    }
    put(writer, STR("<pre><code"));
    if (info.length) {
        put(writer, STR(" class=\"language-"));
        escape_html_text(writer->out, first_word(info));
        put(writer, STR("\""));
    }
    put(writer, STR(">"));
    escape_html_text(writer->out, code);
    put(writer, STR("</code></pre>\n"));
}

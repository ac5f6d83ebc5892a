/* The text inside paragraphs, headings and cells, and the placeholders among it. */
#include "base/bytes.h"
#include "base/escape.h"
#include "base/html.h"
#include "markdown/writer.h"

static void add_to_title(Writer *writer, Str shown, Str typed) {
    if (writer->heading.level && !writer->in_image) {
        buffer_append(&writer->heading.title, shown);
        buffer_append(&writer->heading.typed, typed);
    }
}

static void note_last_character(Writer *writer, Str text) {
    if (text.length)
        writer->punctuation.previous = ascii_is_space(text.data[text.length - 1]) ? ' ' : 'a';
}

void write_literal(Writer *writer, Str text) {
    escape_html_text(writer->out, text);
    if (!writer->in_image)
        words_add(&writer->words, text);
    add_to_title(writer, text, text);
    note_last_character(writer, text);
}

/* Text in the draft can be read past its end, so even the last few bytes go sixteen at a time. */
static void append_escaped(Buffer *out, Str text) {
    char *to = buffer_reserve(out, text.length + BYTES_WIDTH);
    size_t plain = 0;
    for (; plain < text.length; plain += BYTES_WIDTH) {
        Bytes bytes = bytes_load(text.data + plain);
        memcpy(to + plain, &bytes, sizeof bytes);
        unsigned special = bytes_mask((bytes == '&') | ((bytes | 2) == '>') | (bytes == '"'));
        if (special) {
            plain += (size_t)__builtin_ctz(special);
            break;
        }
    }
    out->length += plain < text.length ? plain : text.length;
    if (plain < text.length)
        escape_html_text(out, str_skip(text, plain));
}

/* md4c reports the character after a backslash on its own. */
static bool is_escaped(const Writer *writer, Str text) {
    return text.length == 1 && text.data > writer->cursor && text.data[-1] == '\\';
}

/* `text` is in the draft, and has no placeholders. */
static void write_words(Writer *writer, Str text, bool is_code) {
    if (!writer->in_image)
        words_add_padded(&writer->words, text);
    if (writer->options.smart_punctuation && !is_code && !writer->in_code_element &&
        !writer->in_autolink && !is_escaped(writer, text)) {
        writer->scratch.length = 0;
        punctuation_smarten(&writer->punctuation, text, *str_end(text), &writer->scratch);
        escape_html_text(writer->out, buffer_str(&writer->scratch));
        add_to_title(writer, buffer_str(&writer->scratch), text);
        return;
    }
    append_escaped(writer->out, text);
    add_to_title(writer, text, text);
    if (writer->options.smart_punctuation)
        note_last_character(writer, text);
}

/* After a block that a call put in a paragraph, the next paragraph starts with its first word. */
static bool is_at_split(const Writer *writer) {
    return writer->paragraph.is_split && writer->paragraph.is_open &&
           writer->out->length == writer->paragraph.start + strlen("<p>") && !writer->spans.count;
}

static void write_break(Writer *writer, bool is_hard) {
    if (writer->in_image)
        put(writer, STR(" "));
    else if (!is_at_split(writer))
        put(writer, is_hard ? STR("<br />\n") : STR("\n"));
    add_to_title(writer, STR(" "), STR(" "));
    writer->words.in_word = false;
    writer->punctuation.previous = ' ';
}

static void write_formula(Writer *writer, const Placeholder *formula) {
    bool is_inline = formula->kind == PLACEHOLDER_INLINE_MATH;
    if (!writer->in_image)
        put(writer,
            is_inline ? STR("<span class=\"math inline\">") : STR("<span class=\"math display\">"));
    write_literal(writer, formula->text);
    if (!writer->in_image)
        put(writer, STR("</span>"));
}

static void write_placeholder(Writer *writer, const Placeholder *placeholder) {
    switch (placeholder->kind) {
    case PLACEHOLDER_NOTHING: break;
    case PLACEHOLDER_LINE_BREAK: write_break(writer, true); break;
    case PLACEHOLDER_MORE:
        if (!writer->in_image)
            write_between_paragraphs(writer, STR("<!-- more -->\n"));
        writer->may_have_more = true;
        break;
    case PLACEHOLDER_URL: write_bare_url(writer, placeholder); break;
    case PLACEHOLDER_INLINE_MATH:
    case PLACEHOLDER_DISPLAY_MATH: write_formula(writer, placeholder); break;
    case PLACEHOLDER_FOOTNOTE_MARK: write_footnote_mark(writer, placeholder); break;
    case PLACEHOLDER_CALL: write_call(writer, placeholder, writer->out->length); break;
    case PLACEHOLDER_INLINE_BODY: write_inline_body_start(writer, placeholder); break;
    case PLACEHOLDER_INLINE_BODY_END: write_inline_body_end(writer); break;
    default:
        if (!writer->heading.level)
            write_literal(writer, placeholder->source);
        else if (placeholder->kind == PLACEHOLDER_HEADING_ID)
            writer->heading.id = placeholder;
        else
            writer->heading.role = placeholder;
        break;
    }
}

static void write_prose(Writer *writer, Str text) {
    if (!writer->draft->placeholders.count) {
        write_words(writer, text, false);
        return;
    }
    while (text.length && !writer->failed) {
        Str before;
        const Placeholder *placeholder = draft_take(writer->draft, &text, &before);
        write_words(writer, is_at_split(writer) ? str_trim_start(before) : before, false);
        if (placeholder)
            write_placeholder(writer, placeholder);
    }
}

static void write_code_span(Writer *writer, Str text) {
    while (text.length) {
        Str before;
        const Placeholder *placeholder = draft_take(writer->draft, &text, &before);
        /* In a table, `\|` is how a pipe is written, even in code. */
        for (size_t at; writer->in_cell && (at = str_find(before, STR("\\|"))) != STR_NOT_FOUND;) {
            write_words(writer, str_slice(before, 0, at), true);
            before = str_skip(before, at + 1);
        }
        write_words(writer, before, true);
        if (placeholder)
            write_literal(writer, placeholder->source);
    }
}

/* Unlike HTML, Markdown knows a name only as a whole: `&copyright;` is text. */
void write_decode_entity(Str entity, Buffer *out) {
    if (entity.data[1] == '#') {
        html_unescape(out, entity);
        return;
    }
    Str text = html_entity(str_skip(entity, 1));
    buffer_append(out, text.length ? text : entity);
}

void write_text(Writer *writer, MD_TEXTTYPE type, Str text) {
    if (type == MD_TEXT_SOFTBR || type == MD_TEXT_BR) {
        write_break(writer, type == MD_TEXT_BR);
    } else if (type == MD_TEXT_ENTITY) {
        writer->scratch.length = 0;
        write_decode_entity(text, &writer->scratch);
        write_literal(writer, buffer_str(&writer->scratch));
    } else if (!draft_holds(writer->draft, text.data)) {
        write_literal(writer, text);
    } else if (type == MD_TEXT_CODE) {
        write_code_span(writer, text);
    } else {
        write_prose(writer, text);
    }
}

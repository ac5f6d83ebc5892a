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

/* Most text is ASCII with nothing to escape, and is only copied and counted. This does both in one
 * pass for as long as it can, and returns the rest. The draft can be read past its end, so even the
 * last few bytes go sixteen at a time. */
static inline Str write_plain(Writer *writer, Str text) {
    char *to = buffer_reserve(writer->out, text.length + BYTES_WIDTH);
    WordCount words = writer->words;
    size_t at = 0;
    for (;; at += BYTES_WIDTH) {
        Bytes bytes = bytes_load(text.data + at);
        memcpy(to + at, &bytes, sizeof bytes);
        size_t left = text.length - at;
        unsigned stops = bytes_mask(bytes | (bytes == '&') | ((bytes | 2) == '>') | (bytes == '"') |
                                    (bytes == '{') | (bytes == '\\'));
        if (stops || left <= BYTES_WIDTH) {
            unsigned length =
                (unsigned)__builtin_ctz(stops | 1U << (left < BYTES_WIDTH ? left : BYTES_WIDTH));
            words_add_ascii(&words, bytes, length);
            at += length;
            break;
        }
        words_add_ascii(&words, bytes, BYTES_WIDTH);
    }
    writer->words = words;
    writer->out->length += at;
    return str_skip(text, at);
}

/* Whether text goes to the page and nowhere else, and as it was typed. */
static inline bool is_ordinary(const Writer *writer) {
    return !writer->heading.level && !writer->in_image && !writer->paragraph.is_split &&
           !writer->options.smart_punctuation;
}

/* In `<https://example.org/a--b>` the text is the URL, and not prose. */
static bool is_autolink(const Writer *writer, Str text) {
    return writer->in_link && text.data[-1] == '<' && *str_end(text) == '>';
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
        !is_autolink(writer, text) && !is_escaped(writer, text)) {
        writer->scratch.length = 0;
        punctuation_smarten(&writer->punctuation, text, *str_end(text), &writer->scratch);
        escape_html_text(writer->out, buffer_str(&writer->scratch));
        add_to_title(writer, buffer_str(&writer->scratch), text);
        return;
    }
    escape_html_text(writer->out, text);
    add_to_title(writer, text, text);
    if (writer->options.smart_punctuation)
        note_last_character(writer, text);
}

/* After a block that a call put in a paragraph, the next paragraph starts with its first word. */
static bool is_at_split(const Writer *writer) {
    return writer->paragraph.is_split && writer->paragraph.is_open &&
           writer->out->length == writer->paragraph.start + strlen("<p>") && !writer->span_count;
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

/* A link needs none, but brackets that stayed text get theirs back. */
static void write_label_space(Writer *writer, Str space) {
    if (!str_ends_with(written_since(writer, writer->first), STR("]")))
        return;
    writer->out->length--;
    write_literal(writer, space);
    put(writer, STR("]"));
}

static void write_placeholder(Writer *writer, const Placeholder *placeholder) {
    switch (placeholder->kind) {
    case PLACEHOLDER_NOTHING: break;
    case PLACEHOLDER_TARGET: /* of what was no link after all */
        writer->scratch.length = 0;
        write_decode_source(placeholder->source, &writer->scratch);
        write_literal(writer, buffer_str(&writer->scratch));
        break;
    case PLACEHOLDER_COMMENT:
        if (!writer->in_image)
            put(writer, placeholder->text);
        break;
    case PLACEHOLDER_LABEL_SPACE: write_label_space(writer, placeholder->source); break;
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
    } else {
        if (is_ordinary(writer) && !(text = write_plain(writer, text)).length)
            return;
        if (type == MD_TEXT_CODE)
            write_code_span(writer, text);
        else
            write_prose(writer, text);
    }
}

#include "search/plain.h"

#include "base/bytes.h"
#include "base/html.h"

enum {
    LONGEST_ENTITY = 40
};

typedef struct {
    Buffer *out;
    Str html;
    size_t at;
    bool in_heading;
    Buffer decoded;
} Reader;

typedef struct {
    Str name, id;
    bool is_end;
} Tag;

static bool is_blank(char byte) {
    return (unsigned char)byte <= ' ';
}

/* A field never starts with a space, and never has two in a row. */
static void append_space(Buffer *out) {
    if (out->length && !is_blank(out->data[out->length - 1]))
        buffer_append_byte(out, ' ');
}

static void append_spaced(Buffer *out, Str text) {
    for (size_t i = 0; i < text.length; i++) {
        if (is_blank(text.data[i]))
            append_space(out);
        else
            buffer_append_byte(out, text.data[i]);
    }
}

static void end_field(Buffer *out, char separator) {
    if (out->length && out->data[out->length - 1] == ' ')
        out->length--;
    buffer_append_byte(out, separator);
}

void plain_append_field(Buffer *out, Str text) {
    append_spaced(out, str_trim(text));
}

static void append_decoded(Reader *reader, Str text) {
    reader->decoded.length = 0;
    html_unescape(&reader->decoded, text);
    append_spaced(reader->out, buffer_str(&reader->decoded));
}

/* Copies up to the next tag or entity. */
static void read_text(Reader *reader) {
    const char *from = reader->html.data + reader->at;
    const char *end = reader->html.data + reader->html.length;
    char *to = buffer_reserve(reader->out, (size_t)(end - from));
    while (from < end && *from != '<' && *from != '&') {
        if (!is_blank(*from))
            *to++ = *from;
        else if (!is_blank(to[-1]))
            *to++ = ' ';
        from++;
        /* Ordinary prose goes through sixteen bytes at a time. */
        for (unsigned run = BYTES_WIDTH; run == BYTES_WIDTH && end - from >= BYTES_WIDTH;) {
            Bytes bytes = bytes_load(from), before = bytes_load(from - 1);
            Bytes stops = (bytes == '<') | (bytes == '&') | ((bytes >= 0) & (bytes < ' ')) |
                          ((bytes == ' ') & (before <= ' '));
            run = (unsigned)__builtin_ctz(bytes_mask(stops) | 1U << BYTES_WIDTH);
            memcpy(to, from, BYTES_WIDTH);
            to += run;
            from += run;
        }
    }
    reader->at = (size_t)(from - reader->html.data);
    reader->out->length = (size_t)(to - reader->out->data);
}

static void read_entity(Reader *reader) {
    Str rest = str_skip(reader->html, reader->at);
    size_t length = 1;
    while (length < rest.length && length < LONGEST_ENTITY &&
           (ascii_is_alphanumeric(rest.data[length]) || rest.data[length] == '#'))
        length++;
    length += length < rest.length && rest.data[length] == ';';
    append_decoded(reader, str_slice(rest, 0, length));
    reader->at += length;
}

static char peek(const Reader *reader) {
    return reader->at < reader->html.length ? reader->html.data[reader->at] : '>';
}

static void skip_blanks(Reader *reader) {
    while (is_blank(peek(reader)))
        reader->at++;
}

/* Reads up to a blank, the end of the tag or `stop`. */
static Str read_token(Reader *reader, char stop) {
    size_t start = reader->at;
    for (char c; (c = peek(reader)) != '>' && c != stop && !is_blank(c);)
        reader->at++;
    return str_slice(reader->html, start, reader->at);
}

static Str read_value(Reader *reader) {
    skip_blanks(reader);
    char quote = peek(reader);
    if (quote != '"' && quote != '\'')
        return read_token(reader, '>');
    Str rest = str_skip(reader->html, reader->at + 1);
    Str value = str_take_until(&rest, quote);
    reader->at = reader->html.length - rest.length;
    return value;
}

/* Starts after the "<". */
static Tag read_tag(Reader *reader) {
    Tag tag = {.is_end = peek(reader) == '/'};
    reader->at += tag.is_end;
    tag.name = read_token(reader, '/');
    for (skip_blanks(reader); peek(reader) != '>'; skip_blanks(reader)) {
        Str attribute = read_token(reader, '=');
        skip_blanks(reader);
        if (peek(reader) != '=')
            continue;
        reader->at++;
        Str value = read_value(reader);
        if (attribute.length == 2 && str_equal_ignoring_case(attribute, STR("id")))
            tag.id = value;
    }
    reader->at += reader->at < reader->html.length;
    return tag;
}

static bool is_among(Str name, const Str *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (name.length == names[i].length && str_equal_ignoring_case(name, names[i]))
            return true;
    return false;
}

/* Whether a word can run through the element's edge. */
static bool is_inline(Str name) {
    static const Str names[] = {
        STR_INIT("span"), STR_INIT("a"),    STR_INIT("code"), STR_INIT("em"),  STR_INIT("strong"),
        STR_INIT("b"),    STR_INIT("i"),    STR_INIT("u"),    STR_INIT("s"),   STR_INIT("del"),
        STR_INIT("ins"),  STR_INIT("mark"), STR_INIT("abbr"), STR_INIT("kbd"), STR_INIT("small"),
        STR_INIT("sub"),  STR_INIT("ruby"), STR_INIT("var"),  STR_INIT("wbr"),
    };
    return is_among(name, names, COUNT_OF(names));
}

/* Whether the element's content is no part of the prose. Ruby readings would split their words. */
static bool is_hidden(Str name) {
    static const Str names[] = {STR_INIT("script"), STR_INIT("style"), STR_INIT("template"),
                                STR_INIT("rt"), STR_INIT("rp")};
    return is_among(name, names, COUNT_OF(names));
}

static bool is_heading(Str name) {
    return name.length == 2 && ascii_lower(name.data[0]) == 'h' && name.data[1] >= '1' &&
           name.data[1] <= '6';
}

static void skip_past(Reader *reader, Str end) {
    size_t found = str_find(str_skip(reader->html, reader->at), end);
    reader->at = found == STR_NOT_FOUND ? reader->html.length : reader->at + found + end.length;
}

static void skip_element(Reader *reader, Str name) {
    /* A reading may leave out its end tag, and then runs to that of its <ruby>. */
    bool any_end = name.length == 2;
    while (reader->at < reader->html.length) {
        skip_past(reader, STR("</"));
        if (str_equal_ignoring_case(read_token(reader, '<'), name) || any_end)
            break;
    }
    skip_past(reader, STR(">"));
}

static void end_heading(Reader *reader) {
    if (reader->in_heading)
        end_field(reader->out, '\t');
    reader->in_heading = false;
}

static void start_heading(Reader *reader, Str id) {
    end_heading(reader);
    end_field(reader->out, '\n');
    append_decoded(reader, id);
    end_field(reader->out, '\t');
    reader->in_heading = true;
}

static void read_markup(Reader *reader) {
    reader->at++;
    char first = peek(reader);
    if (first == '!' || first == '?') {
        bool is_comment = str_starts_with(str_skip(reader->html, reader->at), STR("!--"));
        skip_past(reader, is_comment ? STR("-->") : STR(">"));
        return;
    }
    if (first != '/' && !ascii_is_letter(first)) {
        buffer_append_byte(reader->out, '<');
        return;
    }
    Tag tag = read_tag(reader);
    if (is_inline(tag.name))
        return;
    if (is_heading(tag.name) && tag.is_end)
        end_heading(reader);
    else if (is_heading(tag.name))
        start_heading(reader, tag.id);
    else if (is_hidden(tag.name) && !tag.is_end)
        skip_element(reader, tag.name);
    else
        append_space(reader->out);
}

void plain_from_html(Buffer *out, Str html) {
    Reader reader = {.out = out, .html = html};
    buffer_append(out, STR("\t\t"));
    while (reader.at < html.length) {
        if (html.data[reader.at] == '<')
            read_markup(&reader);
        else if (html.data[reader.at] == '&')
            read_entity(&reader);
        else
            read_text(&reader);
    }
    end_heading(&reader);
    end_field(out, '\n');
    buffer_finish(&reader.decoded);
}

PlainSection plain_take_section(Str *lines) {
    PlainSection section;
    section.id = str_take_until(lines, '\t');
    section.heading = str_take_until(lines, '\t');
    section.text = str_take_until(lines, '\n');
    return section;
}

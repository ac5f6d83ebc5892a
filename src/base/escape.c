#include "base/escape.h"

#include "base/bytes.h"

static inline bool is_special(char c, bool as_jinja) {
    return c == '&' || c == '<' || c == '>' || c == '"' || (as_jinja && c == '\'');
}

static inline unsigned special_mask(Bytes bytes, bool as_jinja) {
    Bytes special = (bytes == '&') | ((bytes | 2) == '>') | (bytes == '"');
    return bytes_mask(as_jinja ? special | (bytes == '\'') : special);
}

static inline char *put_entity(char *to, char c, bool as_jinja) {
    switch (c) {
    case '&': return mempcpy(to, "&amp;", 5);
    case '<': return mempcpy(to, "&lt;", 4);
    case '>': return mempcpy(to, "&gt;", 4);
    case '"': return as_jinja ? mempcpy(to, "&#34;", 5) : mempcpy(to, "&quot;", 6);
    default: return mempcpy(to, "&#39;", 5);
    }
}

/* Writes at most six bytes for each one read, and returns the end of what it wrote. */
static inline char *escape_run(char *to, const char *from, const char *end, bool as_jinja) {
    bool is_long = end - from >= BYTES_WIDTH;
    while (end - from >= BYTES_WIDTH) {
        Bytes bytes = bytes_load(from);
        unsigned mask = special_mask(bytes, as_jinja);
        memcpy(to, &bytes, BYTES_WIDTH);
        int plain = mask ? __builtin_ctz(mask) : BYTES_WIDTH;
        to += plain;
        from += plain;
        if (mask)
            to = put_entity(to, *from++, as_jinja);
    }
    /* What is left of a longer text is seldom special, and its last sixteen bytes show that. */
    if (is_long && !special_mask(bytes_load(end - BYTES_WIDTH), as_jinja)) {
        ptrdiff_t left = end - from;
        memcpy(to + left - BYTES_WIDTH, end - BYTES_WIDTH, BYTES_WIDTH);
        return to + left;
    }
    for (; from < end; from++) {
        if (is_special(*from, as_jinja))
            to = put_entity(to, *from, as_jinja);
        else
            *to++ = *from;
    }
    return to;
}

static inline void escape(Buffer *out, Str text, bool as_jinja) {
    const size_t longest_run = 4096;
    while (text.length) {
        size_t run = text.length < longest_run ? text.length : longest_run;
        char *start = buffer_reserve(out, run * 6);
        out->length += (size_t)(escape_run(start, text.data, text.data + run, as_jinja) - start);
        text = str_skip(text, run);
    }
}

void escape_html(Buffer *out, Str text) {
    escape(out, text, true);
}

void escape_html_text(Buffer *out, Str text) {
    escape(out, text, false);
}

void escape_url(Buffer *out, Str text, const char *keep) {
    char *start = buffer_reserve(out, text.length * 3), *to = start;
    for (size_t i = 0; i < text.length; i++) {
        char c = text.data[i];
        if (ascii_is_alphanumeric(c) || c == '-' || c == '.' || c == '_' || c == '~' ||
            (c && strchr(keep, c))) {
            *to++ = c;
        } else {
            *to++ = '%';
            *to++ = "0123456789ABCDEF"[(unsigned char)c >> 4];
            *to++ = "0123456789ABCDEF"[c & 15];
        }
    }
    out->length += (size_t)(to - start);
}

void unescape_url(Buffer *out, Str text) {
    char *start = buffer_reserve(out, text.length), *to = start;
    for (size_t i = 0; i < text.length; i++) {
        bool escaped = text.data[i] == '%' && i + 2 < text.length;
        int high = escaped ? ascii_hex_value(text.data[i + 1]) : -1;
        int low = escaped ? ascii_hex_value(text.data[i + 2]) : -1;
        if (high >= 0 && low >= 0) {
            *to++ = (char)(high << 4 | low);
            i += 2;
        } else {
            *to++ = text.data[i];
        }
    }
    out->length += (size_t)(to - start);
}

void escape_json(Buffer *out, Str text) {
    buffer_append_byte(out, '"');
    size_t copied = 0;
    for (size_t i = 0; i < text.length; i++) {
        unsigned char c = (unsigned char)text.data[i];
        if (c >= ' ' && c != '"' && c != '\\' && c != '<')
            continue;
        buffer_append(out, str_slice(text, copied, i));
        copied = i + 1;
        if (c == '"' || c == '\\' || c == '\n')
            buffer_append(out, (Str){(char[]){'\\', c == '\n' ? 'n' : (char)c}, 2});
        else
            buffer_format(out, "\\u%04x", c);
    }
    buffer_append(out, str_skip(text, copied));
    buffer_append_byte(out, '"');
}

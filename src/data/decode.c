#include "data/decode.h"

#include <errno.h>
#include <iconv.h>

#include "base/bytes.h"
#include "base/unicode.h"

enum {
    STRIDE = 4 * BYTES_WIDTH,
    LOOK_BACK = 3, /* the bytes before one that decide whether it is valid */
};

typedef unsigned char UnsignedBytes __attribute__((vector_size(BYTES_WIDTH)));

static UnsignedBytes load_unsigned(const char *from) {
    return (UnsignedBytes)bytes_load(from);
}

/* Lanes that are NUL, a carriage return or beyond ASCII have their top bit set. */
static Bytes unusual_lanes(const char *at) {
    Bytes bytes = bytes_load(at);
    return (bytes < 1) | (bytes == '\r');
}

/* Lanes that are NUL, a carriage return or not UTF-8 after the three bytes before them. */
static Bytes faulty_lanes(const char *at) {
    UnsignedBytes byte = load_unsigned(at), last = load_unsigned(at - 1);
    Bytes must_continue =
        (last >= 0xC0) | (load_unsigned(at - 2) >= 0xE0) | (load_unsigned(at - 3) >= 0xF0);
    Bytes continues = (byte & 0xC0) == 0x80;
    Bytes overlong = ((byte & 0xFE) == 0xC0) | ((last == 0xE0) & (byte < 0xA0)) |
                     ((last == 0xF0) & (byte < 0x90));
    Bytes surrogate = (last == 0xED) & (byte >= 0xA0);
    Bytes too_high = (byte >= 0xF5) | ((last == 0xF4) & (byte >= 0x90));
    return (must_continue ^ continues) | overlong | surrogate | too_high | (byte == 0) |
           (byte == '\r');
}

/* Checks STRIDE bytes, and reads LOOK_BACK bytes before them. */
static inline bool stride_is_clean(const char *at) {
    if (!(at[-1] & 0x80) && !bytes_mask(unusual_lanes(at) | unusual_lanes(at + 16) |
                                        unusual_lanes(at + 32) | unusual_lanes(at + 48)))
        return true;
    return !bytes_mask(faulty_lanes(at) | faulty_lanes(at + 16) | faulty_lanes(at + 32) |
                       faulty_lanes(at + 48));
}

/* The same for a stride that overhangs the text, which is taken to have spaces around it. */
static bool edge_is_clean(Str text, size_t at) {
    char padded[LOOK_BACK + STRIDE];
    size_t before = at ? LOOK_BACK : 0, left = text.length - at;
    memset(padded, ' ', sizeof padded);
    memcpy(padded + LOOK_BACK - before, text.data + at - before,
           before + (left < STRIDE ? left : STRIDE));
    return stride_is_clean(padded + LOOK_BACK);
}

/* Whether it is UTF-8 with no NUL and no carriage return, as nearly every file is. */
static bool is_clean(Str text) {
    if (text.length == 0)
        return true;
    if (!edge_is_clean(text, 0))
        return false;
    size_t at = STRIDE;
    for (; at + STRIDE <= text.length; at += STRIDE)
        if (!stride_is_clean(text.data + at))
            return false;
    return at > text.length || edge_is_clean(text, at);
}

static Str without_marks(Str text) {
    while (str_take_prefix(&text, STR("\xEF\xBB\xBF")))
        continue;
    return text;
}

/* A copy, followed by a NUL, in which "\r\n" and "\r" have become "\n". */
static Str copy_with_newlines(Arena *arena, Str text) {
    char *copy = arena_allocate(arena, text.length + 1), *end = copy;
    for (size_t at; (at = str_find_byte(text, '\r')) != STR_NOT_FOUND;) {
        end = mempcpy(end, text.data, at);
        *end++ = '\n';
        text = str_skip(text, at + 1);
        /* A file that was converted to CRLF twice has "\r\r\n". */
        if (!str_take_prefix(&text, STR("\n")))
            str_take_prefix(&text, STR("\r\n"));
    }
    if (text.length)
        end = mempcpy(end, text.data, text.length);
    *end = '\0';
    return (Str){copy, (size_t)(end - copy)};
}

/* Whether UTF-16 with its low bytes at offset `low` would be mostly ASCII, or, as text in other
 * scripts does, would have its line ends in the right places. */
static bool looks_like_utf16(Str bytes, size_t low) {
    size_t ascii = 0, line_ends = 0, stray_line_ends = 0;
    for (size_t i = 0; i + 1 < bytes.length; i += 2) {
        char first = bytes.data[i + low], second = bytes.data[i + 1 - low];
        bool ends_line = first == '\n' || first == '\r';
        ascii += first && !second;
        line_ends += ends_line && !second;
        stray_line_ends += (first == '\n' && second) || (second == '\n' && !first);
    }
    return ascii > bytes.length / 4 || (line_ends && ascii > 2 * stray_line_ends && ascii > 1);
}

/* The name of the UTF-16 or UTF-32 that `bytes` are in, or NULL. */
static const char *wide_encoding(Str bytes) {
    if (str_starts_with(bytes, STR("\xFF\xFE\0\0")))
        return "UTF-32LE";
    if (str_starts_with(bytes, STR("\0\0\xFE\xFF")))
        return "UTF-32BE";
    if (str_starts_with(bytes, STR("\xFF\xFE")))
        return "UTF-16LE";
    if (str_starts_with(bytes, STR("\xFE\xFF")))
        return "UTF-16BE";
    if (str_find_byte(bytes, '\0') == STR_NOT_FOUND || bytes.length % 2)
        return NULL;
    /* Read in the wrong order, ASCII is no longer ASCII, so at most one of these holds. */
    return looks_like_utf16(bytes, 0) ? "UTF-16LE" : looks_like_utf16(bytes, 1) ? "UTF-16BE" : NULL;
}

static bool open_converter(Str encoding, iconv_t *out) {
    char name[40];
    if (encoding.length == 0 || encoding.length >= sizeof name)
        return false;
    /* To iconv, an empty name is the locale's encoding and a slash starts options. */
    for (size_t i = 0; i < encoding.length; i++)
        if (!ascii_is_alphanumeric(encoding.data[i]) &&
            (!i || !ascii_is_one_of(encoding.data[i], "-_.")))
            return false;
    *(char *)mempcpy(name, encoding.data, encoding.length) = '\0';
    *out = iconv_open("UTF-8", str_equal_ignoring_case(encoding, STR("latin-1")) ? "latin1" : name);
    return (intptr_t)*out != -1;
}

bool decode_knows_encoding(Str encoding) {
    iconv_t converter;
    return open_converter(encoding, &converter) && iconv_close(converter) == 0;
}

/* Appends as much as is valid, and says whether that was all. */
static bool convert(iconv_t converter, Str bytes, Buffer *out) {
    char *next = (char *)bytes.data;
    size_t left = bytes.length;
    for (bool flushed = false; !flushed;) {
        size_t room = 2 * left + 16;
        char *end = buffer_reserve(out, room);
        flushed = left == 0; /* some encodings hold a letter back, in case an accent follows */
        size_t result = iconv(converter, flushed ? NULL : &next, &left, &end, &room);
        out->length = (size_t)(end - out->data);
        if (result == (size_t)-1 && errno != E2BIG)
            return false;
    }
    return true;
}

/* Places the error at the end of `valid`, the text before the fault. */
static bool locate_after(Arena *arena, Str path, Str valid, Diagnostic *error) {
    Str text = copy_with_newlines(arena, without_marks(valid));
    Str marked = ARENA_CONCAT(arena, text, STR("\uFFFD"));
    diagnostic_locate(error, path, marked, text.length);
    return false;
}

static bool transcode(Arena *arena, Str path, Str bytes, Str encoding, Str *out,
                      Diagnostic *error) {
    iconv_t converter;
    if (!open_converter(encoding, &converter)) {
        diagnostic_set(error, "this system cannot read the encoding `%.*s`", STR_ARG(encoding));
        diagnostic_place(error, path, 0, 0);
        return false;
    }
    Buffer text = {0};
    bool done = convert(converter, bytes, &text);
    iconv_close(converter);
    size_t valid = utf8_valid_prefix(buffer_str(&text)); /* iconv lets some things through */
    done = done && valid == text.length;
    if (done) {
        *out = copy_with_newlines(arena, without_marks(buffer_str(&text)));
    } else {
        diagnostic_set(error, "this file is not valid %.*s", STR_ARG(encoding));
        diagnostic_hint(error, "save it as UTF-8, or check `encoding` in site.yaml");
        locate_after(arena, path, (Str){text.data, valid}, error);
    }
    buffer_finish(&text);
    return done;
}

static bool names_utf8(Str encoding) {
    return encoding.length == 0 || str_equal_ignoring_case(encoding, STR("utf-8")) ||
           str_equal_ignoring_case(encoding, STR("utf8"));
}

bool decode_text(Arena *arena, Str path, Str bytes, Str encoding, Str *out, Diagnostic *error) {
    Str text = without_marks(bytes);
    if (is_clean(text)) {
        *out = text;
        return true;
    }
    bool is_marked = text.length < bytes.length;
    const char *wide = is_marked ? NULL : wide_encoding(bytes);
    if (wide)
        return transcode(arena, path, bytes, str_from(wide), out, error);
    size_t valid = utf8_valid_prefix(text);
    if (valid == text.length) {
        *out = copy_with_newlines(arena, text);
        return true;
    }
    if (!is_marked && !names_utf8(encoding))
        return transcode(arena, path, bytes, encoding, out, error);
    diagnostic_set(error, "this file is not valid UTF-8: it has the byte 0x%02X",
                   (unsigned char)text.data[valid]);
    if (is_marked)
        diagnostic_hint(error, "its byte order mark says UTF-8, which overrides `encoding`; "
                               "type this character again");
    else
        diagnostic_hint(error, "save it as UTF-8, or name its encoding in site.yaml, such as "
                               "`encoding: windows-1252`");
    return locate_after(arena, path, str_slice(text, 0, valid), error);
}

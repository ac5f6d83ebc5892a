/* UTF-8, and the forms of text in which names are compared. Categories and case mappings of single
 * characters come straight from libunistring. */
#pragma once

#include "base/arena.h"
#include "base/buffer.h"

enum {
    UNICODE_REPLACEMENT = 0xFFFD
};

/* The length of the longest prefix that is ASCII, and that is valid UTF-8. */
size_t utf8_ascii_prefix(Str text);
size_t utf8_valid_prefix(Str text);

static inline bool utf8_is_ascii(Str text) {
    return utf8_ascii_prefix(text) == text.length;
}

static inline bool utf8_is_continuation(char byte) {
    return (byte & 0xC0) == 0x80;
}

uint32_t utf8_next_wide(Str text, size_t *offset);

/* The code point at `*offset`, which moves past it. Invalid bytes read as U+FFFD. */
static inline uint32_t utf8_next(Str text, size_t *offset) {
    unsigned char first = (unsigned char)text.data[*offset];
    if (first >= 0x80)
        return utf8_next_wide(text, offset);
    ++*offset;
    return first;
}

/* Surrogates and numbers beyond Unicode are written as U+FFFD. */
void utf8_append(Buffer *out, uint32_t code_point);

/* The number of code points. */
size_t utf8_count(Str text);

/* The offset of code point number `index`, or the text's length if it has too few. */
size_t utf8_offset(Str text, size_t index);

/* Each returns `text` itself when it is ASCII and there is nothing to change. */
Str unicode_nfc(Arena *arena, Str text);
Str unicode_fold_case(Arena *arena, Str text);

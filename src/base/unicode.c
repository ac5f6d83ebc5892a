#include "base/unicode.h"

#include <stdlib.h>
#include <unicase.h>
#include <uninorm.h>
#include <unistr.h>

#include "base/bytes.h"

size_t utf8_ascii_prefix(Str text) {
    const size_t stride = 4 * BYTES_WIDTH;
    size_t at = 0;
    for (; text.length - at >= stride; at += stride) {
        const char *run = text.data + at;
        if (bytes_mask(bytes_load(run) | bytes_load(run + 16) | bytes_load(run + 32) |
                       bytes_load(run + 48)))
            break;
    }
    for (; text.length - at >= BYTES_WIDTH; at += BYTES_WIDTH) {
        unsigned mask = bytes_mask(bytes_load(text.data + at));
        if (mask)
            return at + (size_t)__builtin_ctz(mask);
    }
    while (at < text.length && !(text.data[at] & 0x80))
        at++;
    return at;
}

size_t utf8_valid_prefix(Str text) {
    const uint8_t *bytes = (const uint8_t *)text.data;
    size_t at = utf8_ascii_prefix(text);
    while (at < text.length) {
        size_t end = at;
        while (end < text.length && bytes[end] >= 0x80)
            end++;
        const uint8_t *invalid = u8_check(bytes + at, end - at);
        if (invalid)
            return (size_t)(invalid - bytes);
        at = end + utf8_ascii_prefix(str_skip(text, end));
    }
    return at;
}

uint32_t utf8_next_wide(Str text, size_t *offset) {
    ucs4_t code_point;
    const uint8_t *start = (const uint8_t *)text.data + *offset;
    *offset += (size_t)u8_mbtouc(&code_point, start, text.length - *offset);
    return code_point;
}

void utf8_append(Buffer *out, uint32_t code_point) {
    uint8_t *end = (uint8_t *)buffer_reserve(out, 4);
    int length = u8_uctomb(end, code_point, 4);
    out->length += (size_t)(length > 0 ? length : u8_uctomb(end, UNICODE_REPLACEMENT, 4));
}

size_t utf8_count(Str text) {
    size_t count = utf8_ascii_prefix(text);
    for (size_t i = count; i < text.length; i++)
        count += !utf8_is_continuation(text.data[i]);
    return count;
}

size_t utf8_offset(Str text, size_t index) {
    size_t at = utf8_ascii_prefix(str_slice(text, 0, index < text.length ? index : text.length));
    for (index -= at; at < text.length; at++)
        if (!utf8_is_continuation(text.data[at]) && index-- == 0)
            break;
    return at;
}

static Str adopt(Arena *arena, uint8_t *bytes, size_t length) {
    if (!bytes)
        memory_exhausted();
    Str copy = arena_copy(arena, (Str){(char *)bytes, length});
    free(bytes);
    return copy;
}

Str unicode_nfc(Arena *arena, Str text) {
    if (utf8_is_ascii(text))
        return text;
    size_t length = 0;
    uint8_t *bytes =
        u8_normalize(UNINORM_NFC, (const uint8_t *)text.data, text.length, NULL, &length);
    return adopt(arena, bytes, length);
}

Str unicode_fold_case(Arena *arena, Str text) {
    if (!utf8_is_ascii(text)) {
        size_t length = 0;
        uint8_t *bytes =
            u8_casefold((const uint8_t *)text.data, text.length, NULL, UNINORM_NFC, NULL, &length);
        return adopt(arena, bytes, length);
    }
    size_t at = 0;
    while (at < text.length && ascii_lower(text.data[at]) == text.data[at])
        at++;
    if (at == text.length)
        return text;
    char *lower = (char *)arena_copy(arena, text).data;
    for (; at < text.length; at++)
        lower[at] = ascii_lower(lower[at]);
    return (Str){lower, text.length};
}

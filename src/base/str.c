#include "base/str.h"

#include "base/memory.h"

int str_compare(Str a, Str b) {
    size_t shared = a.length < b.length ? a.length : b.length;
    int order = shared ? memcmp(a.data, b.data, shared) : 0;
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

bool str_equal_ignoring_case(Str a, Str b) {
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (ascii_lower(a.data[i]) != ascii_lower(b.data[i]))
            return false;
    return true;
}

static size_t offset_of(Str text, const char *found) {
    return found ? (size_t)(found - text.data) : STR_NOT_FOUND;
}

size_t str_find(Str text, Str needle) {
    if (needle.length == 0)
        return 0;
    if (needle.length > text.length)
        return STR_NOT_FOUND;
    return offset_of(text, memmem(text.data, text.length, needle.data, needle.length));
}

size_t str_find_byte(Str text, char byte) {
    return text.length ? offset_of(text, memchr(text.data, byte, text.length)) : STR_NOT_FOUND;
}

size_t str_find_last_byte(Str text, char byte) {
    return text.length ? offset_of(text, memrchr(text.data, byte, text.length)) : STR_NOT_FOUND;
}

Str str_trim_start(Str text) {
    while (text.length && ascii_is_space(text.data[0]))
        text = str_skip(text, 1);
    return text;
}

Str str_trim_end(Str text) {
    while (text.length && ascii_is_space(text.data[text.length - 1]))
        text.length--;
    return text;
}

Str str_trim(Str text) {
    return str_trim_end(str_trim_start(text));
}

bool str_take_prefix(Str *text, Str prefix) {
    if (!str_starts_with(*text, prefix))
        return false;
    *text = str_skip(*text, prefix.length);
    return true;
}

bool str_take_suffix(Str *text, Str suffix) {
    if (!str_ends_with(*text, suffix))
        return false;
    text->length -= suffix.length;
    return true;
}

Str str_take_until(Str *rest, char separator) {
    size_t at = str_find_byte(*rest, separator);
    Str piece = at == STR_NOT_FOUND ? *rest : str_slice(*rest, 0, at);
    *rest = str_skip(*rest, at == STR_NOT_FOUND ? rest->length : at + 1);
    return piece;
}

bool str_to_integer(Str text, int64_t *out) {
    bool negative = str_take_prefix(&text, STR("-"));
    if (!negative)
        str_take_prefix(&text, STR("+"));
    int64_t number = 0;
    for (size_t i = 0; i < text.length; i++) {
        int digit = text.data[i] - '0';
        if (!ascii_is_digit(text.data[i]) || __builtin_mul_overflow(number, 10, &number) ||
            __builtin_add_overflow(number, negative ? -digit : digit, &number))
            return false;
    }
    if (text.length)
        *out = number;
    return text.length > 0;
}

char *str_duplicate(Str text) {
    char *copy = memory_allocate(text.length + 1);
    if (text.length)
        memcpy(copy, text.data, text.length);
    copy[text.length] = '\0';
    return copy;
}

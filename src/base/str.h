/* A string is a pointer and a length. It borrows its bytes and need not end in NUL.
 * The zero value is the empty string. Everything here works on bytes and knows only ASCII. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *data;
    size_t length;
} Str;

#define STR(literal) ((Str){"" literal, sizeof(literal) - 1})
/* The same as an initialiser, for static tables. */
#define STR_INIT(literal)                                                                          \
    { "" literal, sizeof(literal) - 1 }
/* The arguments of printf's "%.*s". */
#define STR_ARG(text) (int)(text).length, (text).data ? (text).data : ""
#define STR_NOT_FOUND SIZE_MAX

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

static inline bool ascii_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_letter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static inline bool ascii_is_alphanumeric(char c) {
    return ascii_is_letter(c) || ascii_is_digit(c);
}

/* Unlike with strchr, NUL is none of them. */
static inline bool ascii_is_one_of(char c, const char *choices) {
    return c && strchr(choices, c);
}

static inline bool ascii_is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline char ascii_lower(char c) {
    return c >= 'A' && c <= 'Z' ? (char)(c | 0x20) : c;
}

/* The value of a hexadecimal digit, or -1. */
static inline int ascii_hex_value(char c) {
    if (ascii_is_digit(c))
        return c - '0';
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
}

/* NULL gives the empty string. */
static inline Str str_from(const char *text) {
    return (Str){text, text ? strlen(text) : 0};
}

/* Bytes [start, end), which must lie inside `text`. */
static inline Str str_slice(Str text, size_t start, size_t end) {
    return (Str){start ? text.data + start : text.data, end - start};
}

static inline Str str_between(const char *start, const char *end) {
    return (Str){start, (size_t)(end - start)};
}

/* Just past the last byte. `text` must point somewhere. */
static inline const char *str_end(Str text) {
    return text.data + text.length;
}

static inline Str str_skip(Str text, size_t count) {
    return str_slice(text, count, text.length);
}

static inline bool str_equal(Str a, Str b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}

static inline bool str_is(Str text, const char *other) {
    return str_equal(text, str_from(other));
}

static inline bool str_starts_with(Str text, Str prefix) {
    return text.length >= prefix.length && str_equal(str_slice(text, 0, prefix.length), prefix);
}

static inline bool str_ends_with(Str text, Str suffix) {
    return text.length >= suffix.length &&
           str_equal(str_skip(text, text.length - suffix.length), suffix);
}

/* Orders by bytes, which for UTF-8 is by code point. */
int str_compare(Str a, Str b);
bool str_equal_ignoring_case(Str a, Str b);

/* Offsets, or STR_NOT_FOUND. */
size_t str_find(Str text, Str needle);
size_t str_find_byte(Str text, char byte);
size_t str_find_last_byte(Str text, char byte);

static inline bool str_contains(Str text, Str needle) {
    return str_find(text, needle) != STR_NOT_FOUND;
}

Str str_trim(Str text);
Str str_trim_start(Str text);
Str str_trim_end(Str text);

/* Removes the prefix or suffix if it is there, and says whether it was. */
bool str_take_prefix(Str *text, Str prefix);
bool str_take_suffix(Str *text, Str suffix);

/* Removes and returns what precedes the next `separator`, or all that is left. */
Str str_take_until(Str *rest, char separator);

/* Reads an optional sign and decimal digits, and nothing else. False on overflow too. */
bool str_to_integer(Str text, int64_t *out);

/* A copy on the heap that ends in NUL, for the caller to free. */
char *str_duplicate(Str text);

#include "template/syntax/token.h"

#include <unictype.h>
#include <uniname.h>

#include "base/unicode.h"

static const struct {
    Str spelling;
    TokenKind kind;
} symbols[] = {
#define X(name, spelling) {STR_INIT(spelling), TOKEN_##name},
    TOKEN_SYMBOLS(X)
#undef X
};

const char *token_symbol(TokenKind kind) {
    return symbols[kind - symbols[0].kind].spelling.data;
}

static char byte_at(Str text, size_t offset) {
    return offset < text.length ? text.data[offset] : '\0';
}

/* ---- White space ---- */

static bool is_space(uint32_t c) {
    if (c < 0x80)
        return ascii_is_space((char)c) || (c >= 0x1C && c <= 0x1F);
    return uc_is_property_white_space(c);
}

size_t token_skip_space(Str text, size_t offset) {
    for (size_t next = offset; next < text.length && is_space(utf8_next(text, &next));)
        offset = next;
    return offset;
}

size_t token_skip_space_back(Str text, size_t floor, size_t offset) {
    while (offset > floor) {
        size_t start = offset - 1;
        while (start > floor && utf8_is_continuation(text.data[start]))
            start--;
        size_t next = start;
        if (!is_space(utf8_next(text, &next)))
            break;
        offset = start;
    }
    return offset;
}

/* ---- Numbers ---- */

static bool is_digit_of(char c, int base) {
    int digit = ascii_hex_value(c);
    return digit >= 0 && digit < base;
}

/* Passes over digits, each of which may have one underscore before it. */
static size_t skip_digits(Str text, size_t at, int base) {
    for (;;) {
        size_t digit = at + (byte_at(text, at) == '_');
        if (!is_digit_of(byte_at(text, digit), base))
            return at;
        at = digit + 1;
    }
}

/* The end of the float at `start`, or `start` if there is none: `a.0.1` holds two integers. */
static size_t float_end(Str text, size_t start) {
    if (start > 0 && text.data[start - 1] == '.')
        return start;
    size_t whole = skip_digits(text, start, 10), end = whole;
    if (byte_at(text, end) == '.' && ascii_is_digit(byte_at(text, end + 1)))
        end = skip_digits(text, end + 1, 10);
    if (ascii_lower(byte_at(text, end)) == 'e') {
        size_t digits = end + 1 + (byte_at(text, end + 1) == '+' || byte_at(text, end + 1) == '-');
        if (ascii_is_digit(byte_at(text, digits)))
            end = skip_digits(text, digits, 10);
    }
    return end == whole ? start : end;
}

static Value float_value(Str spelling) {
    Buffer digits = {0};
    for (size_t i = 0; i < spelling.length; i++)
        if (spelling.data[i] != '_')
            buffer_append_byte(&digits, spelling.data[i]);
    double number = strtod(buffer_terminated(&digits), NULL);
    buffer_finish(&digits);
    return value_float(number);
}

static bool read_integer(Str text, size_t start, Token *out, Diagnostic *error) {
    int base = 10;
    size_t digits = start, end = skip_digits(text, start, 10);
    if (text.data[start] == '0') {
        char letter = ascii_lower(byte_at(text, start + 1));
        base = letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 0;
        digits = start + 2;
        end = base ? skip_digits(text, digits, base) : digits;
        if (end == digits) /* only zeros may follow a zero */
            digits = end = skip_digits(text, start, 1);
    }
    out->kind = TOKEN_INTEGER;
    out->spelling = str_slice(text, start, end);
    int64_t number = 0;
    for (size_t i = digits; i < end; i++)
        if (text.data[i] != '_' &&
            (__builtin_mul_overflow(number, base, &number) ||
             __builtin_add_overflow(number, ascii_hex_value(text.data[i]), &number)))
            return diagnostic_fail(error, "this integer does not fit in 64 bits");
    out->value = value_integer(number);
    return true;
}

static bool read_number(Str text, size_t start, Token *out, Diagnostic *error) {
    size_t end = float_end(text, start);
    if (end == start)
        return read_integer(text, start, out, error);
    out->kind = TOKEN_FLOAT;
    out->spelling = str_slice(text, start, end);
    out->value = float_value(out->spelling);
    return true;
}

/* ---- Strings ---- */

/* The unescape functions start after the escape's letter, and move `rest` past the escape. */
static bool unescape_hexadecimal(Str *rest, char letter, Buffer *out, Diagnostic *error) {
    size_t count = letter == 'x' ? 2 : letter == 'u' ? 4 : 8;
    uint32_t code_point = 0;
    for (size_t i = 0; i < count; i++) {
        int digit = ascii_hex_value(byte_at(*rest, i));
        if (digit < 0)
            return diagnostic_fail(error, "`\\%c` in a string needs %zu hexadecimal digits", letter,
                                   count);
        code_point = code_point << 4 | (uint32_t)digit;
    }
    if (code_point > 0x10FFFF)
        return diagnostic_fail(error, "`\\U%08X` is beyond Unicode", code_point);
    utf8_append(out, code_point);
    *rest = str_skip(*rest, count);
    return true;
}

static bool unescape_named(Str *rest, Buffer *out, Diagnostic *error) {
    if (!str_take_prefix(rest, STR("{")) || str_find_byte(*rest, '}') == STR_NOT_FOUND)
        return diagnostic_fail(error, "`\\N` in a string needs a character's name in braces");
    Str name = str_take_until(rest, '}');
    char *terminated = str_duplicate(name);
    ucs4_t code_point = unicode_name_character(terminated);
    free(terminated);
    if (code_point == UNINAME_INVALID)
        return diagnostic_fail(error, "no character is named `%.*s`", STR_ARG(name));
    utf8_append(out, code_point);
    return true;
}

static void unescape_octal(Str *rest, char first, Buffer *out) {
    uint32_t code_point = (uint32_t)(first - '0');
    for (int i = 1; i < 3 && is_digit_of(byte_at(*rest, 0), 8); i++) {
        code_point = code_point * 8 + (uint32_t)(rest->data[0] - '0');
        *rest = str_skip(*rest, 1);
    }
    utf8_append(out, code_point);
}

/* `rest` starts after the backslash. */
static bool unescape(Str *rest, Str newline, Buffer *out, Diagnostic *error) {
    static const char letters[] = "\\'\"abfnrtv", meanings[] = "\\'\"\a\b\f\n\r\t\v";
    size_t width = 0;
    uint32_t c = utf8_next(*rest, &width);
    *rest = str_skip(*rest, width);
    const char *simple = c && c < 0x80 ? strchr(letters, (int)c) : NULL;
    if (c == 'x' || c == 'u' || c == 'U')
        return unescape_hexadecimal(rest, (char)c, out, error);
    if (c == 'N')
        return unescape_named(rest, out, error);
    if (simple)
        buffer_append_byte(out, meanings[simple - letters]);
    else if (c >= '0' && c <= '7')
        unescape_octal(rest, (char)c, out);
    else if (c >= 0x80) /* Jinja spells such a character out */
        buffer_format(out, c < 0x100 ? "\\x%02x" : c < 0x10000 ? "\\u%04x" : "\\U%08x", c);
    else if (c != '\n')
        buffer_append(out, (Str){(char[]){'\\', (char)c}, 2});
    else if (!str_is(newline, "\n"))
        buffer_format(out, "\\%.*s", STR_ARG(newline));
    return true;
}

static bool decode_string(Arena *arena, Str rest, Str newline, Value *out, Diagnostic *error) {
    Buffer decoded = {0};
    bool ok = true;
    while (ok && rest.length) {
        char c = rest.data[0];
        rest = str_skip(rest, 1);
        if (c == '\\')
            ok = unescape(&rest, newline, &decoded, error);
        else
            buffer_append(&decoded, c == '\n' ? newline : (Str){&c, 1});
    }
    *out = value_string(arena_copy(arena, buffer_str(&decoded)));
    buffer_finish(&decoded);
    return ok;
}

static bool read_string(Arena *arena, Str text, size_t start, Str newline, Token *out,
                        Diagnostic *error) {
    size_t end = start + 1;
    bool is_plain = true;
    for (; end < text.length && text.data[end] != text.data[start]; end++) {
        is_plain &= text.data[end] != '\\' && text.data[end] != '\n';
        end += text.data[end] == '\\';
    }
    if (end >= text.length)
        return diagnostic_fail(error, "this string is never closed");
    Str inside = str_slice(text, start + 1, end);
    out->kind = TOKEN_STRING;
    out->spelling = str_slice(text, start, end + 1);
    out->value = value_string(inside);
    return is_plain || decode_string(arena, inside, newline, &out->value, error);
}

/* ---- Names and symbols ---- */

static bool is_name_character(uint32_t c, bool is_first) {
    if (c < 0x80)
        return c == '_' || ascii_is_alphanumeric((char)c);
    return is_first ? uc_is_property_xid_start(c) : uc_is_property_xid_continue(c);
}

static bool read_name(Str text, size_t start, Token *out) {
    size_t end = start, next = start;
    while (next < text.length && is_name_character(utf8_next(text, &next), end == start))
        end = next;
    out->kind = TOKEN_NAME;
    out->spelling = str_slice(text, start, end);
    out->value = value_string(out->spelling);
    return end > start;
}

static bool read_symbol(Str rest, Token *out, Diagnostic *error) {
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (rest.data[0] == symbols[i].spelling.data[0] &&
            str_starts_with(rest, symbols[i].spelling)) {
            out->kind = symbols[i].kind;
            out->spelling = symbols[i].spelling;
            return true;
        }
    }
    size_t width = 0;
    uint32_t c = utf8_next(rest, &width);
    if (!uc_is_graph(c))
        return diagnostic_fail(error, "unexpected character U+%04X", c);
    diagnostic_set(error, "unexpected character `%.*s`", (int)width, rest.data);
    if (uc_is_property_quotation_mark(c))
        diagnostic_hint(error, "strings take straight quotes, \" or '");
    return false;
}

bool token_read(Arena *arena, Str text, size_t offset, Str newline, Token *out, Diagnostic *error) {
    char first = text.data[offset];
    *out = (Token){.offset = (uint32_t)offset};
    if (ascii_is_digit(first))
        return read_number(text, offset, out, error);
    if (first == '"' || first == '\'')
        return read_string(arena, text, offset, newline, out, error);
    return read_name(text, offset, out) || read_symbol(str_skip(text, offset), out, error);
}

#include "value/text.h"

#include <unictype.h>

#include "base/html.h"
#include "base/unicode.h"

bool character_is_space(uint32_t c) {
    if (c < 0x80)
        return ascii_is_space((char)c) || (c >= 0x1C && c <= 0x1F);
    return c == 0x85 || uc_is_general_category_withtable(c, UC_CATEGORY_MASK_Z);
}

bool character_is_letter(uint32_t c) {
    if (c < 0x80)
        return ascii_is_letter((char)c);
    return uc_is_general_category_withtable(c, UC_CATEGORY_MASK_L);
}

bool character_is_decimal(uint32_t c) {
    return c < 0x80 ? ascii_is_digit((char)c) : uc_decimal_value(c) >= 0;
}

bool character_is_digit(uint32_t c) {
    return uc_digit_value(c) >= 0;
}

/* Unicode gives these their numeric values in the Han database, which libunistring leaves out. */
static bool is_han_numeral(uint32_t c) {
    static const Str numerals =
        STR_INIT("㐅㒃㠪㭍一七万三九二五亖亿什仟仨伍佰億兆兩八六十千卄卅卌叁参"
                 "參叄四壱壹幺廾廿弌弍弎弐拾捌柒漆玖百肆萬貮貳贰阡陆陌陸零"
                 "\U00020001\U00020064\U000200E2\U00020121\U0002092A\U00020983\U0002098C\U0002099C"
                 "\U00020AEA\U00020AFD\U00020B19\U00022390\U00022998\U00023B1B\U0002626D");
    for (size_t at = 0; c >= 0x3400 && at < numerals.length;)
        if (utf8_next(numerals, &at) == c)
            return true;
    return false;
}

bool character_is_numeric(uint32_t c) {
    return uc_numeric_value(c).denominator != 0 || is_han_numeral(c);
}

bool character_is_alphanumeric(uint32_t c) {
    if (c < 0x80)
        return ascii_is_alphanumeric((char)c);
    return uc_is_general_category_withtable(c, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_N);
}

bool character_is_printable(uint32_t c) {
    if (c < 0x80)
        return c >= ' ' && c != 0x7F;
    return !uc_is_general_category_withtable(c, UC_CATEGORY_MASK_C | UC_CATEGORY_MASK_Z);
}

bool character_is_word(uint32_t c) {
    return c == '_' || character_is_alphanumeric(c);
}

uint32_t text_previous(Str text, size_t *offset) {
    while (--*offset > 0 && utf8_is_continuation(text.data[*offset]))
        continue;
    size_t at = *offset;
    return utf8_next(text, &at);
}

Str text_character_at(Str text, int64_t index) {
    size_t start = index < 0 ? text.length : utf8_offset(text, (size_t)index);
    for (; index < 0 && start > 0; index++)
        text_previous(text, &start);
    if (index < 0 || start == text.length)
        return STR("");
    size_t end = start;
    utf8_next(text, &end);
    return str_slice(text, start, end);
}

Str text_strip_spaces(Str text, Side sides) {
    size_t at = 0;
    while (sides & SIDE_START && text.length && character_is_space(utf8_next(text, &at))) {
        text = str_skip(text, at);
        at = 0;
    }
    at = text.length;
    while (sides & SIDE_END && text.length && character_is_space(text_previous(text, &at)))
        text.length = at;
    return text;
}

bool text_take_word(Str *rest, Str *word) {
    Str text = text_strip_spaces(*rest, SIDE_START);
    size_t end = 0;
    for (size_t next = 0; end < text.length && !character_is_space(utf8_next(text, &next));)
        end = next;
    *word = str_slice(text, 0, end);
    *rest = str_skip(text, end);
    return end > 0;
}

static bool ends_line(uint32_t c) {
    return (c >= '\n' && c <= '\r') || (c >= 0x1C && c <= 0x1E) || c == 0x85 || c == 0x2028 ||
           c == 0x2029;
}

Str text_take_line(Str *rest) {
    Str text = *rest;
    size_t end = 0, next = 0;
    while (end < text.length && !ends_line(utf8_next(text, &next)))
        end = next;
    *rest = str_skip(text, str_starts_with(str_skip(text, end), STR("\r\n")) ? next + 1 : next);
    return str_slice(text, 0, end);
}

/* The C library searches only forwards, so a long needle is sought in reversed copies of ever
 * longer tails of the text. */
static size_t find_last_long(Str text, Str needle) {
    for (size_t tail = 2 * needle.length;; tail *= 2) {
        tail = tail < text.length ? tail : text.length;
        char *reversed = memory_allocate(needle.length + tail);
        for (size_t i = 0; i < needle.length; i++)
            reversed[i] = needle.data[needle.length - 1 - i];
        for (size_t i = 0; i < tail; i++)
            reversed[needle.length + i] = text.data[text.length - 1 - i];
        size_t at = str_find((Str){reversed + needle.length, tail}, (Str){reversed, needle.length});
        free(reversed);
        if (at != STR_NOT_FOUND)
            return text.length - at - needle.length;
        if (tail == text.length)
            return STR_NOT_FOUND;
    }
}

size_t text_find_last(Str text, Str needle) {
    if (needle.length > text.length)
        return STR_NOT_FOUND;
    if (needle.length == 0)
        return text.length;
    return needle.length == 1 ? str_find_last_byte(text, needle.data[0])
                              : find_last_long(text, needle);
}

/* Drops the stretches from `opening` to `closing`, and returns how many there were. */
static size_t drop_between(Buffer *text, Str opening, Str closing) {
    Str rest = buffer_str(text);
    size_t count = 0;
    text->length = 0;
    for (size_t start; (start = str_find(rest, opening)) != STR_NOT_FOUND; count++) {
        Str inside = str_skip(rest, start + opening.length);
        size_t end = str_find(inside, closing);
        if (end == STR_NOT_FOUND)
            break;
        memmove(text->data + text->length, rest.data, start);
        text->length += start;
        rest = str_skip(inside, end + closing.length);
    }
    memmove(text->data + text->length, rest.data, rest.length);
    text->length += rest.length;
    return count;
}

/* Whether a character that starts with this byte could be white space beyond ASCII. */
static bool may_start_wide_space(unsigned char byte) {
    return byte == 0xC2 || (byte >= 0xE1 && byte <= 0xE3);
}

/* Leaves one space between words, and none at the ends. */
static void collapse_spaces(Buffer *text) {
    Str from = buffer_str(text);
    char *to = text->data;
    bool after_space = true;
    for (size_t at = 0; at < from.length;) {
        unsigned char byte = (unsigned char)from.data[at];
        size_t next = at++;
        bool is_space = byte == ' ';
        if (byte < ' ' || may_start_wide_space(byte)) {
            is_space = character_is_space(utf8_next(from, &next));
            at = is_space ? next : at;
            byte = is_space ? ' ' : byte;
        }
        *to = (char)byte;
        to += !(is_space & after_space);
        after_space = is_space;
    }
    text->length = (size_t)(to - text->data) - (after_space && to > text->data);
}

/* Python drops a reference to one of these, where a browser would keep it. */
static bool is_unwanted(uint32_t c) {
    return (c < ' ' && c != '\t' && c != '\n' && c != '\f' && c != '\r') || c == 0x7F ||
           uc_is_property_not_a_character(c);
}

bool text_unescape(Eval *eval, Str html, Value *out) {
    Buffer *text = &eval->scratch;
    size_t start = eval_text_start(eval);
    while (html.length) {
        /* A piece holds one reference at most, at its start. */
        size_t next = str_find_byte(str_skip(html, 1), '&'), first = text->length, second = first;
        Str piece = str_slice(html, 0, next == STR_NOT_FOUND ? html.length : next + 1);
        if (!eval_charge(eval, STEPS_PER_ENTITY + piece.length / BYTES_SEARCHED_PER_STEP))
            return false;
        html_unescape(text, piece);
        if (str_starts_with(piece, STR("&#")) &&
            is_unwanted(utf8_next(buffer_str(text), &second))) {
            memmove(text->data + first, text->data + second, text->length - second);
            text->length -= second - first;
        }
        html = str_skip(html, piece.length);
    }
    return eval_text_take(eval, start, VALUE_STRING, out);
}

bool text_strip_tags(Eval *eval, Str html, Value *out) {
    if (!eval_charge(eval, 8 + html.length / BYTES_WALKED_PER_STEP))
        return false;
    Buffer text = {0};
    buffer_reserve(&text, html.length);
    buffer_append(&text, html);
    size_t dropped = drop_between(&text, STR("<!--"), STR("-->"));
    dropped += drop_between(&text, STR("<"), STR(">"));
    collapse_spaces(&text);
    bool ok = eval_charge(eval, 2 * dropped) && text_unescape(eval, buffer_str(&text), out);
    buffer_finish(&text);
    return ok;
}

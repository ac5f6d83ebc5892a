#include "data/node.h"

#include <math.h>

/* YAML spells its words in three ways: "null", "Null" and "NULL". */
static bool is_word(Str text, const char *lower, const char *title, const char *upper) {
    return str_is(text, lower) || str_is(text, title) || str_is(text, upper);
}

bool node_is_null(const Node *node) {
    return node->kind == NODE_PLAIN && (node->text.length == 0 || str_is(node->text, "~") ||
                                        is_word(node->text, "null", "Null", "NULL"));
}

bool node_to_switch(const Node *node, bool *out) {
    static const Str words[] = {STR_INIT("false"), STR_INIT("true"), STR_INIT("no"),
                                STR_INIT("yes"),   STR_INIT("off"),  STR_INIT("on")};
    for (size_t i = 0; i < COUNT_OF(words) && node_is_scalar(node); i++) {
        if (str_equal_ignoring_case(node->text, words[i])) {
            *out = i % 2;
            return true;
        }
    }
    return false;
}

static bool read_digits(Str digits, int base, int64_t *out) {
    *out = 0;
    for (size_t i = 0; i < digits.length; i++) {
        int digit = ascii_hex_value(digits.data[i]);
        if (digit < 0 || digit >= base || __builtin_mul_overflow(*out, base, out) ||
            __builtin_add_overflow(*out, digit, out))
            return false;
    }
    return digits.length > 0;
}

static bool read_integer(Str text, int64_t *out) {
    if (str_take_prefix(&text, STR("0x")))
        return read_digits(text, 16, out);
    if (str_take_prefix(&text, STR("0o")))
        return read_digits(text, 8, out);
    return str_to_integer(text, out);
}

static size_t skip_digits(Str *text) {
    size_t count = 0;
    while (count < text->length && ascii_is_digit(text->data[count]))
        count++;
    *text = str_skip(*text, count);
    return count;
}

static void skip_sign(Str *text) {
    if (!str_take_prefix(text, STR("-")))
        str_take_prefix(text, STR("+"));
}

/* Digits alone are not one: an integer too large for 64 bits stays text, and keeps them all. */
static bool is_decimal_float(Str text) {
    skip_sign(&text);
    size_t digits = skip_digits(&text);
    bool has_point = str_take_prefix(&text, STR("."));
    if (digits + skip_digits(&text) == 0)
        return false;
    if (!str_take_prefix(&text, STR("e")) && !str_take_prefix(&text, STR("E")))
        return has_point && text.length == 0;
    skip_sign(&text);
    return skip_digits(&text) && text.length == 0;
}

static bool read_float(Arena *arena, Str text, double *out) {
    Str magnitude = text;
    skip_sign(&magnitude);
    if (is_word(magnitude, ".inf", ".Inf", ".INF")) {
        *out = text.data[0] == '-' ? -INFINITY : INFINITY;
        return true;
    }
    if (is_word(text, ".nan", ".NaN", ".NAN")) {
        *out = NAN;
        return true;
    }
    if (!is_decimal_float(text))
        return false;
    *out = strtod(arena_copy(arena, text).data, NULL);
    return isfinite(*out); /* 12e45678 is more likely a hash */
}

static Value plain_to_value(Arena *arena, const Node *node, const TimeZone *zone) {
    Str text = node->text;
    if (node_is_null(node))
        return value_none();
    if (is_word(text, "true", "True", "TRUE") || is_word(text, "false", "False", "FALSE"))
        return value_bool(text.length == 4);
    char first = text.data[0];
    if (!ascii_is_digit(first) && first != '-' && first != '+' && first != '.')
        return value_string(text);
    int64_t integer;
    double number;
    Date date;
    if (date_parse_iso(text, zone, &date))
        return value_date(arena_duplicate(arena, &date, sizeof date));
    if (read_integer(text, &integer))
        return value_integer(integer);
    return read_float(arena, text, &number) ? value_float(number) : value_string(text);
}

/* A key is text unless it is an integer that prints as it was written, so that keys which are
 * spelled differently, such as 1.1 and 1.10, never become one. */
static Value key_to_value(const Node *key) {
    Str digits = key->text;
    bool negative = str_take_prefix(&digits, STR("-"));
    int64_t integer;
    if (key->kind == NODE_PLAIN && digits.length && ascii_is_digit(digits.data[0]) &&
        (digits.data[0] != '0' || (digits.length == 1 && !negative)) &&
        str_to_integer(key->text, &integer))
        return value_integer(integer);
    return value_string(key->text);
}

Value node_to_value(Arena *arena, const Node *node, const TimeZone *zone) {
    if (node->kind == NODE_PLAIN)
        return plain_to_value(arena, node, zone);
    if (node->kind == NODE_QUOTED)
        return value_string(node->text);
    if (node->kind == NODE_LIST) {
        List *list = list_create(arena, node->count);
        for (size_t i = 0; i < node->count; i++)
            list_append(arena, list, node_to_value(arena, &node->items[i], zone));
        list->frozen = true;
        return value_list(list);
    }
    Dict *dict = dict_create(arena, node->count);
    for (size_t i = 0; i < node->count; i++)
        dict_set(arena, dict, key_to_value(node_key(node, i)),
                 node_to_value(arena, node_value(node, i), zone));
    dict->frozen = true;
    return value_dict(dict);
}

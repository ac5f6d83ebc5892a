/* Writes one value to a format specification. */
#include <float.h>
#include <math.h>

#include "base/unicode.h"
#include "value/format.h"
#include "value/number.h"
#include "value/print.h"
#include "value/text.h"

/* Appends `prefix` and `body`, padded. The alignment `=` pads between them. */
static bool write_padded(Eval *eval, Str prefix, Str body, const FormatSpec *spec, char usual) {
    char align = spec->align ? spec->align : usual;
    Str fill = spec->fill.length ? spec->fill : STR(" ");
    int64_t missing = spec->width ? spec->width - (int64_t)(prefix.length + utf8_count(body)) : 0;
    int64_t before = align == '>' ? missing : align == '^' ? missing / 2 : 0;
    int64_t between = align == '=' ? missing : 0;
    return eval_text_repeat(eval, fill, before) && eval_text_append(eval, prefix) &&
           eval_text_repeat(eval, fill, between) && eval_text_append(eval, body) &&
           eval_text_repeat(eval, fill, missing - before - between);
}

bool format_text(Eval *eval, Str text, const FormatSpec *spec) {
    if (spec->precision >= 0)
        text.length = utf8_offset(text, (size_t)spec->precision);
    return write_padded(eval, STR(""), text, spec, '<');
}

/* ---- Numbers ---- */

typedef struct {
    bool negative;
    Str base;           /* "0x" */
    Str whole, rest;    /* the digits before the point, and all that follows them */
    size_t group;       /* digits between separators */
    int64_t min_digits; /* of `whole` */
} Numeral;

static bool write_numeral(Eval *eval, const Numeral *numeral, const FormatSpec *spec) {
    char room[3];
    Str prefix = {room, 0};
    if (numeral->negative || spec->sign == '+' || spec->sign == ' ')
        room[prefix.length++] = numeral->negative ? '-' : spec->sign;
    for (size_t i = 0; i < numeral->base.length; i++)
        room[prefix.length++] = numeral->base.data[i];

    int64_t given = (int64_t)numeral->whole.length, group = (int64_t)numeral->group;
    int64_t digits = given > numeral->min_digits ? given : numeral->min_digits;
    if (spec->grouping && given && spec->align == '=' && str_is(spec->fill, "0")) {
        /* The zeros that pad it are grouped too. */
        int64_t width = spec->width - (int64_t)(prefix.length + numeral->rest.length);
        int64_t needed = width - (width - 1) / (group + 1);
        digits = needed > digits ? needed : digits;
    }
    if (!eval_afford_text(eval, (size_t)digits) || !eval_charge(eval, 4 + (size_t)digits / 2))
        return false;
    Buffer body = {0};
    for (int64_t left = digits; left > 0; left--) {
        buffer_append_byte(&body, left > given ? '0' : numeral->whole.data[given - left]);
        if (spec->grouping && left > 1 && (left - 1) % group == 0)
            buffer_append_byte(&body, spec->grouping);
    }
    buffer_append(&body, numeral->rest);
    bool ok = write_padded(eval, prefix, buffer_str(&body), spec, '>');
    buffer_finish(&body);
    return ok;
}

static bool format_character(Eval *eval, int64_t code_point, const FormatSpec *spec) {
    if (code_point < 0 || code_point > 0x10FFFF)
        return eval_fail(eval, "no character has the number %lld", (long long)code_point);
    Buffer text = {0};
    utf8_append(&text, (uint32_t)code_point);
    bool ok = write_padded(eval, STR(""), buffer_str(&text), spec, '>');
    buffer_finish(&text);
    return ok;
}

bool format_integer(Eval *eval, int64_t number, const FormatSpec *spec) {
    char type = spec->type, room[64], *end = room + sizeof room, *start = end;
    if (type == 'c')
        return format_character(eval, number, spec);
    unsigned base = type == 'b' ? 2 : type == 'o' ? 8 : type == 'x' || type == 'X' ? 16 : 10;
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do
        *--start = (type == 'X' ? "0123456789ABCDEF" : "0123456789abcdef")[rest % base];
    while (rest /= base);
    Numeral numeral = {
        .negative = number < 0,
        .base = {(char[]){'0', type}, spec->alternate && base != 10 ? 2 : 0},
        .whole = {start, (size_t)(end - start)},
        .group = base == 10 ? 3 : 4,
        .min_digits = spec->precision,
    };
    return write_numeral(eval, &numeral, spec);
}

/* Like `%g`, but turns to an exponent one digit sooner, to leave room for the `.0` that it adds. */
static void print_without_type(Buffer *out, double size, int precision, bool alternate) {
    precision += precision == 0;
    buffer_format(out, "%.*e", precision - 1, size);
    const char *exponent = strchr(out->data, 'e');
    if (exponent && strtol(exponent + 1, NULL, 10) == precision - 1) {
        Str suffix = {exponent, strlen(exponent)};
        Str digits = {out->data, out->length - suffix.length};
        while (!alternate && precision > 1 && str_take_suffix(&digits, STR("0")))
            continue;
        str_take_suffix(&digits, STR("."));
        memmove(out->data + digits.length, suffix.data, suffix.length);
        out->length = digits.length + suffix.length;
        return;
    }
    out->length = 0;
    buffer_format(out, alternate ? "%#.*g" : "%.*g", precision, size);
    if (!strpbrk(out->data, ".en"))
        buffer_append(out, STR(".0"));
}

static void print_magnitude(Buffer *out, double size, const FormatSpec *spec) {
    int precision = spec->precision < 0 ? 6 : (int)spec->precision;
    char type = ascii_lower(spec->type);
    if (!type && spec->precision < 0)
        float_print(out, size);
    else if (!type)
        print_without_type(out, size, precision, spec->alternate);
    else if (type == 'e')
        buffer_format(out, "%.*e", precision, size);
    else if (type == 'f' || type == '%')
        buffer_format(out, "%.*f", precision, type == '%' ? size * 100 : size);
    else
        buffer_format(out, spec->alternate ? "%#.*g" : "%.*g", precision, size);

    size_t whole = strspn(buffer_terminated(out), "0123456789");
    if (spec->alternate && whole && out->data[whole] != '.') {
        buffer_append_byte(out, '.');
        memmove(out->data + whole + 1, out->data + whole, out->length - 1 - whole);
        out->data[whole] = '.';
    }
    for (size_t i = 0; type != spec->type && i < out->length; i++)
        if (ascii_is_letter(out->data[i]))
            out->data[i] &= ~0x20;
    if (type == '%')
        buffer_append_byte(out, '%');
}

bool format_float(Eval *eval, double number, const FormatSpec *spec) {
    size_t places = spec->precision < 0 ? 0 : (size_t)spec->precision;
    bool is_modest = fabs(number) < 1e20 && (fabs(number) > 1e-20 || number == 0);
    if (!eval_afford_text(eval, places) ||
        !eval_charge(eval, (is_modest && spec->type ? 3 : 30) * STEPS_PER_PRINTF + 4 * places))
        return false;
    Buffer text = {0};
    print_magnitude(&text, fabs(number), spec);
    const char *digits = buffer_terminated(&text);
    size_t whole = strspn(digits, "0123456789");
    bool is_zero = whole && !ascii_is_digit(digits[strspn(digits, "0.")]);
    Numeral numeral = {
        .negative = signbit(number) && !isnan(number) && !(is_zero && spec->drops_negative_zero),
        .whole = {digits, whole},
        .rest = str_skip(buffer_str(&text), whole),
        .group = 3,
    };
    bool ok = write_numeral(eval, &numeral, spec);
    buffer_finish(&text);
    return ok;
}

bool format_date(Eval *eval, const Date *date, Str pattern) {
    if (!eval_charge(eval, 8 * pattern.length))
        return false;
    date_format(&eval->scratch, date, pattern, eval->language);
    return eval_check_room(eval, &eval->scratch, 0);
}

/* ---- Specifications ---- */

bool format_take_number(Str *rest, int64_t *out) {
    size_t count = 0;
    int64_t number = 0;
    for (; count < rest->length && ascii_is_digit(rest->data[count]); count++)
        number = number > INT32_MAX ? number : number * 10 + (rest->data[count] - '0');
    *rest = str_skip(*rest, count);
    if (count)
        *out = number;
    return count > 0;
}

/* Removes and returns the first character if it is one of `choices`, or else returns 0. */
static char take_one_of(Str *rest, const char *choices) {
    if (!rest->length || !rest->data[0] || !strchr(choices, rest->data[0]))
        return 0;
    *rest = str_skip(*rest, 1);
    return rest->data[-1];
}

static bool parse_spec(Str rest, bool is_number, FormatSpec *spec) {
    *spec = (FormatSpec){.precision = -1};
    Str first = text_character_at(rest, 0), after = str_skip(rest, first.length);
    spec->align = take_one_of(&after, "<>=^");
    if (spec->align) {
        spec->fill = first;
        rest = after;
    } else {
        spec->align = take_one_of(&rest, "<>=^");
    }
    spec->sign = take_one_of(&rest, "+- ");
    spec->drops_negative_zero = take_one_of(&rest, "z");
    spec->alternate = take_one_of(&rest, "#");
    if (!spec->fill.length && take_one_of(&rest, "0")) {
        spec->fill = STR("0");
        if (!spec->align && is_number)
            spec->align = '=';
    }
    format_take_number(&rest, &spec->width);
    spec->grouping = take_one_of(&rest, ",_");
    if (take_one_of(&rest, ".") && !format_take_number(&rest, &spec->precision))
        return false;
    spec->type = take_one_of(&rest, "sbcdoxXneEfFgG%");
    return rest.length == 0;
}

static bool has_type(const FormatSpec *spec, const char *types) {
    return !spec->type || strchr(types, spec->type);
}

static bool suits_text(const FormatSpec *spec) {
    return has_type(spec, "s") && !spec->sign && !spec->drops_negative_zero && !spec->alternate &&
           !spec->grouping && spec->align != '=';
}

static bool suits_integer(const FormatSpec *spec) {
    if (spec->precision >= 0 || spec->drops_negative_zero)
        return false;
    if (spec->type == 'c')
        return !spec->sign && !spec->alternate && !spec->grouping;
    return has_type(spec, spec->grouping == ',' ? "d" : spec->grouping ? "dboxX" : "dboxXn");
}

bool format_value(Eval *eval, Value value, Str text) {
    if (text.length == 0)
        return value_write(eval, value, false);
    if (value.kind == VALUE_DATE)
        return format_date(eval, value.date, text);
    if (value.kind == VALUE_UNDEFINED)
        return undefined_fail(eval, value);
    FormatSpec spec;
    if (parse_spec(text, value_is_number(value), &spec)) {
        if (value_is_text(value) && suits_text(&spec))
            return format_text(eval, value_str(value), &spec);
        if (value_is_integral(value) && suits_integer(&spec))
            return format_integer(eval, value.integer, &spec);
        if (value.kind == VALUE_FLOAT
                ? has_type(&spec, spec.grouping ? "eEfFgG%" : "eEfFgG%n")
                : value_is_integral(value) && spec.type && has_type(&spec, "eEfFgG%"))
            return format_float(eval, value_to_double(value), &spec);
    }
    return eval_fail(eval, "%s is not a format for %s", value_cite(eval, value_string(text)),
                     value_describe(eval, value));
}

bool format_convert(Eval *eval, Value value, char conversion, Value *out) {
    if (conversion == 's') {
        if (!value_to_text(eval, value, out))
            return false;
        out->kind = VALUE_STRING;
        return true;
    }
    size_t start = eval_text_start(eval);
    if (!value_repr(eval, value, &eval->scratch) || !eval_text_take(eval, start, VALUE_STRING, out))
        return false;
    if (conversion == 'r')
        return true;
    print_in_ascii(&eval->scratch, value_str(*out));
    return eval_text_take(eval, start, VALUE_STRING, out);
}

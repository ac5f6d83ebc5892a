#include "value/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <unictype.h>

#include "base/unicode.h"
#include "value/arithmetic.h"
#include "value/print.h"
#include "value/text.h"

bool float_truncate(Eval *eval, double number, int64_t *out) {
    if (float_to_integer(number, out))
        return true;
    if (isfinite(number))
        return arithmetic_overflow(eval);
    return eval_fail(eval, "cannot make an integer of `%s`", isnan(number) ? "nan" : "inf");
}

/* ---- Printing ---- */

/* A positive number as digits * 10^exponent. */
typedef struct {
    int64_t digits;
    int exponent;
} Decimal;

/* Most floats in templates are short decimals. Up to fifteen digits and their power of ten are
 * exact as floats, so if their quotient is the number then they are what reads back as it. */
static bool find_short_decimal(double number, Decimal *out) {
    double scale = 1;
    for (int places = 0; places <= DBL_DIG && number * scale < 1e15; places++) {
        int64_t digits = llrint(number * scale);
        if ((double)digits / scale == number) {
            *out = (Decimal){digits, -places};
            return true;
        }
        scale *= 10;
    }
    return false;
}

static bool reads_back(Decimal decimal, double number) {
    char text[48];
    snprintf(text, sizeof text, "%llde%d", (long long)decimal.digits, decimal.exponent);
    return strtod(text, NULL) == number;
}

static Decimal find_long_decimal(double number) {
    for (int count = isnormal(number) ? DBL_DIG : 1;; count++) {
        char text[48], *at = text;
        snprintf(text, sizeof text, "%.*e", count - 1, number);
        Decimal decimal = {0};
        for (; *at != 'e'; at++)
            if (ascii_is_digit(*at))
                decimal.digits = decimal.digits * 10 + (*at - '0');
        decimal.exponent = (int)strtol(at + 1, NULL, 10) - (count - 1);
        if (count == DBL_DECIMAL_DIG || reads_back(decimal, number))
            return decimal;
        /* Above a power of two the floats are twice as far apart, so more reads back as it. */
        int power;
        decimal.digits++;
        if (frexp(number, &power) == 0.5 && reads_back(decimal, number))
            return decimal;
    }
}

static void print_decimal(Buffer *out, Decimal decimal) {
    for (; decimal.digits && decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.exponent++;
    char room[20], *end = room + sizeof room, *start = end;
    do
        *--start = (char)('0' + decimal.digits % 10);
    while (decimal.digits /= 10);
    Str digits = {start, (size_t)(end - start)};
    int point = (int)digits.length + decimal.exponent;
    if (point > 16 || point < -3) {
        buffer_format(out, "%c%s%.*se%+03d", *start, digits.length > 1 ? "." : "",
                      STR_ARG(str_skip(digits, 1)), point - 1);
    } else if (point <= 0) {
        buffer_append(out, (Str){"0.000", (size_t)(2 - point)});
        buffer_append(out, digits);
    } else if (decimal.exponent >= 0) {
        buffer_append(out, digits);
        buffer_append_repeated(out, '0', (size_t)decimal.exponent);
        buffer_append(out, STR(".0"));
    } else {
        buffer_append(out, str_slice(digits, 0, (size_t)point));
        buffer_append_byte(out, '.');
        buffer_append(out, str_skip(digits, (size_t)point));
    }
}

size_t float_print(Buffer *out, double number) {
    if (signbit(number) && !isnan(number))
        buffer_append_byte(out, '-');
    if (!isfinite(number)) {
        buffer_append(out, isnan(number) ? STR("nan") : STR("inf"));
        return 1;
    }
    Decimal decimal;
    bool is_short = find_short_decimal(fabs(number), &decimal);
    print_decimal(out, is_short ? decimal : find_long_decimal(fabs(number)));
    return is_short ? 6 : 16 * STEPS_PER_PRINTF;
}

/* ---- Reading ---- */

/* Trims the text, and spells it in lower-case ASCII. What has no such spelling becomes `?`. */
static void spell_in_ascii(Buffer *out, Str text) {
    for (size_t at = 0; at < text.length;) {
        uint32_t c = utf8_next(text, &at);
        if (c >= 0x80)
            c = character_is_space(c)     ? ' '
                : character_is_decimal(c) ? '0' + uc_decimal_value(c)
                                          : 0;
        buffer_append_byte(out, c ? ascii_lower((char)c) : '?');
    }
}

static bool take_sign(Str *text) {
    return !str_take_prefix(text, STR("+")) && str_take_prefix(text, STR("-"));
}

/* Takes a prefix such as `0x` if it suits the base, and returns the base. */
static int64_t take_base(Str *text, int64_t base) {
    static const struct {
        Str prefix;
        int base;
    } prefixes[] = {{STR_INIT("0x"), 16}, {STR_INIT("0o"), 8}, {STR_INIT("0b"), 2}};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if ((base == 0 || base == prefixes[i].base) && str_take_prefix(text, prefixes[i].prefix)) {
            str_take_prefix(text, STR("_"));
            return prefixes[i].base;
        }
    }
    /* With no base given, a number that starts with 0 can only be zero. */
    return base ? base : str_starts_with(*text, STR("0")) ? 1 : 10;
}

static NumberReading read_ascii_integer(Str text, int64_t base, int64_t *out) {
    bool negative = take_sign(&text), overflowed = false, after_digit = false;
    base = take_base(&text, base);
    *out = 0;
    for (size_t i = 0; i < text.length; i++) {
        char c = text.data[i];
        if (c == '_' && after_digit) {
            after_digit = false;
            continue;
        }
        int digit = ascii_is_digit(c) ? c - '0' : ascii_is_letter(c) ? c - 'a' + 10 : 36;
        if (digit >= base)
            return NUMBER_INVALID;
        overflowed |= __builtin_mul_overflow(*out, base, out);
        overflowed |= __builtin_add_overflow(*out, negative ? -digit : digit, out);
        after_digit = true;
    }
    return !after_digit ? NUMBER_INVALID : overflowed ? NUMBER_TOO_LARGE : NUMBER_READ;
}

NumberReading integer_read(Str text, int64_t base, int64_t *out) {
    if (base < 0 || base == 1 || base > 36)
        return NUMBER_INVALID;
    Buffer ascii = {0};
    spell_in_ascii(&ascii, text);
    NumberReading reading = read_ascii_integer(str_trim(buffer_str(&ascii)), base, out);
    buffer_finish(&ascii);
    return reading;
}

bool float_read(Str text, double *out) {
    Buffer ascii = {0};
    spell_in_ascii(&ascii, text);
    char *start = buffer_terminated(&ascii), *to = start, *end;
    text = str_trim(buffer_str(&ascii));
    /* strtod takes more than Python does: hexadecimal, and "nan(...)". */
    bool ok = text.length && !strpbrk(start, "x(");
    for (size_t i = 0; ok && i < text.length; i++) {
        if (text.data[i] != '_')
            *to++ = text.data[i];
        else
            ok = to > start && ascii_is_digit(to[-1]) && ascii_is_digit(text.data[i + 1]);
    }
    *to = '\0';
    *out = strtod(start, &end);
    ok = ok && end == to;
    buffer_finish(&ascii);
    return ok;
}

static bool fail_not_a_number(Eval *eval, Value value, const char *what) {
    if (!value_is_text(value))
        return argument_fail(eval, value, what, "a number");
    return eval_fail(eval, "%s must be a number, not %s", what, value_cite(eval, value));
}

bool value_to_integer(Eval *eval, Value value, const char *what, int64_t *out) {
    *out = value.integer;
    if (value_is_number(value))
        return value.kind != VALUE_FLOAT || float_truncate(eval, value.number, out);
    if (!value_is_text(value) || integer_read(value_str(value), 10, out) != NUMBER_READ)
        return fail_not_a_number(eval, value, what);
    return eval_charge(eval, value.length);
}

bool value_to_float(Eval *eval, Value value, const char *what, double *out) {
    *out = value_to_double(value);
    if (value_is_number(value))
        return true;
    if (!value_is_text(value) || !float_read(value_str(value), out))
        return fail_not_a_number(eval, value, what);
    return eval_charge(eval, STEPS_PER_PRINTF + value.length);
}

/* ---- Rounding ---- */

static bool round_integer(Eval *eval, int64_t number, int64_t digits, Value *out) {
    uint64_t unit = 1, size = number < 0 ? -(uint64_t)number : (uint64_t)number;
    if (digits < -19)
        size = 0;
    else
        for (; digits < 0; digits++)
            unit *= 10;
    uint64_t units = size / unit, rest = size % unit;
    units += rest > unit - rest || (rest == unit - rest && units % 2);
    int64_t rounded;
    if (__builtin_mul_overflow(units * unit, number < 0 ? -1 : 1, &rounded))
        return arithmetic_overflow(eval);
    *out = value_integer(rounded);
    return true;
}

/* printf rounds the exact value correctly, so it does the work. */
static double round_float(double number, int digits) {
    char text[2 * DBL_MAX_10_EXP + 64];
    if (digits >= 0) {
        snprintf(text, sizeof text, "%.*f", digits, number);
        return strtod(text, NULL);
    }
    int kept = snprintf(text, sizeof text, "%.0f", trunc(fabs(number))) + digits;
    if (kept > 0) {
        snprintf(text, sizeof text, "%.*e", kept - 1, number);
        return strtod(text, NULL);
    }
    snprintf(text, sizeof text, "1e%d", -digits);
    double unit = strtod(text, NULL);
    return copysign(fabs(number) > unit / 2 ? unit : 0, number);
}

bool number_round(Eval *eval, Value number, int64_t digits, Value *out) {
    if (number.kind != VALUE_FLOAT)
        return round_integer(eval, number.integer, digits, out);
    double x = number.number;
    if (digits == 0 || digits > DBL_MAX_10_EXP + DBL_DIG || !isfinite(x)) {
        *out = value_float(digits ? x : nearbyint(x));
        return true;
    }
    *out = value_float(digits < -DBL_MAX_10_EXP ? 0 * x : round_float(x, (int)digits));
    if (!isfinite(out->number))
        return eval_fail(eval, "the result is too large for a float");
    return eval_charge(eval, (fabs(x) < 1e20 && digits < 20 ? 3 : 50) * STEPS_PER_PRINTF);
}

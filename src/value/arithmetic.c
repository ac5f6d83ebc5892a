#include "value/arithmetic.h"

#include <math.h>

#include "value/duration.h"
#include "value/format.h"
#include "value/iterate.h"
#include "value/number.h"
#include "value/print.h"
#include "value/undefined.h"

bool arithmetic_overflow(Eval *eval) {
    return eval_fail(eval, "the result overflows an integer of 64 bits");
}

static bool fail_operands(Eval *eval, const char *symbol, Value a, Value b) {
    if (a.kind == VALUE_UNDEFINED || b.kind == VALUE_UNDEFINED)
        return undefined_fail(eval, a.kind == VALUE_UNDEFINED ? a : b);
    diagnostic_set(eval->error, "cannot use `%s` on %s and %s", symbol, value_describe(eval, a),
                   value_describe(eval, b));
    if (symbol[0] == '+' && (value_is_text(a) || value_is_text(b)))
        diagnostic_hint(eval->error, "`~` joins any two values as text");
    return false;
}

static bool are_integers(Value a, Value b) {
    return value_is_integral(a) && value_is_integral(b);
}

static bool are_numbers(Value a, Value b) {
    return value_is_number(a) && value_is_number(b);
}

static bool give_float(double number, Value *out) {
    *out = value_float(number);
    return true;
}

static bool give_integer(Eval *eval, bool overflowed, const int64_t *integer, Value *out) {
    if (overflowed)
        return arithmetic_overflow(eval);
    *out = value_integer(*integer);
    return true;
}

/* Markup can be added to whatever is text or HTML. */
static bool joins_markup(const Eval *eval, Value markup, Value other) {
    return markup.kind == VALUE_MARKUP && (value_is_text(other) || value_acts_as_html(eval, other));
}

/* `a + microseconds`, where `a` is a date or a duration. */
static bool add_time(Eval *eval, Value a, int64_t microseconds, Value *out) {
    if (a.kind == VALUE_DATE)
        return duration_move_date(eval, a.date, microseconds, out);
    return duration_create(eval, duration_microseconds(a) + microseconds, out);
}

static bool takes_duration(Value a, Value b) {
    return (a.kind == VALUE_DATE || value_is_duration(a)) && value_is_duration(b);
}

bool value_add_general(Eval *eval, Value a, Value b, Value *out) {
    int64_t sum;
    if (are_integers(a, b))
        return give_integer(eval, __builtin_add_overflow(a.integer, b.integer, &sum), &sum, out);
    if (are_numbers(a, b))
        return give_float(value_to_double(a) + value_to_double(b), out);
    Value parts[] = {a, b};
    if (value_is_text(a) && value_is_text(b))
        return value_concatenate(eval, parts, 2, true, out);
    if (joins_markup(eval, a, b) || (a.kind != VALUE_UNDEFINED && joins_markup(eval, b, a)))
        return value_escape(eval, a, &parts[0]) && value_escape(eval, b, &parts[1]) &&
               value_concatenate(eval, parts, 2, true, out);
    if ((value_is_list(a) && value_is_list(b)) || (a.kind == VALUE_TUPLE && b.kind == VALUE_TUPLE))
        return value_join_lists(eval, a, b, out);
    if (takes_duration(a, b))
        return add_time(eval, a, duration_microseconds(b), out);
    if (takes_duration(b, a))
        return add_time(eval, b, duration_microseconds(a), out);
    return fail_operands(eval, "+", a, b);
}

bool value_subtract_general(Eval *eval, Value a, Value b, Value *out) {
    int64_t rest;
    if (are_integers(a, b))
        return give_integer(eval, __builtin_sub_overflow(a.integer, b.integer, &rest), &rest, out);
    if (are_numbers(a, b))
        return give_float(value_to_double(a) - value_to_double(b), out);
    if (a.kind == VALUE_DATE && b.kind == VALUE_DATE)
        return duration_between(eval, b.date, a.date, out);
    if (takes_duration(a, b))
        return add_time(eval, a, -duration_microseconds(b), out);
    fail_operands(eval, "-", a, b);
    if (value_is_indexed(a) && value_is_indexed(b))
        diagnostic_hint(eval->error, "`a|reject('in', b)` gives the items of `a` that `b` lacks");
    return false;
}

static bool is_repeatable(Value value) {
    return value_is_text(value) || value_is_list(value) || value.kind == VALUE_TUPLE;
}

static bool repeat(Eval *eval, Value value, int64_t times, Value *out) {
    if (value_is_text(value)) {
        size_t start = eval_text_start(eval);
        return eval_text_repeat(eval, value_str(value), times) &&
               eval_text_take(eval, start, value.kind, out);
    }
    const List *items;
    size_t total;
    if (!value_items(eval, value, &items))
        return false;
    if (__builtin_mul_overflow(items->count, times < 0 ? 0 : times, &total))
        total = SIZE_MAX;
    if (!eval_afford_items(eval, total))
        return false;
    List *list = list_create(eval->arena, total);
    for (; list->count < total; list->count += items->count)
        memcpy(list->items + list->count, items->items, items->count * sizeof(Value));
    *out = value.kind == VALUE_TUPLE ? value_tuple(list) : value_list(list);
    return true;
}

/* Applies an operator to durations by way of their microseconds. `b` may be a number. */
static bool scale_time(Eval *eval, bool (*operate)(Eval *, Value, Value, Value *), Value a, Value b,
                       Value *out) {
    bool gives_ratio = value_is_duration(b) && operate != value_modulo_general;
    if (value_is_duration(b))
        b = value_integer(duration_microseconds(b));
    if (!operate(eval, value_integer(duration_microseconds(a)), b, out))
        return false;
    if (gives_ratio)
        return true;
    int64_t microseconds = out->integer;
    return (out->kind != VALUE_FLOAT ||
            float_truncate(eval, nearbyint(out->number), &microseconds)) &&
           duration_create(eval, microseconds, out);
}

bool value_multiply(Eval *eval, Value a, Value b, Value *out) {
    int64_t product;
    if (are_integers(a, b))
        return give_integer(eval, __builtin_mul_overflow(a.integer, b.integer, &product), &product,
                            out);
    if (are_numbers(a, b))
        return give_float(value_to_double(a) * value_to_double(b), out);
    if (is_repeatable(a) && value_is_integral(b))
        return repeat(eval, a, b.integer, out);
    if (is_repeatable(b) && value_is_integral(a))
        return repeat(eval, b, a.integer, out);
    if (value_is_duration(a) && value_is_number(b))
        return scale_time(eval, value_multiply, a, b, out);
    if (value_is_duration(b) && value_is_number(a))
        return scale_time(eval, value_multiply, b, a, out);
    return fail_operands(eval, "*", a, b);
}

static bool check_division(Eval *eval, const char *symbol, Value a, Value b) {
    if (!are_numbers(a, b))
        return fail_operands(eval, symbol, a, b);
    if (value_to_double(b) == 0)
        return eval_fail(eval, "division by zero");
    /* A remainder is found one bit of the quotient at a time. */
    bool is_long = symbol[0] == '%' || symbol[1];
    return !is_long || fabs(value_to_double(a)) < 0x1p64 * fabs(value_to_double(b)) ||
           eval_charge(eval, 50 * STEPS_PER_PRINTF);
}

static bool is_exact_as_float(int64_t integer) {
    return integer >= -(INT64_C(1) << 53) && integer <= INT64_C(1) << 53;
}

bool value_divide(Eval *eval, Value a, Value b, Value *out) {
    if (value_is_duration(a) && (value_is_duration(b) || value_is_number(b)))
        return scale_time(eval, value_divide, a, b, out);
    if (!check_division(eval, "/", a, b))
        return false;
    if (are_integers(a, b) && !(is_exact_as_float(a.integer) && is_exact_as_float(b.integer)))
        return give_float((double)((long double)a.integer / (long double)b.integer), out);
    return give_float(value_to_double(a) / value_to_double(b), out);
}

/* Whether C's remainder has the wrong sign: Python's has the divisor's. */
static bool needs_wrapping(double remainder, double divisor) {
    return remainder != 0 && (remainder < 0) != (divisor < 0);
}

bool value_floor_divide(Eval *eval, Value a, Value b, Value *out) {
    if (value_is_duration(a) && (value_is_duration(b) || value_is_integral(b)))
        return scale_time(eval, value_floor_divide, a, b, out);
    if (!check_division(eval, "//", a, b))
        return false;
    if (are_integers(a, b)) {
        if (b.integer == -1)
            return value_negate(eval, a, out);
        bool wraps = needs_wrapping((double)(a.integer % b.integer), (double)b.integer);
        *out = value_integer(a.integer / b.integer - wraps);
        return true;
    }
    double x = value_to_double(a), y = value_to_double(b), remainder = fmod(x, y);
    double quotient = (x - remainder) / y - needs_wrapping(remainder, y);
    if (quotient == 0)
        return give_float(copysign(0, x / y), out);
    double whole = floor(quotient);
    return give_float(quotient - whole > 0.5 ? whole + 1 : whole, out);
}

bool value_modulo_general(Eval *eval, Value a, Value b, Value *out) {
    if (value_is_text(a))
        return format_percent(eval, a, b, out);
    if (value_is_duration(a) && value_is_duration(b))
        return scale_time(eval, value_modulo_general, a, b, out);
    if (!check_division(eval, "%", a, b))
        return false;
    if (are_integers(a, b)) {
        int64_t remainder = b.integer == -1 ? 0 : a.integer % b.integer;
        bool wraps = needs_wrapping((double)remainder, (double)b.integer);
        *out = value_integer(wraps ? remainder + b.integer : remainder);
        return true;
    }
    double y = value_to_double(b), remainder = fmod(value_to_double(a), y);
    if (remainder == 0)
        return give_float(copysign(0, y), out);
    return give_float(needs_wrapping(remainder, y) ? remainder + y : remainder, out);
}

static bool integer_power(Eval *eval, int64_t base, int64_t exponent, Value *out) {
    int64_t result = 1;
    bool overflowed = false;
    for (; exponent && !overflowed; exponent /= 2) {
        if (exponent % 2)
            overflowed = __builtin_mul_overflow(result, base, &result);
        if (exponent > 1)
            overflowed |= __builtin_mul_overflow(base, base, &base);
    }
    return give_integer(eval, overflowed, &result, out);
}

bool value_power(Eval *eval, Value a, Value b, Value *out) {
    if (!are_numbers(a, b))
        return fail_operands(eval, "**", a, b);
    if (are_integers(a, b) && b.integer >= 0)
        return integer_power(eval, a.integer, b.integer, out);
    double base = value_to_double(a), exponent = value_to_double(b), result = pow(base, exponent);
    if (isfinite(result) || !isfinite(base) || !isfinite(exponent))
        return give_float(result, out);
    if (base == 0)
        return eval_fail(eval, "zero cannot be raised to a negative power");
    if (isnan(result))
        return eval_fail(eval, "a negative number cannot be raised to a fractional power");
    return eval_fail(eval, "the result is too large for a float");
}

bool value_negate(Eval *eval, Value a, Value *out) {
    if (a.kind == VALUE_FLOAT)
        return give_float(-a.number, out);
    if (value_is_duration(a))
        return duration_create(eval, -duration_microseconds(a), out);
    if (!value_is_integral(a))
        return argument_fail(eval, a, "what follows `-`", "a number");
    return value_subtract_general(eval, value_integer(0), a, out);
}

bool value_positive(Eval *eval, Value a, Value *out) {
    if (!value_is_number(a) && !value_is_duration(a))
        return argument_fail(eval, a, "what follows `+`", "a number");
    *out = a.kind == VALUE_BOOL ? value_integer(a.integer) : a;
    return true;
}

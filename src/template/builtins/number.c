/* Filters that take or make numbers. */
#include <math.h>

#include "template/builtins/tables.h"
#include "value/arithmetic.h"
#include "value/compare.h"
#include "value/duration.h"
#include "value/number.h"
#include "value/print.h"

static bool filter_abs(Eval *eval, const Arguments *arguments, Value *out) {
    Value number;
    if (!arguments_take(eval, arguments, "abs", 1, 1, &number))
        return false;
    if (value_is_duration(number))
        return duration_create(eval, llabs(duration_microseconds(number)), out);
    if (!value_is_number(number))
        return argument_fail(eval, number, "what `abs` is given", "a number");
    return (signbit(value_to_double(number)) ? value_negate : value_positive)(eval, number, out);
}

/* `*is_number` says whether there is one to be had from `value`. */
static bool try_float(Eval *eval, Value value, double *out, bool *is_number) {
    if (value.kind == VALUE_UNDEFINED)
        return undefined_fail(eval, value);
    *out = value_to_double(value);
    *is_number = value_is_text(value) ? float_read(value_str(value), out) : value_is_number(value);
    return !value_is_text(value) || eval_charge(eval, STEPS_PER_PRINTF + value.length);
}

static bool filter_float(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[2] = {[1] = value_float(0)};
    double number;
    bool is_number;
    if (!ARGUMENTS_BIND(eval, arguments, "float", 1, given, "value", "default") ||
        !try_float(eval, given[0], &number, &is_number))
        return false;
    *out = is_number ? value_float(number) : given[1];
    return true;
}

static bool filter_int(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[] = {[1] = value_integer(0), value_integer(10)};
    if (!ARGUMENTS_BIND(eval, arguments, "int", 1, given, "value", "default", "base"))
        return false;
    Value value = given[0];
    if (value_is_integral(value))
        return value_positive(eval, value, out);
    *out = value_integer(0);
    if (value_is_text(value) && value_is_integral(given[2])) {
        NumberReading reading = integer_read(value_str(value), given[2].integer, &out->integer);
        if (reading != NUMBER_INVALID)
            return reading == NUMBER_READ ? eval_charge(eval, 4 + value.length)
                                          : arithmetic_overflow(eval);
    }
    double number;
    bool is_number;
    if (!try_float(eval, value, &number, &is_number))
        return false;
    if (is_number && !isnan(number))
        return float_truncate(eval, number, &out->integer);
    *out = given[1];
    return true;
}

/* `whole * 10 ** exponent`, rounded once. Floats hold only the first few powers of ten exactly. */
static double shift_point(Eval *eval, double whole, int64_t exponent) {
    return strtod(arena_format(eval->arena, "%.0fe%d", whole, (int)exponent).data, NULL);
}

static bool round_toward(Eval *eval, double (*direction)(double), Value number, Value places,
                         Value *out) {
    const int64_t most_exact_places = 22;
    if (!value_is_number(places))
        return argument_fail(eval, places, "the precision for `round`", "an integer");
    bool has_places = value_is_integral(places) && places.integer >= 0;
    double x = value_to_double(number), scale = pow(10, value_to_double(places));
    if (has_places && value_is_integral(number)) {
        *out = value_float(x);
    } else if (has_places && places.integer > most_exact_places && isfinite(x * scale)) {
        double whole = direction(x * shift_point(eval, 1, places.integer)) + 0.0;
        *out = value_float(shift_point(eval, whole, -places.integer));
        return eval_charge(eval, 50 * STEPS_PER_PRINTF);
    } else {
        *out = value_float(direction(x * scale) / scale + 0.0);
    }
    return isfinite(out->number) ||
           eval_fail(eval, "cannot round %s to that precision", value_cite(eval, number));
}

static bool filter_round(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[] = {[1] = value_integer(0), value_string(STR("common"))};
    if (!ARGUMENTS_BIND(eval, arguments, "round", 1, given, "value", "precision", "method"))
        return false;
    Value number = given[0], places = given[1];
    bool is_jingoo = value_is_text(places) && arguments->count == 2 && !arguments->named_count;
    Str method;
    if (!argument_text(eval, is_jingoo ? places : given[2], "the method for `round`", &method))
        return false;
    if (is_jingoo)
        places = value_integer(0);
    if (!value_is_number(number))
        return argument_fail(eval, number, "what `round` rounds", "a number");
    if (str_is(method, "ceil") || str_is(method, "floor"))
        return round_toward(eval, str_is(method, "ceil") ? ceil : floor, number, places, out);
    if (!str_is(method, "common"))
        return eval_fail(eval, "the method for `round` must be `common`, `ceil` or `floor`");
    int64_t digits = 0;
    if (places.kind != VALUE_NONE)
        return argument_integer(eval, places, "the precision for `round`", &digits) &&
               number_round(eval, number, digits, out);
    *out = value_integer(0);
    return number_round(eval, number, 0, &number) &&
           value_to_integer(eval, number, "what `round` rounds", &out->integer);
}

static bool filter_filesizeformat(Eval *eval, const Arguments *arguments, Value *out) {
    static const char prefixes[] = "KMGTPEZY";
    Value given[2] = {[1] = value_bool(false)};
    double size;
    bool binary;
    if (!ARGUMENTS_BIND(eval, arguments, "filesizeformat", 1, given, "value", "binary") ||
        !value_to_float(eval, given[0], "the size for `filesizeformat`", &size) ||
        !value_truth(eval, given[1], &binary))
        return false;
    if (size == -INFINITY)
        return eval_fail(eval, "`-inf` is not a size");
    double base = binary ? 1024 : 1000;
    Str text;
    if (size < base) {
        text = arena_format(eval->arena, "%.0f Byte%s", trunc(size) + 0.0, size == 1 ? "" : "s");
    } else {
        long double unit = base * base;
        size_t i = 0;
        for (; prefixes[i + 1] && !(size < unit); i++)
            unit *= base;
        text = arena_format(eval->arena, "%.1f %c%sB", fabs(base * size / (double)unit),
                            i == 0 && !binary ? 'k' : prefixes[i], binary ? "i" : "");
    }
    *out = value_string(text);
    return eval_charge(eval, 8 * text.length);
}

const Native number_filters[] = {
    NATIVE("abs", filter_abs),     NATIVE("filesizeformat", filter_filesizeformat),
    NATIVE("float", filter_float), NATIVE("int", filter_int),
    NATIVE("round", filter_round), NATIVES_END,
};

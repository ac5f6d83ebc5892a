/* The methods and properties of integers and floats. */
#include <float.h>
#include <math.h>

#include "value/arithmetic.h"
#include "value/bytes.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/methods.h"
#include "value/number.h"
#include "value/print.h"

static bool itself(Eval *eval, const MethodCall *call, Value *out) {
    return value_positive(eval, call->self, out);
}

static bool constant(Eval *eval, const MethodCall *call, Value *out) {
    (void)eval;
    *out =
        call->self.kind == VALUE_FLOAT ? value_float(call->variant) : value_integer(call->variant);
    return true;
}

static bool as_integer_ratio(Eval *eval, const MethodCall *call, Value *out) {
    int64_t numerator = call->self.integer, denominator = 1;
    if (call->self.kind == VALUE_FLOAT) {
        double scaled = call->self.number;
        for (; isfinite(scaled) && scaled != floor(scaled); scaled *= 2)
            if (__builtin_mul_overflow(denominator, 2, &denominator))
                return arithmetic_overflow(eval);
        if (!float_truncate(eval, scaled, &numerator))
            return false;
    }
    *out = value_pair(eval->arena, value_integer(numerator), value_integer(denominator));
    return true;
}

const Method number_methods[] = {
    {STR_INIT("real"), itself, .flags = METHOD_PROPERTY},
    {STR_INIT("imag"), constant, .flags = METHOD_PROPERTY, .variant = 0},
    {STR_INIT("conjugate"), itself},
    {STR_INIT("as_integer_ratio"), as_integer_ratio},
    {.run = NULL},
};

enum {
    BITS_NEEDED,
    BITS_SET,
};

static bool count_bits(Eval *eval, const MethodCall *call, Value *out) {
    (void)eval;
    int64_t number = call->self.integer;
    *out = value_integer(0);
    for (uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number; rest; rest /= 2)
        out->integer += call->variant == BITS_NEEDED || rest % 2;
    return true;
}

/* Binds `(first, byteorder="big", *, signed=false)`. */
static bool bind_layout(Eval *eval, const MethodCall *call, const char *first, size_t required,
                        Value *value, bool *is_big, bool *is_signed) {
    Value given[] = {*value, value_string(STR("big")), value_bool(false)};
    Str order;
    if (call->count > 2)
        return eval_fail(eval, "`%s` takes `signed` by name only", call->name);
    if (!ARGUMENTS_BIND(eval, call->arguments, call->name, required, given, first, "byteorder",
                        "signed") ||
        !argument_text(eval, given[1], "`byteorder`", &order) ||
        !value_truth(eval, given[2], is_signed))
        return false;
    *value = given[0];
    *is_big = str_is(order, "big");
    return *is_big || str_is(order, "little") ||
           eval_fail(eval, "`byteorder` must be `big` or `little`");
}

static bool to_bytes(Eval *eval, const MethodCall *call, Value *out) {
    Value given = value_integer(1);
    bool is_big, is_signed;
    int64_t length, rest = call->self.integer;
    if (!bind_layout(eval, call, "length", 0, &given, &is_big, &is_signed) ||
        !argument_integer(eval, given, "`length`", &length))
        return false;
    if (length < 0)
        return eval_fail(eval, "`length` cannot be negative");
    if (!eval_afford_text(eval, (size_t)length) || !eval_charge(eval, (size_t)length / 4))
        return false;
    char *bytes = arena_allocate(eval->arena, (size_t)length);
    bool top_bit = rest < 0;
    for (int64_t i = 0; i < length; i++, rest >>= 8) {
        bytes[is_big ? length - 1 - i : i] = (char)(rest & 0xFF);
        top_bit = rest & 0x80;
    }
    *out = bytes_create(eval->arena, (Str){bytes, (size_t)length});
    return rest == (is_signed && top_bit ? -1 : 0) ||
           eval_fail(eval, "the integer does not fit in so few bytes");
}

static bool from_bytes(Eval *eval, const MethodCall *call, Value *out) {
    Value given = value_none();
    bool is_big, is_signed;
    const List *bytes;
    if (!bind_layout(eval, call, "bytes", 1, &given, &is_big, &is_signed))
        return false;
    if (value_is_text(given))
        return argument_fail(eval, given, "the first argument of `from_bytes`", "bytes");
    if (!value_items(eval, given, &bytes) || !eval_charge(eval, bytes->count))
        return false;
    int64_t number = 0;
    for (uint32_t i = 0; i < bytes->count; i++) {
        Value byte = bytes->items[is_big ? i : bytes->count - 1 - i];
        if (!value_is_integral(byte) || byte.integer < 0 || byte.integer > 0xFF)
            return eval_fail(eval, "a byte is an integer from 0 to 255");
        if (i == 0 && is_signed && byte.integer >= 0x80)
            number = -1;
        if (__builtin_mul_overflow(number, 256, &number))
            return arithmetic_overflow(eval);
        number += byte.integer;
    }
    *out = call->self.kind == VALUE_BOOL ? value_bool(number) : value_integer(number);
    return true;
}

const Method integer_methods[] = {
    {STR_INIT("numerator"), itself, .flags = METHOD_PROPERTY},
    {STR_INIT("denominator"), constant, .flags = METHOD_PROPERTY, .variant = 1},
    {STR_INIT("bit_length"), count_bits, .variant = BITS_NEEDED},
    {STR_INIT("bit_count"), count_bits, .variant = BITS_SET},
    {STR_INIT("to_bytes"), to_bytes, .flags = METHOD_BINDS},
    {STR_INIT("from_bytes"), from_bytes, .flags = METHOD_BINDS},
    {.run = NULL},
};

static bool is_integer(Eval *eval, const MethodCall *call, Value *out) {
    (void)eval;
    *out = value_bool(isfinite(call->self.number) && call->self.number == floor(call->self.number));
    return true;
}

static bool to_hex(Eval *eval, const MethodCall *call, Value *out) {
    double number = call->self.number;
    if (!isfinite(number))
        return value_to_text(eval, call->self, out);
    *out = value_string(arena_format(eval->arena, "%.*a", number ? DBL_MANT_DIG / 4 : 1, number));
    return eval_charge(eval, 2 * STEPS_PER_PRINTF);
}

static bool from_hex(Eval *eval, const MethodCall *call, Value *out) {
    Str text;
    if (!method_text(eval, call, 0, &text) || !eval_charge(eval, STEPS_PER_PRINTF + text.length))
        return false;
    text = str_trim(text);
    *out = value_float(0);
    if (float_read(text, &out->number) && !ascii_is_digit(text.data[text.length - 1]) &&
        !isfinite(out->number))
        return true;
    Str sign = str_slice(text, 0, text.length && (text.data[0] == '-' || text.data[0] == '+'));
    Str digits = str_skip(text, sign.length);
    if (!str_take_prefix(&digits, STR("0x")))
        str_take_prefix(&digits, STR("0X"));
    Str spelt = ARENA_CONCAT(eval->arena, sign, STR("0x"), digits);
    char *end;
    out->number = strtod(spelt.data, &end);
    return (end == spelt.data + spelt.length && isfinite(out->number)) ||
           eval_fail(eval, "%s is not a hexadecimal float", value_cite(eval, call->at[0]));
}

const Method float_methods[] = {
    {STR_INIT("is_integer"), is_integer},
    {STR_INIT("hex"), to_hex},
    {STR_INIT("fromhex"), from_hex, 1, 1},
    {.run = NULL},
};

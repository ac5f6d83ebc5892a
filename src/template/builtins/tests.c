/* What may follow `is`. */
#include "template/builtins/tables.h"
#include "value/arithmetic.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/print.h"
#include "value/text.h"
#include "value/view.h"

/* Defines a test that takes no argument and cannot fail, as a condition on `value`. */
#define SIMPLE_TEST(name, condition)                                                               \
    static bool test_##name(Eval *eval, const Arguments *arguments, Value *out) {                  \
        Value value;                                                                               \
        if (!ARGUMENTS_BIND(eval, arguments, #name, 1, &value, "value"))                           \
            return false;                                                                          \
        *out = value_bool(condition);                                                              \
        return true;                                                                               \
    }

/* Whether it has both a length and items to look up. */
static bool is_sequence(const Eval *eval, Value value) {
    if (value.kind == VALUE_UNDEFINED)
        return undefined_mode(eval, value) != UNDEFINED_STRICT;
    return value_is_iterable(value) && !value_has_type(value, &view_type);
}

static bool is_callable(Value value) {
    return value.kind == VALUE_UNDEFINED ||
           (value.kind == VALUE_OBJECT && value.object->type->call);
}

SIMPLE_TEST(defined, value.kind != VALUE_UNDEFINED)
SIMPLE_TEST(undefined, value.kind == VALUE_UNDEFINED)
SIMPLE_TEST(none, value.kind == VALUE_NONE)
SIMPLE_TEST(boolean, value.kind == VALUE_BOOL)
SIMPLE_TEST(false, value.kind == VALUE_BOOL && !value.integer)
SIMPLE_TEST(true, value.kind == VALUE_BOOL && value.integer)
SIMPLE_TEST(integer, value.kind == VALUE_INTEGER)
SIMPLE_TEST(float, value.kind == VALUE_FLOAT)
SIMPLE_TEST(number, value_is_number(value))
SIMPLE_TEST(string, value_is_text(value))
SIMPLE_TEST(mapping, value_is_mapping(value))
SIMPLE_TEST(sequence, is_sequence(eval, value))
SIMPLE_TEST(callable, is_callable(value))
SIMPLE_TEST(escaped, value_acts_as_html(eval, value))

static bool give(bool truth, Value *out) {
    *out = value_bool(truth);
    return true;
}

/* Whatever has a length counts, as `loop` does. */
static bool test_iterable(Eval *eval, const Arguments *arguments, Value *out) {
    Value value;
    return ARGUMENTS_BIND(eval, arguments, "iterable", 1, &value, "value") &&
           undefined_tolerate(eval, value) &&
           give(value_is_iterable(value) ||
                    (value.kind == VALUE_OBJECT && value.object->type->length),
                out);
}

static bool leaves(Eval *eval, Value value, Value divisor, int remainder, Value *out) {
    bool equal;
    return value_modulo(eval, value, divisor, &value) &&
           value_equal(eval, value, value_integer(remainder), &equal) && give(equal, out);
}

static bool test_odd(Eval *eval, const Arguments *arguments, Value *out) {
    return ARGUMENTS_BIND(eval, arguments, "odd", 1, out, "value") &&
           leaves(eval, *out, value_integer(2), 1, out);
}

static bool test_even(Eval *eval, const Arguments *arguments, Value *out) {
    return ARGUMENTS_BIND(eval, arguments, "even", 1, out, "value") &&
           leaves(eval, *out, value_integer(2), 0, out);
}

static bool test_divisibleby(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[2];
    return ARGUMENTS_BIND(eval, arguments, "divisibleby", 2, given, "value", "num") &&
           leaves(eval, given[0], given[1], 0, out);
}

static bool is_in_case(Eval *eval, const Arguments *arguments, const char *name, LetterCase wanted,
                       Value *out) {
    Str text;
    return ARGUMENTS_BIND(eval, arguments, name, 1, out, "value") &&
           value_to_str(eval, *out, &text) &&
           eval_charge(eval, text.length / BYTES_DECODED_PER_STEP) &&
           give(text_is_in_case(text, wanted), out);
}

static bool test_lower(Eval *eval, const Arguments *arguments, Value *out) {
    return is_in_case(eval, arguments, "lower", CASE_LOWER, out);
}

static bool test_upper(Eval *eval, const Arguments *arguments, Value *out) {
    return is_in_case(eval, arguments, "upper", CASE_UPPER, out);
}

static bool names_builtin(Eval *eval, const Arguments *arguments, const char *name,
                          BuiltinKind kind, Value *out) {
    Value value;
    return ARGUMENTS_BIND(eval, arguments, name, 1, &value, "value") &&
           value_check_key(eval, value) &&
           give(value_is_text(value) && builtins_find(eval->builtins, kind, value_str(value)), out);
}

static bool test_filter(Eval *eval, const Arguments *arguments, Value *out) {
    return names_builtin(eval, arguments, "filter", BUILTIN_FILTER, out);
}

static bool test_test(Eval *eval, const Arguments *arguments, Value *out) {
    return names_builtin(eval, arguments, "test", BUILTIN_TEST, out);
}

static bool test_sameas(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[2];
    return ARGUMENTS_BIND(eval, arguments, "sameas", 2, given, "value", "other") &&
           eval_charge(eval, given[0].length / BYTES_SCANNED_PER_STEP) &&
           give(value_same(given[0], given[1]), out);
}

static bool test_in(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[2];
    bool found;
    return ARGUMENTS_BIND(eval, arguments, "in", 2, given, "value", "seq") &&
           value_contains(eval, given[1], given[0], &found) && give(found, out);
}

static bool compare(Eval *eval, const Arguments *arguments, const char *name, Comparison comparison,
                    Value *out) {
    Value given[2];
    bool holds;
    return arguments_take(eval, arguments, name, 2, 2, given) &&
           value_compare(eval, comparison, given[0], given[1], &holds) && give(holds, out);
}

#define COMPARING_TEST(name, comparison)                                                           \
    static bool test_##name(Eval *eval, const Arguments *arguments, Value *out) {                  \
        return compare(eval, arguments, #name, comparison, out);                                   \
    }

COMPARING_TEST(eq, COMPARE_EQUAL)
COMPARING_TEST(ne, COMPARE_NOT_EQUAL)
COMPARING_TEST(lt, COMPARE_LESS)
COMPARING_TEST(le, COMPARE_LESS_OR_EQUAL)
COMPARING_TEST(gt, COMPARE_GREATER)
COMPARING_TEST(ge, COMPARE_GREATER_OR_EQUAL)

const Native jinja_tests[] = {
    NATIVE("boolean", test_boolean),
    NATIVE("callable", test_callable),
    NATIVE("defined", test_defined),
    NATIVE("divisibleby", test_divisibleby),
    NATIVE("escaped", test_escaped),
    NATIVE("even", test_even),
    NATIVE("false", test_false),
    NATIVE("filter", test_filter),
    NATIVE("float", test_float),
    NATIVE("in", test_in),
    NATIVE("integer", test_integer),
    NATIVE("iterable", test_iterable),
    NATIVE("lower", test_lower),
    NATIVE("mapping", test_mapping),
    NATIVE("none", test_none),
    NATIVE("number", test_number),
    NATIVE("odd", test_odd),
    NATIVE("sameas", test_sameas),
    NATIVE("sequence", test_sequence),
    NATIVE("string", test_string),
    NATIVE("test", test_test),
    NATIVE("true", test_true),
    NATIVE("undefined", test_undefined),
    NATIVE("upper", test_upper),
    NATIVE("eq", test_eq),
    NATIVE("equalto", test_eq),
    NATIVE("==", test_eq),
    NATIVE("ne", test_ne),
    NATIVE("!=", test_ne),
    NATIVE("lt", test_lt),
    NATIVE("lessthan", test_lt),
    NATIVE("<", test_lt),
    NATIVE("le", test_le),
    NATIVE("<=", test_le),
    NATIVE("gt", test_gt),
    NATIVE("greaterthan", test_gt),
    NATIVE(">", test_gt),
    NATIVE("ge", test_ge),
    NATIVE(">=", test_ge),
    NATIVES_END,
};

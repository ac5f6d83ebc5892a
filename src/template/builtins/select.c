/* Filters that choose: between values, among a value's attributes, and from a sequence by applying
 * another filter, a test or a function to each item. */
#include "template/builtins/getter.h"
#include "template/builtins/tables.h"
#include "value/compare.h"
#include "value/iterate.h"

static bool filter_default(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[] = {[1] = value_string(STR("")), value_bool(false)};
    if (!ARGUMENTS_BIND(eval, arguments, "default", 1, given, "value", "default_value", "boolean"))
        return false;
    bool keeps = given[0].kind != VALUE_UNDEFINED, wants_truth;
    if (keeps && (!value_truth(eval, given[2], &wants_truth) ||
                  (wants_truth && !value_truth(eval, given[0], &keeps))))
        return false;
    *out = given[keeps ? 0 : 1];
    return true;
}

static bool filter_attr(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[2];
    Str name;
    return ARGUMENTS_BIND(eval, arguments, "attr", 2, given, "obj", "name") &&
           argument_text(eval, given[1], "the name for `attr`", &name) &&
           value_own_attribute(eval, given[0], name, out);
}

static Value take_first(Arguments *arguments) {
    arguments->count--;
    return *arguments->positional++;
}

/* Starts on the subject, which counts as empty if it is false, and leaves the other arguments. */
static bool start_walk(Eval *eval, Arguments *arguments, const char *name, Iterator *iterator,
                       bool *has_items) {
    if (arguments->count == 0)
        return eval_fail(eval, "`%s` needs a sequence", name);
    Value subject = take_first(arguments);
    return value_truth(eval, subject, has_items) &&
           (!*has_items || iterator_start(eval, subject, iterator));
}

/* A function is itself, and a string names a filter or a test. */
static bool find_function(Eval *eval, BuiltinKind kind, Value given, Value *out) {
    *out = given;
    if (given.kind == VALUE_OBJECT && given.object->type->call)
        return true;
    if (!value_is_text(given)) {
        argument_report(eval, given, "what is applied to each item",
                        kind == BUILTIN_FILTER ? "a filter's name in quotes, or a function"
                                               : "a test's name in quotes, or a function");
        if (builtins_find(eval->builtins, kind, eval->missing)) {
            diagnostic_hint(eval->error, "put the name in quotes: `\"%.*s\"`",
                            STR_ARG(eval->missing));
            eval->missing = STR("");
        }
        return false;
    }
    const Native *native = builtins_find(eval->builtins, kind, value_str(given));
    if (native)
        *out = value_native(native);
    else
        builtins_report_unknown(eval->builtins, kind, value_str(given), eval->error);
    return native != NULL;
}

static bool filter_map(Eval *eval, const Arguments *arguments, Value *out) {
    Arguments others = *arguments;
    Iterator iterator;
    bool has_items;
    *out = value_list(list_create(eval->arena, 0));
    if (!start_walk(eval, &others, "map", &iterator, &has_items))
        return false;
    if (!has_items)
        return true;
    bool picks = others.count == 0;
    Value function, given[2] = {[1] = value_none()};
    Getter getter;
    if (picks ? !ARGUMENTS_BIND(eval, &others, "map", 1, given, "attribute", "default") ||
                    !getter_init(eval, given[0], &getter)
              : !find_function(eval, BUILTIN_FILTER, take_first(&others), &function))
        return false;
    getter.fallback = given[1];
    if (value_is_list(iterator.subject)) {
        if (!eval_afford_items(eval, iterator.end))
            return false;
        *out = value_list(list_create(eval->arena, iterator.end));
    }
    for (Value item; iterator_next(eval, &iterator, &item);) {
        if (picks ? !getter_apply(eval, &getter, item, &item)
                  : !builtins_call_on(eval, function, item, &others, &item))
            return false;
        list_append(eval->arena, out->list, item);
    }
    return true;
}

typedef enum {
    KEEPS_PASSING = 1,
    TESTS_ATTRIBUTE = 2,
    KEEPS_ONE = 4,
} Sieve;

static bool sift(Eval *eval, Arguments others, const char *name, Sieve sieve, Value *out) {
    Iterator iterator;
    bool has_items;
    *out = value_list(list_create(eval->arena, 0));
    if (!start_walk(eval, &others, name, &iterator, &has_items))
        return false;
    if (!has_items)
        return true;
    if (sieve & TESTS_ATTRIBUTE && others.count == 0)
        return eval_fail(eval, "`%s` needs the name of an attribute", name);
    Getter getter;
    Value test = value_none();
    if (!getter_init(eval, sieve & TESTS_ATTRIBUTE ? take_first(&others) : value_none(), &getter) ||
        (others.count && !find_function(eval, BUILTIN_TEST, take_first(&others), &test)))
        return false;
    for (Value item, result; iterator_next(eval, &iterator, &item);) {
        bool passes;
        if (!getter_apply(eval, &getter, item, &result) ||
            (test.kind != VALUE_NONE && !builtins_call_on(eval, test, result, &others, &result)) ||
            !value_truth(eval, result, &passes))
            return false;
        if (passes != (sieve & KEEPS_PASSING))
            continue;
        list_append(eval->arena, out->list, item);
        if (sieve & KEEPS_ONE)
            break;
    }
    return true;
}

static bool filter_select(Eval *eval, const Arguments *arguments, Value *out) {
    return sift(eval, *arguments, "select", KEEPS_PASSING, out);
}

static bool filter_reject(Eval *eval, const Arguments *arguments, Value *out) {
    return sift(eval, *arguments, "reject", 0, out);
}

static bool filter_selectattr(Eval *eval, const Arguments *arguments, Value *out) {
    return sift(eval, *arguments, "selectattr", KEEPS_PASSING | TESTS_ATTRIBUTE, out);
}

static bool filter_rejectattr(Eval *eval, const Arguments *arguments, Value *out) {
    return sift(eval, *arguments, "rejectattr", TESTS_ATTRIBUTE, out);
}

/* Jingoo's: whether `reject` would leave nothing. */
static bool filter_forall(Eval *eval, const Arguments *arguments, Value *out) {
    if (!sift(eval, *arguments, "forall", KEEPS_ONE, out))
        return false;
    *out = value_bool(out->list->count == 0);
    return true;
}

const Native select_filters[] = {
    NATIVE("attr", filter_attr),
    NATIVE("d", filter_default),
    NATIVE("default", filter_default),
    NATIVE("forall", filter_forall),
    NATIVE("map", filter_map),
    NATIVE("reject", filter_reject),
    NATIVE("rejectattr", filter_rejectattr),
    NATIVE("select", filter_select),
    NATIVE("selectattr", filter_selectattr),
    NATIVES_END,
};

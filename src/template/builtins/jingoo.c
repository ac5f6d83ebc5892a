/* The filters and functions that come from Jingoo. */
#include <md5.h>

#include "template/builtins/getter.h"
#include "template/builtins/tables.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/methods.h"
#include "value/print.h"

static bool filter_fold(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[3];
    Iterator iterator;
    if (!ARGUMENTS_BIND(eval, arguments, "fold", 3, given, "value", "function", "start") ||
        !iterator_start(eval, given[0], &iterator))
        return false;
    Value pair[] = {given[2], value_none()};
    while (iterator_next(eval, &iterator, &pair[1]))
        if (!value_call(eval, given[1], &(Arguments){pair, 2}, &pair[0]))
            return false;
    *out = pair[0];
    return true;
}

static bool filter_nth(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[2];
    int64_t index;
    return ARGUMENTS_BIND(eval, arguments, "nth", 2, given, "value", "index") &&
           argument_integer(eval, given[1], "the index for `nth`", &index) &&
           value_item(eval, given[0], given[1], out);
}

/* Takes `(value, start, count)`, and reads no item but those that it gives. */
static bool take_stretch(Eval *eval, const Value *given, Value *out) {
    int64_t start, count = INT64_MAX, stop;
    if (!argument_integer(eval, given[1], "`start`", &start) ||
        (given[2].kind != VALUE_NONE && !argument_integer(eval, given[2], "`count`", &count)))
        return false;
    if (count < 0)
        return eval_fail(eval, "`count` cannot be negative");
    bool to_end = __builtin_add_overflow(start, count, &stop) || (start < 0 && stop >= 0);
    return value_slice(eval, given[0], given[1], to_end ? value_none() : value_integer(stop),
                       value_none(), out);
}

static bool filter_sublist(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[3] = {[2] = value_none()};
    return ARGUMENTS_BIND(eval, arguments, "sublist", 2, given, "value", "start", "count") &&
           take_stretch(eval, given, out);
}

static bool filter_substring(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[3] = {[2] = value_none()};
    return ARGUMENTS_BIND(eval, arguments, "substring", 2, given, "value", "start", "count") &&
           value_to_text(eval, given[0], &given[0]) && take_stretch(eval, given, out);
}

static bool filter_strlen(Eval *eval, const Arguments *arguments, Value *out) {
    size_t length;
    if (!ARGUMENTS_BIND(eval, arguments, "strlen", 1, out, "value") ||
        !value_to_text(eval, *out, out) || !value_length(eval, *out, &length))
        return false;
    *out = value_integer((int64_t)length);
    return true;
}

static bool filter_split(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[] = {[1] = value_none(), value_integer(-1)};
    return ARGUMENTS_BIND(eval, arguments, "split", 1, given, "value", "sep", "maxsplit") &&
           value_to_text(eval, given[0], out) &&
           method_apply(eval, *out, STR("split"), &given[1], 2, out);
}

static bool filter_md5(Eval *eval, const Arguments *arguments, Value *out) {
    Str text;
    if (!ARGUMENTS_BIND(eval, arguments, "md5", 1, out, "value") ||
        !value_to_str(eval, *out, &text) || !eval_charge(eval, 24 + text.length / 2))
        return false;
    char *digest = arena_allocate(eval->arena, MD5_DIGEST_STRING_LENGTH);
    MD5Data((const uint8_t *)(text.length ? text.data : ""), text.length, digest);
    *out = value_string(str_from(digest));
    return true;
}

const Native jingoo_filters[] = {
    NATIVE("fold", filter_fold),
    NATIVE("md5", filter_md5),
    NATIVE("nth", filter_nth),
    NATIVE("split", filter_split),
    NATIVE("strlen", filter_strlen),
    NATIVE("sublist", filter_sublist),
    NATIVE("substring", filter_substring),
    NATIVES_END,
};

static bool function_compare(Eval *eval, const Arguments *arguments, Value *out) {
    Value pair[2];
    bool less, greater;
    if (!arguments_take(eval, arguments, "compare", 2, 2, pair) ||
        !value_compare(eval, COMPARE_LESS, pair[0], pair[1], &less) ||
        !value_compare(eval, COMPARE_GREATER, pair[0], pair[1], &greater))
        return false;
    *out = value_integer(greater - less);
    return true;
}

typedef struct {
    Object object;
    Getter getter;
} Picker;

static bool picker_call(Eval *eval, Object *self, const Arguments *arguments, Value *out) {
    return arguments_take(eval, arguments, "attr", 1, 1, out) &&
           getter_apply(eval, &((Picker *)self)->getter, *out, out);
}

/* `attr("a.b", value)` is `value.a.b`, and `attr("a.b")` is a function that gives it. */
static bool function_attr(Eval *eval, const Arguments *arguments, Value *out) {
    static const ObjectType picker_type = {.name = "function", .call = picker_call};
    Value given[2];
    Str path;
    Picker *picker = ARENA_NEW(eval->arena, Picker);
    picker->object.type = &picker_type;
    *out = value_object(&picker->object);
    return arguments_take(eval, arguments, "attr", 1, 2, given) &&
           argument_text(eval, given[0], "the name for `attr`", &path) &&
           getter_init(eval, given[0], &picker->getter) &&
           (arguments->count == 1 || getter_apply(eval, &picker->getter, given[1], out));
}

const Native jingoo_functions[] = {
    NATIVE("attr", function_attr),
    NATIVE("compare", function_compare),
    NATIVES_END,
};

#include "base/suggest.h"
#include "value/object.h"
#include "value/undefined.h"

static bool fail_too_many(Eval *eval, const char *function, size_t most, size_t given) {
    if (most == 0)
        return eval_fail(eval, "`%s` takes no arguments", function);
    return eval_fail(eval, "`%s` takes at most %zu argument%s, but was given %zu", function, most,
                     most == 1 ? "" : "s", given);
}

static bool fail_unknown(Eval *eval, const char *function, const char *const *names, Str name) {
    Suggestion suggestion = {.word = name};
    for (; *names; names++)
        suggestion_offer(&suggestion, str_from(*names));
    diagnostic_set(eval->error, "`%s` has no argument `%.*s`", function, STR_ARG(name));
    diagnostic_suggest(eval->error, suggestion.best);
    return false;
}

static bool fail_surplus(Eval *eval, const char *function, const char *const *names) {
    Buffer list = {0};
    for (size_t i = 0; names[i]; i++)
        buffer_format(&list, "%s%s", i ? ", " : "", names[i]);
    diagnostic_set(eval->error, "too many arguments for `%s(%s)`", function,
                   buffer_terminated(&list));
    buffer_finish(&list);
    return false;
}

bool arguments_bind(Eval *eval, const Arguments *arguments, const char *function,
                    const char *const *names, size_t required, Value *out) {
    for (size_t i = 0; i < arguments->count; i++) {
        if (!names[i])
            return fail_surplus(eval, function, names);
        out[i] = arguments->positional[i];
    }
    uint64_t named = 0; /* a bit for each parameter */
    for (size_t i = 0; i < arguments->named_count; i++) {
        Str name = value_str(arguments->named[i].key);
        size_t at = 0;
        while (names[at] && !str_is(name, names[at]))
            at++;
        if (!names[at])
            return fail_unknown(eval, function, names, name);
        if (at < arguments->count || named >> at & 1)
            return eval_fail(eval, "`%s` was given `%s` twice", function, names[at]);
        named |= (uint64_t)1 << at;
        out[at] = arguments->named[i].value;
    }
    for (size_t i = arguments->count; i < required; i++)
        if (!(named >> i & 1))
            return eval_fail(eval, "`%s` needs the argument `%s`", function, names[i]);
    return true;
}

bool arguments_take(Eval *eval, const Arguments *arguments, const char *function, size_t required,
                    size_t most, Value *out) {
    if (arguments->named_count)
        return eval_fail(eval, "`%s` takes no arguments by name", function);
    if (arguments->count > most)
        return fail_too_many(eval, function, most, arguments->count);
    if (arguments->count < required)
        return eval_fail(eval, "`%s` needs %zu argument%s, but was given %zu", function, required,
                         required == 1 ? "" : "s", arguments->count);
    for (size_t i = 0; i < arguments->count; i++)
        out[i] = arguments->positional[i];
    return true;
}

void argument_report(Eval *eval, Value value, const char *what, const char *wanted) {
    if (value.kind == VALUE_UNDEFINED)
        undefined_report(eval, value);
    else
        diagnostic_set(eval->error, "%s must be %s, not %s", what, wanted,
                       value_describe(eval, value));
}

bool argument_integer(Eval *eval, Value value, const char *what, int64_t *out) {
    *out = value.integer;
    return value_is_integral(value) || argument_fail(eval, value, what, "an integer");
}

bool argument_text(Eval *eval, Value value, const char *what, Str *out) {
    *out = value_str(value);
    return value_is_text(value) || argument_fail(eval, value, what, "a string");
}

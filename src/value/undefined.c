#include "value/undefined.h"

#include "value/methods.h"
#include "value/print.h"

static Value remember(Eval *eval, Undefined undefined) {
    Undefined *copy = arena_allocate(eval->arena, sizeof *copy);
    *copy = undefined;
    return value_undefined_as(copy);
}

Value undefined_member(Eval *eval, Value owner, Value key) {
    return remember(eval, (Undefined){.key = key, .owner = owner});
}

Value undefined_because(Eval *eval, const char *reason) {
    return remember(eval, (Undefined){.reason = reason});
}

static Str nearest_member(Eval *eval, Value owner, Str name) {
    Suggestion suggestion = {.word = name};
    if (owner.kind == VALUE_DICT) {
        for (uint32_t i = 0; i < owner.dict->count; i++)
            if (value_is_text(owner.dict->entries[i].key))
                suggestion_offer(&suggestion, value_str(owner.dict->entries[i].key));
    } else if (owner.kind == VALUE_OBJECT && owner.object->type->suggest) {
        owner.object->type->suggest(eval, owner.object, &suggestion);
    }
    if (!suggestion.best.length)
        method_suggest(owner, &suggestion);
    return suggestion.best;
}

static void report_member(Eval *eval, Value owner, Value key) {
    const char *subject = value_type_name(owner);
    const char *article = owner.kind == VALUE_NONE ? "" : "the ";
    if (!value_is_text(key)) {
        diagnostic_set(eval->error, "%s%s has no item %s", article, subject, value_cite(eval, key));
        return;
    }
    Str name = value_str(key), nearest = nearest_member(eval, owner, name);
    diagnostic_set(eval->error, "%s%s has no %s %s", article, subject,
                   value_is_mapping(owner) ? "key" : "attribute", value_cite(eval, key));
    if (!str_equal(nearest, name))
        diagnostic_suggest(eval->error, nearest);
}

void undefined_report(Eval *eval, Value value) {
    const Undefined *undefined = value.undefined;
    if (!undefined) {
        diagnostic_set(eval->error, "this value is undefined");
    } else if (undefined->reason) {
        diagnostic_set(eval->error, "%s", undefined->reason);
    } else if (undefined->owner.kind != VALUE_UNDEFINED) {
        report_member(eval, undefined->owner, undefined->key);
    } else {
        eval->missing = value_str(undefined->key);
        diagnostic_set(eval->error, "`%.*s` is undefined", STR_ARG(eval->missing));
    }
}

#include "value/access.h"

#include "value/compare.h"
#include "value/iterate.h"
#include "value/methods.h"
#include "value/text.h"
#include "value/undefined.h"
#include "value/view.h"

Name name_make(Str text) {
    return (Name){text, hash_str(text), method_find_in(dict_methods, text) != NULL};
}

static bool member_of_undefined(Eval *eval, Value subject, Value *out) {
    if (undefined_mode(eval, subject) != UNDEFINED_CHAINABLE)
        return undefined_fail(eval, subject);
    *out = subject;
    return true;
}

/* Gives a bare undefined value as one that knows what was missing. */
static bool give_member(Eval *eval, Value subject, Value key, Value found, Value *out) {
    bool is_bare = found.kind == VALUE_UNDEFINED && !found.undefined;
    *out = is_bare ? undefined_member(eval, subject, key) : found;
    return true;
}

static bool object_attribute(Eval *eval, Object *object, Str name, Value *out) {
    *out = value_undefined();
    return !object->type->attribute || object->type->attribute(eval, object, name, out);
}

bool value_own_attribute(Eval *eval, Value subject, Str name, Value *out) {
    Value found = value_undefined();
    if (subject.kind == VALUE_UNDEFINED)
        return member_of_undefined(eval, subject, out);
    if (subject.kind == VALUE_OBJECT && !value_is_mapping(subject) &&
        !object_attribute(eval, subject.object, name, &found))
        return false;
    const Method *method = found.kind == VALUE_UNDEFINED ? method_find(subject, name) : NULL;
    if (method)
        return method_read(eval, method, subject, out);
    return give_member(eval, subject, value_string(name), found, out);
}

bool value_attribute_general(Eval *eval, Value subject, const Name *name, Value *out) {
    if (!value_is_mapping(subject) || name->is_dict_method)
        return value_own_attribute(eval, subject, name->text, out);
    Value key = value_string(name->text), item;
    bool found;
    return mapping_find(eval, subject, key, &item, &found) &&
           give_member(eval, subject, key, item, out);
}

/* Whether it is free of lists and dicts. What is too deep to tell is left for value_check_key. */
static bool may_be_key(Value key, unsigned depth) {
    if (key.kind == VALUE_TUPLE && depth < 2)
        for (uint32_t i = 0; i < key.list->count; i++)
            if (!may_be_key(key.list->items[i], depth + 1))
                return false;
    return !value_is_list(key) && !value_is_mapping(key) && !value_has_type(key, &view_type);
}

static bool item_at(Eval *eval, Value subject, int64_t index, Value *out, bool *found) {
    if (value_is_text(subject)) {
        Str character = text_character_at(value_str(subject), index);
        *found = character.length != 0;
        *out = value_text(subject.kind, character);
        if (!*found)
            return eval_charge(eval, subject.length / BYTES_SEARCHED_PER_STEP);
        size_t at = (size_t)(character.data - subject.text);
        if (at == (size_t)index) /* all before it is ASCII */
            return eval_charge(eval, at / BYTES_SCANNED_PER_STEP);
        return eval_charge(eval, (index < 0 ? subject.length - at : at) / BYTES_SEARCHED_PER_STEP);
    }
    if (!value_is_indexed(subject) || value_has_type(subject, &view_type))
        return true;
    int64_t count = (int64_t)indexed_count(eval, subject);
    *found = index >= -count && index < count;
    if (*found)
        *out = indexed_item(eval, subject, (size_t)(index < 0 ? index + count : index));
    return true;
}

bool value_item(Eval *eval, Value subject, Value key, Value *out) {
    Value item = value_undefined();
    bool found = false;
    if (subject.kind == VALUE_UNDEFINED)
        return member_of_undefined(eval, subject, out);
    if (subject.kind == VALUE_DICT && value_is_text(key) && key.length < BYTES_SCANNED_PER_STEP) {
        const Value *value = dict_find(subject.dict, key);
        if (value) {
            *out = *value;
            return true;
        }
    } else if (value_is_mapping(subject)) {
        if (may_be_key(key, 0) && !mapping_find(eval, subject, key, &item, &found))
            return false;
    } else if (value_is_integral(key) && !item_at(eval, subject, key.integer, &item, &found)) {
        return false;
    }
    if (!found && value_is_text(key))
        return value_own_attribute(eval, subject, value_str(key), out);
    *out = found ? item : undefined_member(eval, subject, key);
    return true;
}

bool value_call(Eval *eval, Value callee, const Arguments *arguments, Value *out) {
    if (callee.kind == VALUE_UNDEFINED)
        return undefined_fail(eval, callee);
    if (callee.kind != VALUE_OBJECT || !callee.object->type->call)
        return eval_fail(eval, "cannot call %s", value_describe(eval, callee));
    Value result = value_none();
    if (!eval_charge(eval, 2) ||
        !callee.object->type->call(eval, callee.object, arguments, &result))
        return false;
    *out = result;
    return true;
}

bool value_call_method(Eval *eval, Value subject, const Name *name, const Arguments *arguments,
                       Value *out) {
    const Method *method = method_find(subject, name->text);
    if (method && !(method->flags & METHOD_PROPERTY))
        return method_call(eval, method, subject, arguments, out);
    Value callee;
    if (!value_attribute(eval, subject, name, &callee))
        return false;
    if (callee.kind == VALUE_UNDEFINED && value_is_mapping(subject)) {
        method = method_find_in(dict_old_methods, name->text);
        if (method)
            return method_call(eval, method, subject, arguments, out);
    }
    return value_call(eval, callee, arguments, out);
}

static bool native_call(Eval *eval, Object *self, const Arguments *arguments, Value *out) {
    return ((Native *)self)->function(eval, arguments, out);
}

static bool native_print(Eval *eval, Object *self, Buffer *out) {
    (void)eval;
    buffer_format(out, "<function %s>", ((Native *)self)->name);
    return true;
}

const ObjectType native_type = {.name = "function", .call = native_call, .print = native_print};

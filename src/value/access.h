/* Looks inside values and calls them: `a.b`, `a[b]`, `a[b:c]`, `a(b)` and `a.b(c)`. What a value
 * lacks is an undefined value that remembers it, and no error. */
#pragma once

#include "value/object.h"

/* An attribute's name, with what can be worked out once when a template is compiled. */
typedef struct {
    Str text;
    Hash hash;
    bool is_dict_method; /* `a.items` is the method, even if the dict has such a key */
} Name;

/* Borrows `text`, which must outlive the renders that use the name. */
Name name_make(Str text);

bool value_attribute_general(Eval *eval, Value subject, const Name *name, Value *out);

/* `subject.name`: an attribute or a method, or failing that an item. */
static inline bool value_attribute(Eval *eval, Value subject, const Name *name, Value *out) {
    if (subject.kind == VALUE_DICT && !name->is_dict_method) {
        const Value *found = dict_find_hashed(subject.dict, name->text, name->hash);
        if (found) {
            *out = *found;
            return true;
        }
    }
    return value_attribute_general(eval, subject, name, out);
}

/* An attribute or a method, and never an item of a dict. */
bool value_own_attribute(Eval *eval, Value subject, Str name, Value *out);

/* `subject[key]`: an item, or failing that an attribute or a method. */
bool value_item(Eval *eval, Value subject, Value key, Value *out);

/* `subject[start:stop:step]`, with none for a part that is left out. */
bool value_slice(Eval *eval, Value subject, Value start, Value stop, Value step, Value *out);

bool value_call(Eval *eval, Value callee, const Arguments *arguments, Value *out);

/* `subject.name(arguments)`, without making a bound method. */
bool value_call_method(Eval *eval, Value subject, const Name *name, const Arguments *arguments,
                       Value *out);

/* A C function as a value: `value_native(&native)`. */
typedef struct {
    Object object;
    const char *name;
    NativeFunction *function;
} Native;

extern const ObjectType native_type;

#define NATIVE(name, function)                                                                     \
    { {&native_type}, name, function }

static inline Value value_native(const Native *native) {
    return value_object((Object *)&native->object);
}

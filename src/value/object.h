/* Values whose behaviour is written in C: the engine's loops and macros, and the host's pages.
 * An object is a struct that starts with an Object. Nothing is computed until a template asks. */
#pragma once

#include "base/suggest.h"
#include "value/eval.h"

typedef enum {
    /* Has attributes, and is equal only to itself. */
    OBJECT_PLAIN,
    /* To templates, a read-only list. Has `length` and `item`, so it can be measured, indexed,
     * sliced and walked without a copy. */
    OBJECT_SEQUENCE,
    /* To templates, a read-only dict. Looking up a string key goes through `attribute`; for
     * anything else the engine asks `expand` for the dict itself. */
    OBJECT_MAPPING,
    /* Has `length` and `item`, but is no list: a range, or the keys of a dict. */
    OBJECT_ITERABLE,
} ObjectShape;

/* Functions that an object has no use for are NULL. */
typedef struct {
    const char *name; /* for messages: "page" */
    ObjectShape shape;
    bool prints_html; /* what `print` gives is markup, as with Python's `__html__` */
    /* `self.name` and `self["name"]`. Gives undefined for what it lacks. */
    bool (*attribute)(Eval *eval, Object *self, Str name, Value *out);
    /* Offers the attributes' names, for "did you mean". Called only on the way to an error. */
    void (*suggest)(Eval *eval, Object *self, Suggestion *suggestion);
    /* A plain object may have this too. It is then false when its length is 0. */
    size_t (*length)(Eval *eval, Object *self);
    Value (*item)(Eval *eval, Object *self, size_t index);
    bool (*expand)(Eval *eval, Object *self, Value *out);
    bool (*call)(Eval *eval, Object *self, const Arguments *arguments, Value *out);
    /* Appends what printing it shows, unescaped. Without it, that is "<NAME>". */
    bool (*print)(Eval *eval, Object *self, Buffer *out);
    /* Appends what it shows as inside a list, if that differs. */
    bool (*repr)(Eval *eval, Object *self, Buffer *out);
} ObjectType;

struct Object {
    const ObjectType *type;
};

static inline bool value_has_shape(Value value, ObjectShape shape) {
    return value.kind == VALUE_OBJECT && value.object->type->shape == shape;
}

static inline bool value_has_type(Value value, const ObjectType *type) {
    return value.kind == VALUE_OBJECT && value.object->type == type;
}

static inline bool value_is_list(Value value) {
    return value.kind == VALUE_LIST || value_has_shape(value, OBJECT_SEQUENCE);
}

static inline bool value_is_mapping(Value value) {
    return value.kind == VALUE_DICT || value_has_shape(value, OBJECT_MAPPING);
}

static inline bool value_has_attributes(Value value) {
    return value_has_shape(value, OBJECT_PLAIN) && value.object->type->attribute;
}

/* For messages: "string", "list", "page"; and "a string", "an integer", "none". */
const char *value_type_name(Value value);
const char *value_describe(Eval *eval, Value value);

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
} ObjectShape;

/* Functions that an object has no use for are NULL. */
typedef struct {
    const char *name; /* for messages: "page" */
    ObjectShape shape;
    /* `self.name` and `self["name"]`. Gives undefined for what it lacks. */
    bool (*attribute)(Eval *eval, Object *self, Str name, Value *out);
    /* Offers the attributes' names, for "did you mean". Called only on the way to an error. */
    void (*suggest)(Eval *eval, Object *self, Suggestion *suggestion);
    size_t (*length)(Eval *eval, Object *self);
    Value (*item)(Eval *eval, Object *self, size_t index);
    bool (*expand)(Eval *eval, Object *self, Value *out);
    bool (*call)(Eval *eval, Object *self, const Arguments *arguments, Value *out);
    /* Appends what printing it shows, unescaped. Without it, that is "<NAME>". */
    bool (*print)(Eval *eval, Object *self, Buffer *out);
} ObjectType;

struct Object {
    const ObjectType *type;
};

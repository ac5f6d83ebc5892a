/* `namespace()`: the one object whose attributes a template can set. */
#include "template/run/machine.h"
#include "value/iterate.h"
#include "value/print.h"

typedef struct {
    Object object;
    Dict members;
} Namespace;

static bool namespace_attribute(Eval *eval, Object *self, Str name, Value *out) {
    (void)eval;
    const Value *found = dict_find_str(&((Namespace *)self)->members, name);
    *out = found ? *found : value_undefined();
    return true;
}

static void namespace_suggest(Eval *eval, Object *self, Suggestion *suggestion) {
    (void)eval;
    suggest_keys(&((Namespace *)self)->members, suggestion);
}

static bool namespace_print(Eval *eval, Object *self, Buffer *out) {
    buffer_append(out, STR("<Namespace "));
    bool ok = value_repr(eval, value_dict(&((Namespace *)self)->members), out);
    buffer_append_byte(out, '>');
    return ok;
}

static const ObjectType namespace_type = {.name = "namespace",
                                          .attribute = namespace_attribute,
                                          .suggest = namespace_suggest,
                                          .print = namespace_print};

bool function_namespace(Eval *eval, const Arguments *arguments, Value *out) {
    Namespace *namespace = ARENA_NEW(eval->arena, Namespace);
    namespace->object.type = &namespace_type;
    *out = value_object(&namespace->object);
    return dict_update(eval, &namespace->members, arguments, "namespace");
}

const Instruction *op_set_member(Frame *frame, const Instruction *op, Value *a) {
    Eval *eval = eval_of(frame);
    if (a[1].kind == VALUE_UNDEFINED)
        return proceed(op, undefined_fail(eval, a[1]));
    if (!value_has_type(a[1], &namespace_type)) {
        diagnostic_set(eval->error, "only a namespace's attributes can be set, and this is %s",
                       value_describe(eval, a[1]));
        diagnostic_hint(eval->error, "make one with `set ns = namespace()`");
        return NULL;
    }
    dict_set(eval->arena, &((Namespace *)a[1].object)->members, value_string(op->name->text), *a);
    return op + 1;
}

#include "value/methods.h"

#include "value/bytes.h"
#include "value/duration.h"
#include "value/print.h"
#include "value/range.h"
#include "value/view.h"

typedef const Method *const Tables[];

const Method *const *method_tables(Value value) {
    static Tables markup = {markup_methods,      text_split_methods, text_edit_methods,
                            text_search_methods, encoding_methods,   NULL};
    static Tables list = {list_methods, sequence_methods, NULL};
    static Tables group = {group_methods, sequence_methods, NULL};
    static Tables integer = {integer_methods, number_methods, NULL};
    static Tables real = {float_methods, number_methods, NULL};
    static Tables dict = {dict_methods, NULL}, date = {date_methods, NULL};
    static Tables view = {view_methods, NULL}, bytes = {bytes_methods, NULL};
    static Tables duration = {duration_methods, NULL}, none = {NULL};
    const Method *const *string = markup + 1, *const *sequence = group + 1;
    switch (value.kind) {
    case VALUE_BOOL:
    case VALUE_INTEGER: return integer;
    case VALUE_FLOAT: return real;
    case VALUE_STRING: return string;
    case VALUE_MARKUP: return markup;
    case VALUE_LIST: return list;
    case VALUE_TUPLE: return value.list->is_group ? group : sequence;
    case VALUE_DICT: return dict;
    case VALUE_DATE: return date;
    case VALUE_OBJECT: break;
    default: return none;
    }
    const ObjectType *type = value.object->type;
    return type->shape == OBJECT_SEQUENCE  ? list
           : type->shape == OBJECT_MAPPING ? dict
           : type == &range_type           ? sequence
           : type == &bytes_type           ? bytes
           : type == &duration_type        ? duration
           : value_is_set_like(value)      ? view
                                           : none;
}

const Method *method_find_in(const Method *table, Str name) {
    for (const Method *method = table; method->run; method++)
        if (method->name.length == name.length && method->name.data[0] == name.data[0] &&
            str_equal(method->name, name))
            return method;
    return NULL;
}

const Method *method_find(Value subject, Str name) {
    const Method *method = NULL;
    for (const Method *const *table = method_tables(subject); *table && !method; table++)
        method = method_find_in(*table, name);
    return method;
}

void method_suggest(Value subject, Suggestion *suggestion) {
    for (const Method *const *table = method_tables(subject); *table; table++)
        for (const Method *method = *table; method->run; method++)
            suggestion_offer(suggestion, method->name);
}

static bool prepare_to_change(Eval *eval, const Method *method, Value self) {
    bool is_list = value_is_list(self);
    if (self.kind == VALUE_OBJECT || (is_list ? self.list->frozen : self.dict->frozen)) {
        diagnostic_set(eval->error, "`%s` cannot change this %s, which is read-only",
                       method->name.data, is_list ? "list" : "dict");
        diagnostic_hint(eval->error, "make a copy of your own first, with %s",
                        is_list ? "`|list` or `.copy()`" : "`.copy()`");
        return false;
    }
    if (method->flags & METHOD_IN_PLACE && self.list->shares_items) {
        if (!eval_afford_items(eval, self.list->count))
            return false;
        *self.list = *list_from(eval->arena, self.list->items, self.list->count);
    }
    return true;
}

bool method_call(Eval *eval, const Method *method, Value self, const Arguments *arguments,
                 Value *out) {
    MethodCall call = {
        .self = self,
        .at = {value_none(), value_none(), value_none()},
        .count = arguments->count,
        .arguments = arguments,
        .name = method->name.data,
        .variant = method->variant,
    };
    if (!(method->flags & METHOD_BINDS) &&
        !arguments_take(eval, arguments, call.name, method->required, method->most, call.at))
        return false;
    if (method->flags & METHOD_MUTATES && !prepare_to_change(eval, method, self))
        return false;
    if (method->flags & METHOD_ESCAPES && self.kind == VALUE_MARKUP)
        for (size_t i = 0; i < METHOD_MOST_ARGUMENTS; i++)
            if ((call.at[i].kind == VALUE_STRING || value_acts_as_html(eval, call.at[i])) &&
                !value_escape(eval, call.at[i], &call.at[i]))
                return false;
    Value result = value_none();
    if (!eval_charge(eval, 4) || !method->run(eval, &call, &result))
        return false;
    *out = result;
    return true;
}

bool method_apply(Eval *eval, Value self, Str name, const Value *arguments, size_t count,
                  Value *out) {
    return method_call(eval, method_find(self, name), self, &(Arguments){arguments, count}, out);
}

static bool fail_argument(Eval *eval, const MethodCall *call, size_t index, const char *wanted) {
    static const char *const ordinals[] = {"first", "second", "third"};
    Str what = arena_format(eval->arena, "the %s argument of `%s`", ordinals[index], call->name);
    return argument_fail(eval, call->at[index], what.data, wanted);
}

bool method_integer(Eval *eval, const MethodCall *call, size_t index, int64_t *out) {
    *out = call->at[index].integer;
    return value_is_integral(call->at[index]) || fail_argument(eval, call, index, "an integer");
}

bool method_text(Eval *eval, const MethodCall *call, size_t index, Str *out) {
    *out = value_str(call->at[index]);
    return value_is_text(call->at[index]) || fail_argument(eval, call, index, "a string");
}

/* ---- Bound methods ---- */

typedef struct {
    Object object;
    const Method *method;
    Value self;
} BoundMethod;

static bool bound_call(Eval *eval, Object *self, const Arguments *arguments, Value *out) {
    const BoundMethod *bound = (BoundMethod *)self;
    if (!eval_descend(eval))
        return false;
    bool ok = method_call(eval, bound->method, bound->self, arguments, out);
    eval_ascend(eval);
    return ok;
}

static bool bound_print(Eval *eval, Object *self, Buffer *out) {
    const BoundMethod *bound = (BoundMethod *)self;
    buffer_format(out, "<method %s of %s>", bound->method->name.data,
                  value_describe(eval, bound->self));
    return eval_charge(eval, 3 * STEPS_PER_PRINTF);
}

static const ObjectType bound_type = {.name = "method", .call = bound_call, .print = bound_print};

bool method_read(Eval *eval, const Method *method, Value self, Value *out) {
    if (method->flags & METHOD_PROPERTY)
        return method->run(eval, &(MethodCall){.self = self, .variant = method->variant}, out);
    BoundMethod *bound = arena_allocate(eval->arena, sizeof *bound);
    *bound = (BoundMethod){{&bound_type}, method, self};
    *out = value_object(&bound->object);
    return true;
}

/* `range`, `dict`, `cycler` and `joiner`. */
#include "base/unicode.h"
#include "template/builtins/tables.h"
#include "value/iterate.h"
#include "value/range.h"

/* Jingoo's `range("a", "e")` includes both ends, and may run backwards. */
static bool range_of_characters(Eval *eval, Str from, Str to, Value *out) {
    if (utf8_count(from) != 1 || utf8_count(to) != 1)
        return eval_fail(eval, "the ends of a range must be integers, or single characters");
    uint32_t first = utf8_next(from, &(size_t){0}), last = utf8_next(to, &(size_t){0});
    size_t start = eval_text_start(eval);
    for (uint32_t c = first; c != last; c = first < last ? c + 1 : c - 1)
        if (c < 0xD800 || c > 0xDFFF)
            utf8_append(&eval->scratch, c);
    buffer_append(&eval->scratch, to);
    Value text;
    *out = value_list(NULL);
    return eval_text_take(eval, start, VALUE_STRING, &text) &&
           value_to_list(eval, text, &out->list);
}

static bool function_range(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[3];
    if (!arguments_take(eval, arguments, "range", 1, 3, given))
        return false;
    if (arguments->count == 2 && value_is_text(given[0]) && value_is_text(given[1]))
        return range_of_characters(eval, value_str(given[0]), value_str(given[1]), out);
    int64_t numbers[] = {0, 0, 1}, *first = arguments->count == 1 ? &numbers[1] : numbers;
    for (size_t i = 0; i < arguments->count; i++)
        if (!argument_integer(eval, given[i], "each argument of `range`", &first[i]))
            return false;
    return range_create(eval, numbers[0], numbers[1], numbers[2], out);
}

static bool function_dict(Eval *eval, const Arguments *arguments, Value *out) {
    *out = value_dict(dict_create(eval->arena, arguments->named_count));
    return dict_update(eval, out->dict, arguments, "dict");
}

/* ---- cycler ---- */

typedef struct Cycler Cycler;

typedef struct {
    Object object;
    Cycler *cycler;
} CyclerMethod;

struct Cycler {
    Object object;
    List *items;
    uint32_t position;
    CyclerMethod next, reset;
};

static bool cycler_method_call(Eval *eval, Object *self, const Arguments *arguments, Value *out) {
    Cycler *cycler = ((CyclerMethod *)self)->cycler;
    bool resets = self == &cycler->reset.object;
    if (!arguments_take(eval, arguments, resets ? "reset" : "next", 0, 0, NULL))
        return false;
    *out = resets ? value_none() : cycler->items->items[cycler->position];
    cycler->position = resets ? 0 : (cycler->position + 1) % cycler->items->count;
    return true;
}

static bool cycler_attribute(Eval *eval, Object *self, Str name, Value *out) {
    (void)eval;
    Cycler *cycler = (Cycler *)self;
    *out = str_is(name, "next")      ? value_object(&cycler->next.object)
           : str_is(name, "current") ? cycler->items->items[cycler->position]
           : str_is(name, "reset")   ? value_object(&cycler->reset.object)
           : str_is(name, "items")   ? value_tuple(cycler->items)
           : str_is(name, "pos")     ? value_integer(cycler->position)
                                     : value_undefined();
    return true;
}

static bool function_cycler(Eval *eval, const Arguments *arguments, Value *out) {
    static const ObjectType type = {.name = "cycler", .attribute = cycler_attribute};
    static const ObjectType method_type = {.name = "method", .call = cycler_method_call};
    if (arguments->count == 0 || arguments->named_count)
        return eval_fail(eval, "`cycler` takes one or more items, without names");
    Cycler *cycler = arena_allocate(eval->arena, sizeof *cycler);
    CyclerMethod method = {{&method_type}, cycler};
    List *items = list_from(eval->arena, arguments->positional, arguments->count);
    *cycler = (Cycler){{&type}, items, .next = method, .reset = method};
    *out = value_object(&cycler->object);
    return true;
}

/* ---- joiner ---- */

typedef struct {
    Object object;
    Value separator;
    bool used;
} Joiner;

static bool joiner_call(Eval *eval, Object *self, const Arguments *arguments, Value *out) {
    Joiner *joiner = (Joiner *)self;
    *out = joiner->used ? joiner->separator : value_string(STR(""));
    joiner->used = true;
    return arguments_take(eval, arguments, "joiner", 0, 0, NULL);
}

static bool joiner_attribute(Eval *eval, Object *self, Str name, Value *out) {
    (void)eval;
    const Joiner *joiner = (Joiner *)self;
    *out = str_is(name, "sep")    ? joiner->separator
           : str_is(name, "used") ? value_bool(joiner->used)
                                  : value_undefined();
    return true;
}

static bool function_joiner(Eval *eval, const Arguments *arguments, Value *out) {
    static const ObjectType type = {
        .name = "joiner", .attribute = joiner_attribute, .call = joiner_call};
    Joiner *joiner = arena_allocate(eval->arena, sizeof *joiner);
    *joiner = (Joiner){{&type}, value_string(STR(", "))};
    *out = value_object(&joiner->object);
    return ARGUMENTS_BIND(eval, arguments, "joiner", 0, &joiner->separator, "sep");
}

const Native jinja_functions[] = {
    NATIVE("cycler", function_cycler),
    NATIVE("dict", function_dict),
    NATIVE("joiner", function_joiner),
    NATIVE("range", function_range),
    NATIVES_END,
};

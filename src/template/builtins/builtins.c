#include "template/builtins/tables.h"

static void add_tables(Builtins *builtins, BuiltinKind kind, const Native *const *tables) {
    for (; *tables; tables++)
        for (const Native *native = *tables; native->name; native++)
            map_set(&builtins->names[kind], str_from(native->name), native);
}

void builtins_init(Builtins *builtins) {
    static const Native *const filters[] = {
        text_filters,   wrap_filters,     html_filters,  urlize_filters, number_filters,
        json_filters,   pprint_filters,   order_filters, select_filters, random_filters,
        jingoo_filters, sequence_filters, NULL};
    static const Native *const tests[] = {jinja_tests, NULL};
    static const Native *const functions[] = {jinja_functions, random_functions, NULL};
    *builtins = (Builtins){0};
    add_tables(builtins, BUILTIN_FILTER, filters);
    add_tables(builtins, BUILTIN_TEST, tests);
    add_tables(builtins, BUILTIN_FUNCTION, functions);
}

void builtins_finish(Builtins *builtins) {
    for (size_t kind = 0; kind < BUILTIN_KIND_COUNT; kind++)
        map_finish(&builtins->names[kind]);
    arena_finish(&builtins->arena);
}

void builtins_add(Builtins *builtins, BuiltinKind kind, const char *name,
                  NativeFunction *function) {
    Native native = NATIVE(name, function);
    map_set(&builtins->names[kind], str_from(name),
            arena_duplicate(&builtins->arena, &native, sizeof native));
}

void builtins_suggest(const Builtins *builtins, BuiltinKind kind, Suggestion *suggestion) {
    size_t cursor = 0;
    for (const MapEntry *entry; (entry = map_next(&builtins->names[kind], &cursor));)
        if (ascii_is_letter(entry->key.data[0]))
            suggestion_offer(suggestion, entry->key);
}

void builtins_report_unknown(const Builtins *builtins, BuiltinKind kind, Str name,
                             Diagnostic *error) {
    static const char *const words[] = {"filter", "test", "function"};
    static const char *const before[] = {"value|", "value is ", ""};
    diagnostic_set(error, "there is no %s `%.*s`", words[kind], STR_ARG(name));
    for (BuiltinKind other = 0; other < BUILTIN_KIND_COUNT; other++) {
        if (builtins_find(builtins, other, name)) {
            diagnostic_hint(error, "it is a %s, used as `%s%.*s%s`", words[other], before[other],
                            STR_ARG(name), other == BUILTIN_FUNCTION ? "(...)" : "");
            return;
        }
    }
    Suggestion suggestion = {.word = name};
    builtins_suggest(builtins, kind, &suggestion);
    diagnostic_suggest(error, suggestion.best);
}

static const Native *find_jingoo_function(Str name) {
    for (const Native *native = jingoo_functions; native->name; native++)
        if (str_is(name, native->name))
            return native;
    return NULL;
}

const Native *builtins_find_callable(const Builtins *builtins, Str name) {
    const Native *native = find_jingoo_function(name);
    if (!native)
        native = builtins_find(builtins, BUILTIN_FILTER, name);
    return native ? native : builtins_find(builtins, BUILTIN_TEST, name);
}

bool builtins_call_on(Eval *eval, Value function, Value subject, const Arguments *others,
                      Value *out) {
    Value few[8], *positional = few;
    if (others->count >= COUNT_OF(few)) {
        if (!eval_afford_items(eval, others->count + 1))
            return false;
        positional = arena_allocate(eval->arena, (others->count + 1) * sizeof(Value));
    }
    positional[0] = subject;
    for (size_t i = 0; i < others->count; i++)
        positional[i + 1] = others->positional[i];
    Arguments arguments = {positional, others->count + 1, others->named, others->named_count};
    /* `map("map", "map", ...)` recurses without passing through the VM. */
    bool is_native = value_has_type(function, &native_type);
    if (is_native && !eval_descend(eval))
        return false;
    bool ok = value_call(eval, function, &arguments, out);
    if (is_native)
        eval_ascend(eval);
    return ok;
}

bool builtins_call_subject_last(Eval *eval, const Native *native, const Arguments *arguments,
                                Value *out) {
    if (arguments->count == 0 || native == find_jingoo_function(str_from(native->name)))
        return value_call(eval, value_native(native), arguments, out);
    Arguments others = *arguments;
    others.count--;
    return builtins_call_on(eval, value_native(native), others.positional[others.count], &others,
                            out);
}

/* Renders many templates in one process, so that a test can afford thousands of them, failures
 * included. Each line of the input is `AUTOESCAPE UNDEFINED TEMPLATE`, and gets one line of JSON.
 * The argument is the variables, in YAML. Templates also have the functions below. */
#include <stdio.h>
#include <stdlib.h>

#include "base/escape.h"
#include "data/yaml.h"
#include "template/builtins/builtins.h"
#include "template/template.h"
#include "value/iterate.h"
#include "value/methods.h"

/* ---- `host(value)`: a list or a dict as a site would offer it ---- */

typedef struct {
    Object object;
    Value held;
} Hosted;

static void count_reads(Eval *eval, size_t count) {
    *(size_t *)eval->host += count;
}

static size_t hosted_length(Eval *eval, Object *self) {
    (void)eval;
    return ((Hosted *)self)->held.list->count;
}

static Value hosted_item(Eval *eval, Object *self, size_t index) {
    count_reads(eval, 1);
    return ((Hosted *)self)->held.list->items[index];
}

static bool hosted_attribute(Eval *eval, Object *self, Str name, Value *out) {
    const Value *found = dict_find_str(((Hosted *)self)->held.dict, name);
    *out = found ? *found : value_undefined();
    count_reads(eval, 1);
    return true;
}

static bool hosted_expand(Eval *eval, Object *self, Value *out) {
    *out = ((Hosted *)self)->held;
    count_reads(eval, out->dict->count);
    return true;
}

static bool function_host(Eval *eval, const Arguments *arguments, Value *out) {
    static const ObjectType list = {"list", OBJECT_SEQUENCE, .length = hosted_length,
                                    .item = hosted_item};
    static const ObjectType dict = {"dict", OBJECT_MAPPING, .attribute = hosted_attribute,
                                    .expand = hosted_expand};
    Value held = arguments->positional[0];
    Hosted hosted = {{held.kind == VALUE_DICT ? &dict : &list}, held};
    *out = value_object(arena_duplicate(eval->arena, &hosted, sizeof hosted));
    return true;
}

/* ---- `names(0)`, `names(1)`, `names(2)` and `methods(value)`: all that there are ---- */

static bool function_names(Eval *eval, const Arguments *arguments, Value *out) {
    const Map *names = &eval->builtins->names[arguments->positional[0].integer];
    size_t cursor = 0;
    *out = value_list(list_create(eval->arena, 0));
    for (const MapEntry *entry; (entry = map_next(names, &cursor));)
        list_append(eval->arena, out->list, value_string(entry->key));
    return true;
}

static bool function_methods(Eval *eval, const Arguments *arguments, Value *out) {
    *out = value_list(list_create(eval->arena, 0));
    for (const Method *const *table = method_tables(arguments->positional[0]); *table; table++)
        for (const Method *method = *table; method->run; method++)
            list_append(eval->arena, out->list, value_string(method->name));
    return true;
}

/* ---- `allow(steps)`: brings the limit on work near, so that a test need not wait for it ---- */

static bool function_allow(Eval *eval, const Arguments *arguments, Value *out) {
    eval->steps_left = arguments->positional[0].integer;
    *out = value_string(STR(""));
    return true;
}

static void print_answer(Str output, const Diagnostic *error, size_t reads, size_t memory) {
    Buffer line = {0};
    buffer_format(&line, "{\"reads\": %zu, \"memory\": %zu, \"limit\": %s, \"%s\": ", reads, memory,
                  error->is_limit ? "true" : "false", error->message ? "error" : "output");
    escape_json(&line, error->message ? str_from(error->message) : output);
    buffer_append(&line, STR(", \"hint\": "));
    escape_json(&line, str_from(error->hint));
    printf("%s}\n", buffer_terminated(&line));
    fflush(stdout);
    buffer_finish(&line);
}

static void answer(const TemplateEngine *engine, const Dict *variables, Str line) {
    static const TemplateHost host = {0};
    TemplateOptions options = template_options_default();
    Diagnostic error = {0};
    Template *template = NULL;
    Arena arena = {0};
    Buffer output = {0};
    size_t reads = 0;
    if (template_options_set(&options, STR("autoescape"), str_take_until(&line, ' '), &error) &&
        template_options_set(&options, STR("undefined"), str_take_until(&line, ' '), &error)) {
        TemplateSource source = {STR("main"), STR("main"), line, .options = &options};
        if (template_compile(engine, &source, &template, &error)) {
            TemplateRender render = {template, variables, .host = &host, .host_data = &reads};
            template_render(&render, &arena, &output, &error);
            template_destroy(template);
        }
    }
    print_answer(buffer_str(&output), &error, reads, arena_size(&arena));
    buffer_finish(&output);
    arena_finish(&arena);
    diagnostic_finish(&error);
}

int main(int count, char **arguments) {
    Arena arena = {0};
    Diagnostic error = {0};
    Node data;
    if (count != 2 || !yaml_read(&arena, STR("data"), str_from(arguments[1]), 1, &data, &error))
        return 2;
    const Dict *variables = node_to_value(&arena, &data, NULL).dict;
    TemplateEngine *engine = template_engine_create();
    template_engine_add_function(engine, "host", function_host);
    template_engine_add_function(engine, "names", function_names);
    template_engine_add_function(engine, "methods", function_methods);
    template_engine_add_function(engine, "allow", function_allow);
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length; (length = getline(&line, &capacity, stdin)) > 0;)
        answer(engine, variables, (Str){line, (size_t)length - 1});
    free(line);
    template_engine_destroy(engine);
    arena_finish(&arena);
    return 0;
}

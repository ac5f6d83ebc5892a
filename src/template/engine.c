/* The engine, and one render from start to finish. */
#include "template/run/machine.h"

TemplateEngine *template_engine_create(void) {
    TemplateEngine *engine = memory_allocate(sizeof *engine);
    builtins_init(&engine->builtins);
    template_engine_add_filter(engine, "eval", filter_eval);
    template_engine_add_function(engine, "namespace", function_namespace);
    template_engine_add_function(engine, "_", function_underscore);
    template_engine_add_function(engine, "gettext", function_gettext);
    template_engine_add_function(engine, "ngettext", function_ngettext);
    template_engine_add_function(engine, "pgettext", function_pgettext);
    template_engine_add_function(engine, "npgettext", function_npgettext);
    return engine;
}

void template_engine_destroy(TemplateEngine *engine) {
    if (engine)
        builtins_finish(&engine->builtins);
    free(engine);
}

void template_engine_add_filter(TemplateEngine *engine, const char *name, NativeFunction *filter) {
    builtins_add(&engine->builtins, BUILTIN_FILTER, name, filter);
}

void template_engine_add_test(TemplateEngine *engine, const char *name, NativeFunction *test) {
    builtins_add(&engine->builtins, BUILTIN_TEST, name, test);
}

void template_engine_add_function(TemplateEngine *engine, const char *name,
                                  NativeFunction *function) {
    builtins_add(&engine->builtins, BUILTIN_FUNCTION, name, function);
}

static void machine_finish(Machine *machine) {
    for (size_t i = 0; i < machine->evals.count; i++)
        template_destroy(machine->evals.items[i]);
    arena_finish(&machine->frames);
    eval_finish(&machine->eval);
}

bool template_render(const TemplateRender *render, Arena *arena, Buffer *out, Diagnostic *error) {
    static const TemplateHost no_host = {0};
    size_t start = out->length;
    Machine machine = {
        .eval = {arena, error, LIMIT_RENDER_STEPS, .language = render->language,
                 .random = render->seed, .host = render->host_data,
                 .builtins = &render->template->engine->builtins},
        .render = render,
        .host = render->host ? render->host : &no_host,
        .out = out,
        .out_limit = start + LIMIT_OUTPUT_SIZE,
    };
    Context *context = context_create(&machine, render->template);
    context->given = render->variables;
    context->sees_libraries = true;
    bool ok = machine_run(&machine, render->template->root, context, NULL);
    machine_finish_trail(&machine);
    if (machine.postponed.message) {
        diagnostic_finish(error);
        *error = machine.postponed;
        ok = false;
    }
    if (!ok)
        out->length = start;
    machine_finish(&machine);
    return ok;
}

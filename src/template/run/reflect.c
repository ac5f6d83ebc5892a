/* `eval` and the `debug` tag, which look at the template that uses them. */
#include "template/compile/compile.h"
#include "template/run/machine.h"
#include "value/methods.h"
#include "value/print.h"

enum {
    STEPS_PER_COMPILATION = 200,
    STEPS_PER_COMPILED_BYTE = 16,
};

/* The result lasts as long as the render, since values may point into it. */
static bool compile_text(Machine *machine, Str text, Template **out) {
    Eval *eval = &machine->eval;
    const Template *asker = machine->frame->routine->template;
    TemplateOptions options = asker->options;
    options.autoescape = eval->autoescape;
    TemplateSource source = {STR("(eval)"), .text = text, .options = &options,
                             .origin = asker->origin};
    if (!eval_charge(eval, STEPS_PER_COMPILATION + text.length * STEPS_PER_COMPILED_BYTE) ||
        !template_compile_for_value(asker->engine, &source, out, eval->error))
        return false;
    ARRAY_PUSH_IN(eval->arena, &machine->evals, *out);
    const Arena *arena = &(*out)->arena;
    machine->eval_memory += arena_size(arena) + (size_t)(arena->end - arena->next);
    return true;
}

/* A text is compiled once for each template and setting of autoescape that it is used under. */
static bool find_or_compile(Machine *machine, Value text, Template **out) {
    Eval *eval = &machine->eval;
    Value parts[] = {text, value_integer((intptr_t)machine->frame->routine->template),
                     value_bool(eval->autoescape)};
    const Value *position =
        dict_find(&machine->eval_positions, value_tuple(&(List){parts, COUNT_OF(parts)}));
    if (position)
        *out = machine->evals.items[position->integer];
    else if (compile_text(machine, value_str(text), out))
        dict_set(eval->arena, &machine->eval_positions,
                 value_tuple(list_from(eval->arena, parts, COUNT_OF(parts))),
                 value_integer((int64_t)machine->evals.count - 1));
    else
        return false;
    return eval_charge(eval, STEPS_PER_KEY + text.length / BYTES_PER_STEP);
}

bool filter_eval(Eval *eval, const Arguments *arguments, Value *out) {
    Machine *machine = machine_of(eval);
    Template *template;
    Value text;
    if (!ARGUMENTS_BIND(eval, arguments, "eval", 1, &text, "value") ||
        !argument_text(eval, text, "what `eval` takes", &(Str){0}) ||
        !find_or_compile(machine, text, &template))
        return false;
    ArenaMark mark = arena_mark(&machine->frames);
    size_t keeps = machine->keeps;
    Context *context = context_create(machine, template);
    context_look_through(context, machine->frame, machine->frame->shared);
    machine->frame->shared = NULL;
    bool ok = machine_run(machine, template->root, context, out);
    machine_release(machine, mark, keeps);
    return ok;
}

const Instruction *op_share(Frame *frame, const Instruction *op, Value *a) {
    (void)a;
    frame->shared = op->scope;
    return op + 1;
}

static bool add_names(Eval *eval, Dict *report, Str key, BuiltinKind kind) {
    const Map *names = &eval->builtins->names[kind];
    Value list = value_list(list_create(eval->arena, names->count));
    size_t cursor = 0;
    for (const MapEntry *entry; (entry = map_next(names, &cursor));)
        list_append(eval->arena, list.list, value_string(entry->key));
    dict_set(eval->arena, report, value_string(key), list);
    return method_apply(eval, list, STR("sort"), NULL, 0, &list);
}

const Instruction *op_debug(Frame *frame, const Instruction *op, Value *a) {
    Eval *eval = eval_of(frame);
    Value report = value_dict(dict_create(eval->arena, 3)), variables = value_dict(NULL);
    if (!context_gather(frame, op->scope, &variables.dict))
        return NULL;
    dict_set(eval->arena, report.dict, value_string(STR("context")), variables);
    const Native *pprint = builtins_find(eval->builtins, BUILTIN_FILTER, STR("pprint"));
    return proceed(op, add_names(eval, report.dict, STR("filters"), BUILTIN_FILTER) &&
                           add_names(eval, report.dict, STR("tests"), BUILTIN_TEST) &&
                           pprint->function(eval, &(Arguments){&report, 1}, a));
}

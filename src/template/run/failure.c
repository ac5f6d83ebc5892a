/* An operation says what went wrong. As the error leaves each frame, this adds where it happened,
 * how that place was reached, and what a mistyped name may have meant. */
#include "template/run/machine.h"

enum {
    LONGEST_TRAIL = 12,
    LOAD_REACH = 32, /* instructions before a failure in which its variable is looked for */
};

void suggest_keys(const Dict *dict, Suggestion *suggestion) {
    for (uint32_t i = 0; dict && i < dict->count; i++)
        if (value_is_text(dict->entries[i].key))
            suggestion_offer(suggestion, value_str(dict->entries[i].key));
}

static void suggest_variables(const Scope *scope, Suggestion *suggestion) {
    for (; scope; scope = scope->outer)
        for (size_t i = 0; i < scope->variables.count; i++) {
            const Variable *variable = scope->variables.items[i];
            if (variable->last_set && !str_equal(variable->name.text, suggestion->word))
                suggestion_offer(suggestion, variable->name.text);
        }
}

static void hint_at_name(Frame *frame, const Instruction *op, const Scope *scope, Str name) {
    Machine *machine = frame->machine;
    Eval *eval = &machine->eval;
    Suggestion suggestion = {.word = name};
    suggest_variables(scope, &suggestion);
    for (const Context *context = frame->context; context; context = context->outer) {
        suggest_keys(context->own, &suggestion);
        suggest_keys(context->given, &suggestion);
        suggest_variables(context->scope, &suggestion);
    }
    for (size_t i = 0; i < machine->render->library_count; i++)
        template_suggest_macro(machine->render->libraries[i], &suggestion);
    if (machine->host->suggest_global)
        machine->host->suggest_global(eval, &suggestion);
    if (op->opcode == OP_CALL)
        builtins_suggest(eval->builtins, BUILTIN_FUNCTION, &suggestion);
    const Variable *own = scope ? scope_own_variable(scope, name, hash_str(name)) : NULL;
    const Dict *variables = machine->render->variables;
    if (own && own->last_set)
        diagnostic_hint(eval->error, "the tag that sets it has not run");
    else if (variables && dict_find_str(variables, name))
        diagnostic_hint(eval->error, "an imported template sees it only `with context`");
    else if (!str_equal(suggestion.best, name))
        diagnostic_suggest(eval->error, suggestion.best);
}

/* The instruction that read the variable `name` for `op`, if that is near. */
static const Instruction *find_load(const Routine *routine, const Instruction *op, Str name) {
    for (size_t reach = LOAD_REACH; reach && op > routine->code; reach--) {
        op--;
        if (op->opcode == OP_LOAD && op->variable && str_equal(op->variable->name.text, name))
            return op;
    }
    return NULL;
}

static void locate(Frame *frame, const Instruction *op) {
    Eval *eval = eval_of(frame);
    const Instruction *load = NULL;
    if (eval->missing.length) {
        load = find_load(frame->routine, op, eval->missing);
        if (!eval->error->hint)
            hint_at_name(frame, op, load ? load->variable->scope : NULL, eval->missing);
    }
    source_locate(&frame->routine->template->source, (load ? load : op)->offset, eval->error);
}

/* How `op` came to run `callee`, which is NULL if the error arose outside this render. */
static const char *describe_step(Arena *arena, const Instruction *op, const Routine *callee) {
    switch (op->opcode) {
    case OP_INCLUDE: return "included from";
    case OP_IMPORT: return "imported from";
    case OP_EXTENDS:
    case OP_PARENT: return "extended by";
    default: break;
    }
    switch (callee ? callee->kind : ROUTINE_TEMPLATE) {
    case ROUTINE_BLOCK:
        return arena_format(arena, "in the block `%.*s`, %s", STR_ARG(callee->name.text),
                            op->opcode == OP_BLOCK ? "placed at" : "called from")
            .data;
    case ROUTINE_MACRO:
    case ROUTINE_FUNCTION:
        return arena_format(arena, "in the %s `%.*s`, called from",
                            callee->kind == ROUTINE_MACRO ? "macro" : "function",
                            STR_ARG(callee->name.text))
            .data;
    case ROUTINE_CALLER: return "in the body of a `call` tag, called from";
    case ROUTINE_LOOP: return op->opcode == OP_RECURSIVE ? NULL : "in a loop, called from";
    case ROUTINE_LOOP_TEST: return NULL;
    default: return callee && op->opcode != OP_LOAD ? "evaluated at" : "reached from";
    }
}

static void add_step(Frame *frame, const Instruction *op) {
    Machine *machine = frame->machine;
    const Source *source = &frame->routine->template->source;
    const char *step = describe_step(machine->eval.arena, op, machine->failed);
    if (!step)
        return;
    Trail *trail = &machine->trail;
    if (op == trail->last || trail->shown == LONGEST_TRAIL) {
        trail->hidden++;
        return;
    }
    machine_finish_trail(machine);
    diagnostic_trail(machine->eval.error, "%s %.*s:%u", step, STR_ARG(source->path),
                     source_line(source, op->offset));
    trail->last = op;
    trail->shown++;
}

void machine_finish_trail(Machine *machine) {
    Trail *trail = &machine->trail;
    if (trail->hidden)
        diagnostic_trail(machine->eval.error, "and %zu more %s", trail->hidden,
                         trail->shown == LONGEST_TRAIL ? "of these steps"
                         : trail->hidden == 1          ? "time"
                                                       : "times");
    trail->hidden = 0;
}

void frame_explain_failure(Frame *frame, const Instruction *op) {
    if (eval_of(frame)->error->path)
        add_step(frame, op);
    else
        locate(frame, op);
    frame->machine->failed = frame->routine;
}

void machine_fail_later(Machine *machine) {
    if (!machine->postponed.message)
        machine->postponed = diagnostic_copy(machine->eval.error);
    machine->eval.steps_left = -1;
}

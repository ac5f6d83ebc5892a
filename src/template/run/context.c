/* Finds the names that a routine reads but has not set. */
#include "template/run/loop.h"

enum {
    USUAL_LINEAGE = 4
};

Context *context_create(Machine *machine, const Template *template) {
    struct {
        Context context;
        Lineage lineage;
        const Template *templates[USUAL_LINEAGE];
    } *all = arena_allocate(&machine->frames, sizeof *all);
    all->templates[0] = template;
    all->lineage = (Lineage){{all->templates, 1, USUAL_LINEAGE}, template->options.autoescape};
    all->context = (Context){.lineage = &all->lineage};
    return &all->context;
}

/* ---- Another routine's variables ---- */

void context_look_through(Context *context, const Frame *frame, const Scope *scope) {
    context->frame = frame;
    context->scope = scope;
    context->outer = frame->context;
}

/* NULL unless the variable's scope has given it a value. */
static const Value *value_if_set(const Frame *frame, const Variable *variable) {
    while (frame->routine->level > variable->scope->level)
        frame = frame->outer;
    const Value *slot = &frame->slots[variable->slot];
    if (!variable->last_set || slot_is_empty(slot))
        return NULL;
    if (variable->is_loop)
        loop_keep((Loop *)slot->object);
    return slot;
}

static const Value *find_in_scopes(const Frame *frame, const Scope *scope, const Name *name) {
    for (; scope; scope = scope->outer) {
        const Variable *variable = scope_own_variable(scope, name->text, name->hash);
        eval_of(frame)->steps_left--;
        if (variable)
            return value_if_set(frame, variable);
    }
    return NULL;
}

static bool add_if_new(Eval *eval, Dict *dict, Value name, const Value *value) {
    if (value && !dict_find(dict, name))
        dict_set(eval->arena, dict, name, *value);
    return eval_charge(eval, STEPS_PER_KEY);
}

static bool gather_scopes(const Frame *frame, const Scope *innermost, Dict *dict) {
    for (const Scope *scope = innermost; scope; scope = scope->outer) {
        for (size_t i = 0; i < scope->variables.count; i++) {
            const Name *name = &scope->variables.items[i]->name;
            if (!add_if_new(eval_of(frame), dict, value_string(name->text),
                            find_in_scopes(frame, innermost, name)))
                return false;
        }
    }
    return true;
}

bool context_copy_view(Context *context, const Frame *frame, const Scope *scope) {
    Machine *machine = frame->machine;
    Dict *variables = ARENA_NEW(machine->eval.arena, Dict);
    if (frame->context->own)
        frame->context->own->frozen = true;
    context->given = variables;
    context->outer = arena_duplicate(&machine->frames, frame->context, sizeof(Context));
    return gather_scopes(frame, scope, variables);
}

static bool gather_dict(Eval *eval, const Dict *from, Dict *into) {
    for (uint32_t i = 0; from && i < from->count; i++)
        if (!add_if_new(eval, into, from->entries[i].key, &from->entries[i].value))
            return false;
    return true;
}

bool context_gather(const Frame *frame, const Scope *scope, Dict **out) {
    Eval *eval = eval_of(frame);
    *out = ARENA_NEW(eval->arena, Dict);
    bool ok = gather_scopes(frame, scope, *out);
    for (const Context *context = frame->context; ok && context; context = context->outer)
        ok = gather_dict(eval, context->own, *out) && gather_dict(eval, context->given, *out) &&
             gather_scopes(context->frame, context->scope, *out);
    return ok;
}

/* ---- Looking up ---- */

static const Value *find_in(const Dict *dict, const Name *name) {
    return dict ? dict_find_hashed(dict, name->text, name->hash) : NULL;
}

static bool find_global(Machine *machine, const Name *name, Value *out) {
    Eval *eval = &machine->eval;
    const Value *known = find_in(&machine->globals, name);
    *out = known ? *known : value_undefined();
    if (known)
        return true;
    if (machine->host->global && !machine->host->global(eval, name->text, out))
        return false;
    if (out->kind == VALUE_UNDEFINED) {
        const Native *function = builtins_find(eval->builtins, BUILTIN_FUNCTION, name->text);
        *out = function ? value_native(function) : slot_without_value(SLOT_UNSET);
    }
    dict_set(eval->arena, &machine->globals, value_string(name->text), *out);
    return true;
}

/* `own` stands in for that of `context`. */
static bool find(Machine *machine, const Dict *own, const Context *context, const Name *name,
                 Value *out) {
    for (;; context = context->outer, own = context->own) {
        const Value *found = find_in(own, name);
        if (!found)
            found = find_in(context->given, name);
        if (!found)
            found = find_in_scopes(context->frame, context->scope, name);
        if (found) {
            *out = *found;
            return true;
        }
        machine->eval.steps_left--;
        if (!context->outer)
            break;
    }
    *out = slot_without_value(SLOT_UNSET);
    if (context->sees_libraries && !libraries_find(machine, name, out))
        return false;
    return !slot_is_empty(out) || find_global(machine, name, out);
}

bool context_find(Machine *machine, const Context *context, const Name *name, Value *out) {
    return find(machine, context->own, context, name, out);
}

bool context_read_slot(Frame *frame, const Variable *variable, Value *out) {
    Value *slot = &frame->slots[variable->slot];
    if (slot->length != SLOT_UNSET) {
        const Dict *own = slot->length == SLOT_UNREAD ? frame->context->own : NULL;
        if (!find(frame->machine, own, frame->context, &variable->name, out))
            return false;
        *slot = *out;
    }
    if (slot_is_empty(slot))
        *out = value_undefined_as(&variable->undefined);
    return true;
}

/* ---- Instructions ---- */

const Instruction *op_alias(Frame *frame, const Instruction *op, Value *a) {
    (void)a;
    frame->slots[op->slot] = frame_outwards(frame, op->hops)->slots[op->count];
    return op + 1;
}

/* A top level sees the context as it was when it started, though its macros may run after a parent
 * template has set more. */
const Instruction *op_bind(Frame *frame, const Instruction *op, Value *a) {
    (void)a;
    const Value *found = find_in(frame->context->own, op->name);
    frame->slots[op->slot] = found ? *found : slot_without_value(SLOT_UNREAD_OUTSIDE);
    return op + 1;
}

const Instruction *op_export(Frame *frame, const Instruction *op, Value *a) {
    Context *context = frame->context;
    Eval *eval = eval_of(frame);
    Value name = value_string(op->name->text);
    if (!context->own) {
        context->own = dict_create(eval->arena, frame->routine->template->export_count);
    } else if (context->own->frozen) {
        if (!eval_afford_items(eval, 2 * (size_t)context->own->count))
            return NULL;
        context->own = dict_copy(eval->arena, context->own);
    }
    dict_set(eval->arena, context->own, name, *a);
    if (op->mode && !context->imported)
        context->imported = ARENA_NEW(eval->arena, Dict);
    if (op->mode || find_in(context->imported, op->name))
        dict_set(eval->arena, context->imported, name, value_bool(op->mode));
    return proceed(op, eval_charge(eval, STEPS_PER_KEY));
}

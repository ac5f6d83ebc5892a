/* Gathers the arguments of a call, and makes it. */
#include "template/run/machine.h"
#include "value/iterate.h"

static bool spread(Eval *eval, Value items, Arguments *arguments) {
    const List *more;
    if (!value_items(eval, items, &more) ||
        !eval_afford_items(eval, arguments->count + more->count))
        return false;
    Value *all = arena_allocate(eval->arena, (arguments->count + more->count) * sizeof(Value));
    memcpy(all, arguments->positional, arguments->count * sizeof(Value));
    for (uint32_t i = 0; i < more->count; i++)
        all[arguments->count++] = more->items[i];
    arguments->positional = all;
    return true;
}

static bool spread_named(Eval *eval, Value mapping, Arguments *arguments) {
    const Dict *more;
    Dict *all = ARENA_NEW(eval->arena, Dict);
    Arguments named = {.named = arguments->named, .named_count = arguments->named_count};
    if (!value_entries(eval, mapping, &more) || !dict_update(eval, all, &named, "dict") ||
        !eval_charge(eval, (size_t)more->count * STEPS_PER_KEY))
        return false;
    for (uint32_t i = 0; i < more->count; i++) {
        DictEntry entry = more->entries[i];
        Str name;
        if (!argument_text(eval, entry.key, "the name of an argument", &name))
            return false;
        if (dict_find(all, entry.key))
            return eval_fail(eval, "the argument `%.*s` is given twice", STR_ARG(name));
        dict_set(eval->arena, all, entry.key, entry.value);
    }
    arguments->named = all->entries;
    arguments->named_count = all->count;
    return true;
}

static inline bool gather(Eval *eval, const CallShape *call, const Value *first, Arguments *out) {
    const Value *named = first + call->count + call->spreads;
    *out = (Arguments){first, call->count, (const DictEntry *)named, call->named_count};
    return (!call->spreads || spread(eval, first[call->count], out)) &&
           (!call->spreads_named || spread_named(eval, named[2 * out->named_count], out));
}

bool printer_call(Eval *eval, Object *self, const Arguments *arguments, Value *out) {
    Machine *machine = machine_of(eval);
    const PrinterType *type = (const PrinterType *)self->type;
    size_t start = machine->out->length;
    return type->run(machine, (Printer *)self, arguments) &&
           output_take(machine, start, type->gives_markup(machine, (Printer *)self), out);
}

/* Whether `next` would only print, unchanged, the text that `callee` gives. */
static bool can_print_directly(const Machine *machine, Value callee, const Instruction *next) {
    if (callee.kind != VALUE_OBJECT || callee.object->type->call != printer_call ||
        (next->opcode != OP_OUTPUT && next->opcode != OP_WRITE))
        return false;
    const PrinterType *type = (const PrinterType *)callee.object->type;
    return !output_escapes(&machine->eval, next->mode) ||
           type->gives_markup(machine, (Printer *)callee.object);
}

static const Instruction *call(Machine *machine, const Instruction *op, Value *a,
                               const Arguments *arguments) {
    if (!can_print_directly(machine, *a, op + 1))
        return proceed(op, value_call(&machine->eval, *a, arguments, a));
    const PrinterType *type = (const PrinterType *)a->object->type;
    return proceed(op + 1, type->run(machine, (Printer *)a->object, arguments));
}

const Instruction *op_call(Frame *frame, const Instruction *op, Value *a) {
    Eval *eval = eval_of(frame);
    Arguments arguments;
    if (!gather(eval, op->call, a + 1, &arguments))
        return NULL;
    if (a->kind == VALUE_UNDEFINED && op->call->native && a->undefined && !a->undefined->reason) {
        if (arguments.count > 1)
            return proceed(op, builtins_call_subject_last(eval, op->call->native, &arguments, a));
        *a = value_native(op->call->native);
    }
    return call(frame->machine, op, a, &arguments);
}

const Instruction *op_call_method(Frame *frame, const Instruction *op, Value *a) {
    Eval *eval = eval_of(frame);
    const Name *name = &op->call->name;
    Arguments arguments;
    if (!gather(eval, op->call, a + 1, &arguments))
        return NULL;
    const Value *macro = value_has_type(*a, &module_type) ? module_export(a->object, name) : NULL;
    if (!macro)
        return proceed(op, value_call_method(eval, *a, name, &arguments, a));
    *a = *macro;
    return call(frame->machine, op, a, &arguments);
}

const Instruction *op_apply_general(Frame *frame, const Instruction *op, Value *a) {
    Eval *eval = eval_of(frame);
    Arguments arguments;
    if (!op->call->native) {
        builtins_report_unknown(eval->builtins, op->call->kind, op->call->name.text, eval->error);
        return NULL;
    }
    return proceed(op, gather(eval, op->call, a, &arguments) &&
                           value_call(eval, value_native(op->call->native), &arguments, a));
}

/* Frames, the dispatch loop, and the instructions that it inlines. */
#include "template/run/loop.h"
#include "value/arithmetic.h"
#include "value/compare.h"
#include "value/print.h"

#define HANDLER(name)                                                                              \
    __attribute__((always_inline)) static inline const Instruction *op_##name(                     \
        __attribute__((unused)) Frame *frame, const Instruction *op,                               \
        __attribute__((unused)) Value *a)

HANDLER(text) {
    buffer_append(frame->machine->out, value_str(*op->value));
    return proceed(op, output_check(frame->machine));
}

HANDLER(output) {
    Machine *machine = frame->machine;
    bool escapes = output_escapes(&machine->eval, op->mode);
    return proceed(op, value_output(&machine->eval, *a, escapes, machine->out) &&
                           output_check(machine));
}

HANDLER(constant) {
    *a = *op->value;
    return op + 1;
}

HANDLER(load) {
    Frame *owner = frame_outwards(frame, op->hops);
    *a = owner->slots[op->slot];
    return proceed(op, !slot_is_empty(a) || context_read_slot(owner, op->variable, a));
}

HANDLER(store) {
    frame->slots[op->slot] = *a;
    return op + 1;
}

HANDLER(clear) {
    frame->slots[op->slot] = slot_without_value(op->mode);
    return op + 1;
}

HANDLER(attribute) {
    return proceed(op, value_attribute(eval_of(frame), *a, op->name, a));
}

HANDLER(compare) {
    bool holds = false;
    bool ok = value_compare(eval_of(frame), op->mode, a[0], a[1], &holds);
    *a = value_bool(holds);
    return proceed(op, ok);
}

HANDLER(add) {
    return proceed(op, value_add(eval_of(frame), a[0], a[1], a));
}

HANDLER(subtract) {
    return proceed(op, value_subtract(eval_of(frame), a[0], a[1], a));
}

HANDLER(modulo) {
    return proceed(op, value_modulo(eval_of(frame), a[0], a[1], a));
}

HANDLER(invert) {
    bool truth = false;
    bool ok = value_truth(eval_of(frame), *a, &truth);
    *a = value_bool(!truth);
    return proceed(op, ok);
}

HANDLER(jump) {
    return op + op->jump;
}

HANDLER(branch) {
    bool truth;
    if (!value_truth(eval_of(frame), *a, &truth))
        return NULL;
    return op + (truth == op->mode ? op->jump : 1);
}

HANDLER(skip_default) {
    return op + (slot_is_empty(&frame->slots[op->slot]) ? 1 : op->jump);
}

HANDLER(apply) {
    const CallShape *call = op->call;
    Arguments arguments = {a, call->count, (const DictEntry *)(a + call->count), call->named_count};
    Value result = value_none();
    bool ok = call->native->function(eval_of(frame), &arguments, &result) &&
              eval_charge(eval_of(frame), 1);
    *a = result;
    return proceed(op, ok);
}

HANDLER(next) {
    Loop *loop = (Loop *)frame->slots[op->slot].object;
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): OP_LOOP has filled the slot */
    bool found = loop->is_simple && iterator_next(eval_of(frame), &loop->iterator, a);
    if (!found && !loop_fetch(loop, a, &found))
        return NULL;
    if (!found)
        return op + 1;
    loop->previous = loop->item;
    loop->item = *a;
    loop->index++;
    return eval_charge(eval_of(frame), op->count) ? op + op->jump : NULL;
}

HANDLER(finish) {
    (void)op;
    frame->has_returned = true;
    return NULL;
}

static bool execute(Frame *frame) {
    Value *temporaries = frame->slots + frame->routine->slot_count;
    for (const Instruction *op = frame->routine->code, *next;; op = next) {
        switch (op->opcode) {
#define X(NAME, name)                                                                              \
    case OP_##NAME: next = op_##name(frame, op, temporaries + op->at); break;
            HOT_OPCODES(X)
            COLD_OPCODES(X)
#undef X
        default: __builtin_unreachable();
        }
        if (next)
            continue;
        if (!frame->has_returned)
            frame_explain_failure(frame, op);
        return frame->has_returned;
    }
}

static bool check_limits(Machine *machine, const Routine *routine) {
    Eval *eval = &machine->eval;
    if (machine->depth >= LIMIT_CALL_DEPTH) {
        diagnostic_set(eval->error,
                       "macros, blocks and templates are nested deeper than the limit of %d",
                       LIMIT_CALL_DEPTH);
        diagnostic_hint(eval->error, "one of them may call, include or extend itself without end");
        eval->error->is_limit = true;
        return false;
    }
    return machine_check_memory(machine) && eval_charge(eval, routine->steps);
}

Frame *frame_create(Machine *machine, const Routine *routine, Context *context, Frame *outer) {
    if (!check_limits(machine, routine))
        return NULL;
    ArenaMark mark = arena_mark(&machine->frames);
    size_t count = (size_t)routine->slot_count + routine->temporary_count;
    Frame *frame = arena_allocate(&machine->frames, sizeof *frame + count * sizeof(Value));
    *frame = (Frame){
        machine, routine, context, outer, value_none(), .mark = mark, .keeps = machine->keeps};
    for (uint32_t i = 0; i < routine->slot_count; i++)
        frame->slots[i] = slot_without_value(SLOT_UNREAD);
    return frame;
}

/* Operations on values follow the settings of the template that is running. */
static void switch_to(Machine *machine, Frame *frame) {
    machine->frame = frame;
    if (!frame)
        return;
    const TemplateOptions *options = &frame->routine->template->options;
    machine->eval.undefined = options->undefined;
    machine->eval.newline = options->newline_sequence;
    machine->eval.autoescape = frame->context->lineage->autoescape;
}

bool frame_run(Frame *frame, Value *result) {
    Machine *machine = frame->machine;
    Frame *caller = machine->frame;
    machine->depth++;
    switch_to(machine, frame);
    bool ok = execute(frame);
    switch_to(machine, caller);
    machine->depth--;
    if (result)
        *result = frame->result;
    machine_release(machine, frame->mark, frame->keeps);
    return ok;
}

bool machine_run(Machine *machine, const Routine *routine, Context *context, Value *result) {
    Frame *frame = frame_create(machine, routine, context, NULL);
    return frame && frame_run(frame, result);
}

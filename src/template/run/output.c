/* A render writes to one buffer. Text that is to become a value is written there too, then taken
 * off its end. */
#include "template/run/machine.h"
#include "value/arithmetic.h"
#include "value/compare.h"
#include "value/print.h"

enum {
    BYTES_REPEATED_PER_STEP = 64 /* printed, then compared */
};

void output_report_too_long(Machine *machine) {
    diagnostic_set(machine->eval.error, "the output is longer than the limit of %d MiB",
                   LIMIT_OUTPUT_SIZE >> 20);
    machine->eval.error->is_limit = true;
}

bool output_take(Machine *machine, size_t start, bool is_markup, Value *out) {
    Str text = str_skip(buffer_str(machine->out), start);
    machine->out->length = start;
    if (!eval_afford_text(&machine->eval, text.length))
        return false;
    text.data = text.length ? arena_duplicate(machine->eval.arena, text.data, text.length) : "";
    *out = is_markup ? value_markup(text) : value_string(text);
    return true;
}

const Instruction *op_write(Frame *frame, const Instruction *op, Value *a) {
    Machine *machine = frame->machine;
    if (!value_is_text(*a))
        return proceed(op, argument_fail(&machine->eval, *a, "what this tag prints", "a string"));
    buffer_append(machine->out, value_str(*a));
    return proceed(op, output_check(machine));
}

const Instruction *op_capture(Frame *frame, const Instruction *op, Value *a) {
    (void)a;
    frame->slots[op->slot] = value_integer((int64_t)frame->machine->out->length);
    return op + 1;
}

/* A tag that captures what it captured last time and more, as `{% set ns.s %}{{ ns.s }}...` does in
 * a loop, extends that string as `~` would. A copy each time would take quadratic memory. */
const Instruction *op_take(Frame *frame, const Instruction *op, Value *a) {
    Machine *machine = frame->machine;
    size_t start = (size_t)frame->slots[op->slot].integer;
    Value *last = &frame->slots[op->slot + 1];
    Str text = str_skip(buffer_str(machine->out), start);
    bool ok;
    if (value_is_text(*last) && str_take_prefix(&text, value_str(*last))) {
        machine->out->length = start;
        ok =
            eval_charge(&machine->eval, last->length / BYTES_REPEATED_PER_STEP) &&
            value_concatenate(&machine->eval, (Value[]){*last, value_string(text)}, 2, false, last);
    } else {
        ok = output_take(machine, start, false, last);
    }
    *a = *last;
    a->kind = output_escapes(&machine->eval, op->mode) ? VALUE_MARKUP : VALUE_STRING;
    return proceed(op, ok);
}

const Instruction *op_trust(Frame *frame, const Instruction *op, Value *a) {
    if (!eval_of(frame)->autoescape)
        return op + 1;
    if (!value_to_text(eval_of(frame), *a, a))
        return NULL;
    a->kind = VALUE_MARKUP;
    return op + 1;
}

const Instruction *op_autoescape(Frame *frame, const Instruction *op, Value *a) {
    Eval *eval = eval_of(frame);
    bool is_on;
    if (!value_truth(eval, *a, &is_on))
        return NULL;
    *a = value_bool(eval->autoescape);
    eval->autoescape = frame->context->lineage->autoescape = is_on;
    return op + 1;
}

const Instruction *op_yield(Frame *frame, const Instruction *op, Value *a) {
    frame->result = *a;
    return op + 1;
}

/* The instructions that only work on values. */
#include "template/run/machine.h"
#include "value/arithmetic.h"
#include "value/compare.h"
#include "value/iterate.h"

const Instruction *op_item(Frame *frame, const Instruction *op, Value *a) {
    return proceed(op, value_item(eval_of(frame), a[0], a[1], a));
}

const Instruction *op_slice(Frame *frame, const Instruction *op, Value *a) {
    return proceed(op, value_slice(eval_of(frame), a[0], a[1], a[2], a[3], a));
}

const Instruction *op_arithmetic(Frame *frame, const Instruction *op, Value *a) {
    Eval *eval = eval_of(frame);
    switch ((Arithmetic)op->mode) {
    case ARITHMETIC_MULTIPLY: return proceed(op, value_multiply(eval, a[0], a[1], a));
    case ARITHMETIC_DIVIDE: return proceed(op, value_divide(eval, a[0], a[1], a));
    case ARITHMETIC_FLOOR_DIVIDE: return proceed(op, value_floor_divide(eval, a[0], a[1], a));
    case ARITHMETIC_POWER: return proceed(op, value_power(eval, a[0], a[1], a));
    case ARITHMETIC_NEGATE: return proceed(op, value_negate(eval, *a, a));
    default: return proceed(op, value_positive(eval, *a, a));
    }
}

const Instruction *op_contains(Frame *frame, const Instruction *op, Value *a) {
    bool found = false;
    bool ok = value_contains(eval_of(frame), a[1], a[0], &found);
    *a = value_bool(found == op->mode);
    return proceed(op, ok);
}

const Instruction *op_copy(Frame *frame, const Instruction *op, Value *a) {
    *a = frame->slots[frame->routine->slot_count + op->count];
    return op + 1;
}

const Instruction *op_concatenate(Frame *frame, const Instruction *op, Value *a) {
    Eval *eval = eval_of(frame);
    return proceed(op, value_concatenate(eval, a, op->count, output_escapes(eval, op->mode), a));
}

const Instruction *op_sequence(Frame *frame, const Instruction *op, Value *a) {
    Eval *eval = eval_of(frame);
    if (!eval_afford_items(eval, op->count))
        return NULL;
    *a = (Value){.kind = op->mode, .list = list_from(eval->arena, a, op->count)};
    return op + 1;
}

const Instruction *op_dict(Frame *frame, const Instruction *op, Value *a) {
    Eval *eval = eval_of(frame);
    Dict *dict = dict_create(eval->arena, op->count);
    Arguments pairs = {.named = (const DictEntry *)a, .named_count = op->count};
    if (!dict_update(eval, dict, &pairs, "dict"))
        return NULL;
    *a = value_dict(dict);
    return op + 1;
}

const Instruction *op_unpack(Frame *frame, const Instruction *op, Value *a) {
    return proceed(op, value_unpack(eval_of(frame), *a, op->count, a));
}

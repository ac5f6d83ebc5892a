/* A loop takes items only as it needs them, so its `if` sees what earlier turns did. `loop.last`
 * and `loop.nextitem` look one item ahead; `loop.length` makes a loop with an `if` take them all.
 */
#include "template/run/loop.h"

#include "value/compare.h"

/* ---- Taking items ---- */

static bool run_test(Loop *loop, Value *item, bool *passes) {
    Frame *outer = loop->frame;
    Frame *frame = frame_create(outer->machine, loop->test, outer->context, outer);
    if (!frame)
        return false;
    Value result;
    frame->slots[0] = *item;
    loop->is_testing = true;
    bool ok = frame_run(frame, &result);
    loop->is_testing = false;
    *passes = result.kind != VALUE_NONE;
    if (result.kind == VALUE_TUPLE)
        *item = result;
    return ok;
}

static bool take_item(Loop *loop, Value *item, bool *found) {
    Eval *eval = eval_of(loop->frame);
    if (loop->is_testing)
        return eval_fail(eval, "a loop's `if` cannot look ahead in the same loop");
    loop->is_simple = false;
    for (*found = false; !*found && !loop->is_exhausted;) {
        *found = iterator_next(eval, &loop->iterator, item);
        loop->is_exhausted = !*found;
        if (!*found)
            return iterator_check_end(eval, &loop->iterator);
        if (loop->test && !run_test(loop, item, found))
            return false;
    }
    return true;
}

static size_t count_waiting(const Loop *loop) {
    return loop->ahead.count - loop->waiting;
}

static bool look_ahead(Loop *loop, size_t count) {
    Eval *eval = eval_of(loop->frame);
    for (bool found = true; found && count_waiting(loop) < count;) {
        Value item;
        if (!take_item(loop, &item, &found))
            return false;
        if (found)
            list_append(eval->arena, &loop->ahead, item);
    }
    return true;
}

bool loop_fetch(Loop *loop, Value *item, bool *found) {
    if (count_waiting(loop) == 0)
        return take_item(loop, item, found);
    *found = true;
    *item = loop->ahead.items[loop->waiting++];
    if (count_waiting(loop) == 0)
        loop->ahead.count = loop->waiting = 0;
    return true;
}

static bool measure(Loop *loop) {
    if (loop->length >= 0)
        return true;
    if (loop->test && !look_ahead(loop, SIZE_MAX))
        return false;
    size_t rest = loop->is_exhausted ? 0 : iterator_remaining(&loop->iterator);
    loop->length = loop->index + (int64_t)(count_waiting(loop) + rest);
    bool was_counted = value_is_text(loop->iterator.subject);
    return eval_charge(eval_of(loop->frame), was_counted ? rest / BYTES_SEARCHED_PER_STEP : 0);
}

/* ---- Attributes ---- */

static bool loop_cycle(Eval *eval, Object *self, const Arguments *arguments, Value *out) {
    if (arguments->count == 0 || arguments->named_count)
        return eval_fail(eval, "`loop.cycle` takes one or more values, without names");
    *out =
        arguments->positional[(size_t)(((LoopMethod *)self)->loop->index - 1) % arguments->count];
    return true;
}

static bool loop_changed(Eval *eval, Object *self, const Arguments *arguments, Value *out) {
    Loop *loop = ((LoopMethod *)self)->loop;
    if (arguments->named_count)
        return eval_fail(eval, "`loop.changed` takes values without names");
    const List *last = loop->last_changed;
    bool is_same = last && last->count == arguments->count;
    for (size_t i = 0; is_same && i < arguments->count; i++)
        if (!value_matches(eval, last->items[i], arguments->positional[i], &is_same))
            return false;
    if (!is_same)
        loop->last_changed = list_from(eval->arena, arguments->positional, arguments->count);
    *out = value_bool(!is_same);
    return true;
}

static Value give_method(Loop *loop, LoopField field) {
    static const ObjectType cycle_type = {.name = "method", .call = loop_cycle};
    static const ObjectType changed_type = {.name = "method", .call = loop_changed};
    LoopMethod *method = field == LOOP_CYCLE ? &loop->cycle : &loop->changed;
    *method = (LoopMethod){{field == LOOP_CYCLE ? &cycle_type : &changed_type}, loop};
    return value_object(&method->object);
}

static bool read_what_follows(Loop *loop, LoopField field, Value *out) {
    static const Undefined no_next = {.reason = "there is no next item"};
    if (field == LOOP_LAST || field == LOOP_NEXTITEM ? !look_ahead(loop, 1) : !measure(loop))
        return false;
    bool is_last = count_waiting(loop) == 0;
    switch (field) {
    case LOOP_LAST: *out = value_bool(is_last); break;
    case LOOP_NEXTITEM:
        *out = is_last ? value_undefined_as(&no_next) : loop->ahead.items[loop->waiting];
        break;
    case LOOP_LENGTH: *out = value_integer(loop->length); break;
    default: *out = value_integer(loop->length - loop->index + (field == LOOP_REVINDEX)); break;
    }
    return true;
}

static inline bool read_field(Loop *loop, LoopField field, Value *out) {
    static const Undefined no_previous = {.reason = "there is no previous item"};
    switch (field) {
    case LOOP_INDEX: *out = value_integer(loop->index); break;
    case LOOP_INDEX0: *out = value_integer(loop->index - 1); break;
    case LOOP_FIRST: *out = value_bool(loop->index == 1); break;
    case LOOP_DEPTH: *out = value_integer(loop->depth + 1); break;
    case LOOP_DEPTH0: *out = value_integer(loop->depth); break;
    case LOOP_PREVITEM:
        *out = loop->index == 1 ? value_undefined_as(&no_previous) : loop->previous;
        break;
    case LOOP_CYCLE:
    case LOOP_CHANGED: *out = give_method(loop, field); break;
    case LOOP_ITSELF:
        loop_keep(loop);
        *out = value_object(&loop->printer.object);
        break;
    default: return read_what_follows(loop, field, out);
    }
    return true;
}

static bool loop_attribute(Eval *eval, Object *self, Str name, Value *out) {
    (void)eval;
    LoopField field = loop_field_named(name);
    *out = value_undefined();
    return field == LOOP_ITSELF || read_field((Loop *)self, field, out);
}

static void loop_suggest(Eval *eval, Object *self, Suggestion *suggestion) {
    (void)eval;
    (void)self;
#define X(NAME, name) suggestion_offer(suggestion, STR(name));
    LOOP_FIELDS(X)
#undef X
}

static size_t loop_length(Eval *eval, Object *self) {
    Loop *loop = (Loop *)self;
    if (measure(loop))
        return (size_t)loop->length;
    machine_fail_later(machine_of(eval));
    return 0;
}

static bool loop_print(Eval *eval, Object *self, Buffer *out) {
    Loop *loop = (Loop *)self;
    if (!measure(loop))
        return false;
    buffer_format(out, "<LoopContext %lld/%lld>", (long long)loop->index, (long long)loop->length);
    return eval_charge(eval, STEPS_PER_PRINTF);
}

/* ---- Recursion ---- */

static bool run_recursive(Frame *outer, const Routine *routine, Value items, int64_t depth) {
    Frame *frame = frame_create(outer->machine, routine, outer->context, outer);
    if (!frame)
        return false;
    frame->slots[0] = items;
    frame->slots[1] = value_integer(depth);
    return frame_run(frame, NULL);
}

static bool loop_run(Machine *machine, Printer *self, const Arguments *arguments) {
    Loop *loop = (Loop *)self;
    Value items;
    if (!loop->is_recursive)
        return eval_fail(&machine->eval, "`loop` can be called only in a `recursive` loop");
    return ARGUMENTS_BIND(&machine->eval, arguments, "loop", 1, &items, "iterable") &&
           run_recursive(loop->frame->outer, loop->frame->routine, items, loop->depth + 1);
}

static bool loop_gives_markup(const Machine *machine, const Printer *self) {
    return output_escapes(&machine->eval, ((const Loop *)self)->frame->routine->escaping);
}

static const PrinterType loop_type = {{"loop", .attribute = loop_attribute, .suggest = loop_suggest,
                                       .length = loop_length, .call = printer_call,
                                       .print = loop_print},
                                      loop_run,
                                      loop_gives_markup};

/* ---- Instructions ---- */

/* A loop inside another uses the same memory each time, unless a template has kept it. */
const Instruction *op_loop(Frame *frame, const Instruction *op, Value *a) {
    Value *slot = &frame->slots[op->slot];
    Loop *loop = (Loop *)slot->object;
    List ahead = {0};
    if (slot_is_empty(slot) || loop->is_kept) {
        if (!machine_check_memory(frame->machine))
            return NULL;
        loop = arena_allocate(&frame->machine->frames, sizeof *loop);
        ahead = (List){&loop->first_ahead, .capacity = 1};
    } else {
        ahead = (List){loop->ahead.items, .capacity = loop->ahead.capacity};
    }
    *loop = (Loop){{{&loop_type.object}},
                   .length = -1,
                   .depth = op->mode ? frame->slots[1].integer : 0,
                   .frame = frame,
                   .test = op->routine,
                   .ahead = ahead,
                   .is_simple = !op->routine,
                   .is_recursive = op->mode};
    *slot = value_object(&loop->printer.object);
    return proceed(op, iterator_start(eval_of(frame), *a, &loop->iterator));
}

const Instruction *op_loop_field(Frame *frame, const Instruction *op, Value *a) {
    Loop *loop = (Loop *)frame_outwards(frame, op->hops)->slots[op->slot].object;
    return proceed(op, read_field(loop, op->mode, a));
}

const Instruction *op_recursive(Frame *frame, const Instruction *op, Value *a) {
    return proceed(op, run_recursive(frame, op->routine, *a, 0));
}

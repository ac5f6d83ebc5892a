/* `extends`, blocks, `self` and `super`. */
#include "template/run/machine.h"
#include "value/print.h"

/* The first block of this name from `*position` on in the lineage. `*position` moves to it. */
static const Routine *find_block(Eval *eval, const Lineage *lineage, const Name *name,
                                 size_t *position) {
    for (; *position < lineage->templates.count; ++*position, eval->steps_left--) {
        const Routine *block = template_block(lineage->templates.items[*position], name);
        if (block)
            return block;
    }
    return NULL;
}

/* ---- Blocks as values ---- */

typedef struct {
    Printer printer;
    const Routine *routine;
    Context *context;
    size_t position;
} Block;

static const PrinterType block_type;

/* Bare undefined if there is none. */
static Value refer_to_block(Eval *eval, Context *context, const Name *name, size_t position) {
    const Routine *routine = find_block(eval, context->lineage, name, &position);
    if (!routine)
        return value_undefined();
    Block *block = arena_allocate(eval->arena, sizeof *block);
    *block = (Block){{{&block_type.object}}, routine, context, position};
    return value_object(&block->printer.object);
}

static Value refer_to_overridden(Eval *eval, Context *context, const Name *name, size_t position) {
    Value block = refer_to_block(eval, context, name, position + 1);
    if (block.kind != VALUE_UNDEFINED)
        return block;
    Str reason = ARENA_CONCAT(eval->arena, STR("no parent template has a block `"), name->text,
                              STR("` for `super` to mean"));
    return undefined_because(eval, reason.data);
}

static bool block_attribute(Eval *eval, Object *self, Str name, Value *out) {
    const Block *block = (Block *)self;
    *out = value_undefined();
    if (str_is(name, "super"))
        *out = refer_to_overridden(eval, block->context, &block->routine->name, block->position);
    else if (str_is(name, "name"))
        *out = value_string(block->routine->name.text);
    return true;
}

static bool block_run(Machine *machine, Printer *self, const Arguments *arguments) {
    const Block *block = (Block *)self;
    if (arguments->count || arguments->named_count)
        return eval_fail(&machine->eval, "a block takes no arguments");
    return machine_run(machine, block->routine, block->context, NULL);
}

static bool block_gives_markup(const Machine *machine, const Printer *self) {
    (void)machine;
    return ((const Block *)self)->context->lineage->autoescape;
}

static const PrinterType block_type = {
    {"block", .attribute = block_attribute, .call = printer_call}, block_run, block_gives_markup};

const Instruction *op_super(Frame *frame, const Instruction *op, Value *a) {
    const Lineage *lineage = frame->context->lineage;
    size_t position = 0;
    while (lineage->templates.items[position] != frame->routine->template)
        position++;
    machine_keep(frame->machine);
    *a = refer_to_overridden(eval_of(frame), frame->context, &frame->routine->name, position);
    return op + 1;
}

/* ---- self ---- */

typedef struct {
    Object object;
    Context *context;
} Self;

static bool self_attribute(Eval *eval, Object *self, Str name, Value *out) {
    *out = refer_to_block(eval, ((Self *)self)->context, &(Name){name, hash_str(name)}, 0);
    return true;
}

static void self_suggest(Eval *eval, Object *self, Suggestion *suggestion) {
    (void)eval;
    const Lineage *lineage = ((Self *)self)->context->lineage;
    for (size_t i = 0; i < lineage->templates.count; i++)
        suggest_keys(&lineage->templates.items[i]->block_positions, suggestion);
}

static bool self_print(Eval *eval, Object *self, Buffer *out) {
    buffer_append(out, STR("<TemplateReference "));
    print_quoted(out, ((Self *)self)->context->lineage->templates.items[0]->name);
    buffer_append_byte(out, '>');
    return eval_charge(eval, STEPS_PER_PRINTF);
}

const Instruction *op_self(Frame *frame, const Instruction *op, Value *a) {
    static const ObjectType type = {"template", .attribute = self_attribute,
                                    .suggest = self_suggest, .print = self_print};
    Self self = {{&type}, frame->context};
    machine_keep(frame->machine);
    *a = value_object(arena_duplicate(eval_of(frame)->arena, &self, sizeof self));
    return op + 1;
}

/* ---- Tags ---- */

const Instruction *op_extends(Frame *frame, const Instruction *op, Value *a) {
    if (frame->parent) {
        diagnostic_set(eval_of(frame)->error, "this template already extends `%.*s`",
                       STR_ARG(frame->parent->name));
        return NULL;
    }
    if (!machine_load(frame, *a, &frame->parent))
        return NULL;
    ARRAY_PUSH_IN(eval_of(frame)->arena, &frame->context->lineage->templates, frame->parent);
    return op + 1;
}

const Instruction *op_skip_in_child(Frame *frame, const Instruction *op, Value *a) {
    (void)a;
    return op + (frame_outwards(frame, frame->routine->level)->parent ? op->jump : 1);
}

const Instruction *op_parent(Frame *frame, const Instruction *op, Value *a) {
    (void)a;
    return proceed(op, !frame->parent ||
                           machine_run(frame->machine, frame->parent->root, frame->context, NULL));
}

static bool check_overridden(Eval *eval, const Lineage *lineage, const Name *name, size_t first) {
    return find_block(eval, lineage, name, &(size_t){first + 1}) ||
           eval_fail(eval, "the block `%.*s` is required, but `%.*s` does not fill it",
                     STR_ARG(name->text), STR_ARG(lineage->templates.items[0]->name));
}

const Instruction *op_block(Frame *frame, const Instruction *op, Value *a) {
    (void)a;
    Machine *machine = frame->machine;
    Context *context = frame->context;
    const Name *name = &op->routine->name;
    size_t position = 0, keeps = machine->keeps;
    const Routine *block = find_block(&machine->eval, context->lineage, name, &position);
    if (op->routine->is_required &&
        !check_overridden(&machine->eval, context->lineage, name, position))
        return NULL;
    if (!op->routine->seen_scope)
        return proceed(op, machine_run(machine, block, context, NULL));
    ArenaMark mark = arena_mark(&machine->frames);
    context = ARENA_NEW(&machine->frames, Context);
    context->lineage = frame->context->lineage;
    context_look_through(context, frame, op->routine->seen_scope);
    bool ok = machine_run(machine, block, context, NULL);
    machine_release(machine, mark, keeps);
    return proceed(op, ok);
}

/* `for`, `break` and `continue`. */
#include "template/compile/compiler.h"

static WalkStep stop_at_hidden_reader(const Syntax *node, void *context) {
    (void)context;
    bool is_named = node->kind == SYNTAX_VARIABLE || node->kind == SYNTAX_FILTER;
    return node->is_scoped || (is_named && str_is(syntax_name(node), "eval")) ? WALK_STOP : WALK_ON;
}

/* As in Jinja, an included template sees `loop` only if the body has a use for it too. */
static bool has_loop_variable(const Syntax *node) {
    return node->is_recursive || syntax_reads(node->body, "loop") ||
           syntax_walk(node->body, stop_at_hidden_reader, NULL) ||
           syntax_walk(node->otherwise, stop_at_hidden_reader, NULL);
}

static void compile_target_as_value(Compiler *compiler, const Syntax *target, uint32_t at) {
    if (target->kind != SYNTAX_TUPLE) {
        EMIT(compiler, target, OP_LOAD, .at = at,
             .slot = scope_find(compiler, syntax_name(target))->slot);
        return;
    }
    uint32_t count = 0;
    for (const Syntax *item = target->operands; item; item = item->next)
        compile_target_as_value(compiler, item, at + count++);
    EMIT(compiler, target, OP_SEQUENCE, VALUE_TUPLE, .at = at, .count = count);
}

/* The `if` is a routine because `loop.last` and `loop.length` run it on items yet to come. It gives
 * none to refuse an item, true to pass it, or a tuple to pass in its place. */
static const Routine *compile_test(Compiler *compiler, const Syntax *node) {
    Place outer = compiler->place;
    Draft draft;
    const Routine *routine = routine_begin(compiler, &draft, ROUTINE_LOOP_TEST, STR(""));
    uint32_t item = compiler_new_slot(compiler);
    scope_begin(compiler);
    scope_declare_all(compiler, node->target);
    scope_survey(compiler, node->filter);
    EMIT(compiler, node, OP_LOAD, .slot = item);
    compile_assignment(compiler, node->target, 0);
    Label refusal = compile_condition(compiler, node->filter, 0);
    if (node->target->kind == SYNTAX_TUPLE && has_loop_variable(node))
        compile_target_as_value(compiler, node->target, 0);
    else
        emit_constant(compiler, node, value_bool(true), 0);
    EMIT(compiler, node, OP_YIELD);
    land(compiler, refusal);
    routine_end(compiler, node);
    compiler->place = outer;
    return routine;
}

/* Sets `finished`, if it is a slot, each time that a turn reaches the end of the body. */
static void compile_turns(Compiler *compiler, const Syntax *node, uint32_t finished) {
    const Routine *test = node->filter ? compile_test(compiler, node) : NULL;
    Place outer = compiler->place;
    OpenLoop open = {.capture = NO_SLOT};
    compiler->place.loop = &open;
    scope_begin(compiler);
    Variable *variable = has_loop_variable(node) ? scope_declare(compiler, STR("loop")) : NULL;
    uint32_t slot = variable ? variable->slot : compiler_new_slot(compiler);
    if (variable)
        variable->is_loop = true;
    scope_declare_all(compiler, node->target);
    scope_survey(compiler, node->body);

    EMIT(compiler, node->subject, OP_LOOP, node->is_recursive, .slot = slot, .routine = test);
    ARRAY_PUSH_IN(compiler->scratch, &open.continues,
                  emit_jump(compiler, node, (Instruction){OP_JUMP}));
    Label body = compiler_label(compiler);
    compile_assignment(compiler, node->target, 0);
    scope_enter(compiler, node);
    compile_statements(compiler, node->body);
    if (finished != NO_SLOT) {
        emit_constant(compiler, node, value_bool(true), 0);
        EMIT(compiler, node, OP_STORE, .slot = finished);
    }
    land_all(compiler, &open.continues);
    uint32_t length = compiler_label(compiler) - body;
    EMIT(compiler, node, OP_NEXT, .slot = slot, .jump = -(int32_t)length,
         .count = 1 + length / INSTRUCTIONS_PER_STEP);
    land_all(compiler, &open.breaks);
    compiler->place = outer;
}

/* Loops over the first temporary. Jinja runs the `else` unless some turn reached its end. */
static void compile_loop(Compiler *compiler, const Syntax *node) {
    if (!node->otherwise) {
        compile_turns(compiler, node, NO_SLOT);
        return;
    }
    uint32_t finished = compiler_new_slot(compiler);
    emit_constant(compiler, node, value_bool(false), 1);
    EMIT(compiler, node, OP_STORE, .at = 1, .slot = finished);
    compile_turns(compiler, node, finished);
    EMIT(compiler, node, OP_LOAD, .slot = finished);
    Label exit = emit_jump(compiler, node, (Instruction){OP_BRANCH, true});
    compile_scoped(compiler, node, node->otherwise);
    land(compiler, exit);
}

static const Routine *compile_recursive(Compiler *compiler, const Syntax *node) {
    Place outer = compiler->place;
    Draft draft;
    Routine *routine = routine_begin(compiler, &draft, ROUTINE_LOOP, STR("loop"));
    routine->slot_count = 2;
    EMIT(compiler, node, OP_LOAD, .slot = 0);
    compile_loop(compiler, node);
    routine_end(compiler, node);
    compiler->place = outer;
    return routine;
}

void compile_for(Compiler *compiler, const Syntax *node) {
    bool was_in_for = compiler->place.is_in_for;
    compile_read_only(compiler, node->subject, 0);
    compiler->place.is_in_for = true;
    if (node->is_recursive)
        EMIT(compiler, node, OP_RECURSIVE, .routine = compile_recursive(compiler, node));
    else
        compile_loop(compiler, node);
    compiler->place.is_in_for = was_in_for;
}

void compile_loop_control(Compiler *compiler, const Syntax *node) {
    OpenLoop *loop = compiler->place.loop;
    if (!loop) {
        compiler_fail(compiler, node, "there is no loop here for `%.*s` to act on",
                      STR_ARG(syntax_name(node)));
        return;
    }
    if (loop->capture != NO_SLOT)
        EMIT(compiler, node, OP_TAKE, .slot = loop->capture);
    Labels *jumps = node->kind == SYNTAX_BREAK ? &loop->breaks : &loop->continues;
    ARRAY_PUSH_IN(compiler->scratch, jumps, emit_jump(compiler, node, (Instruction){OP_JUMP}));
}

/* Calls, filters and tests. */
#include "template/compile/compiler.h"

/* Compiles the arguments of one kind, and gives how many there are. */
static uint32_t compile_marked(Compiler *compiler, const Syntax *arguments, SyntaxKind kind,
                               uint32_t *at) {
    uint32_t count = 0;
    for (const Syntax *node = arguments; node; node = node->next) {
        if (node->kind != kind)
            continue;
        if (kind == SYNTAX_KEYWORD)
            emit_constant(compiler, node, node->value, (*at)++);
        compile_expression(compiler, node->subject, (*at)++);
        count++;
    }
    return count;
}

static bool is_marked(const Syntax *argument) {
    return argument->kind == SYNTAX_KEYWORD || argument->kind == SYNTAX_SPREAD ||
           argument->kind == SYNTAX_SPREAD_NAMED;
}

static void compile_caller(Compiler *compiler, const Syntax *call, const Routine *caller,
                           uint32_t *at) {
    for (const Syntax *node = call->operands; node; node = node->next)
        if (node->kind == SYNTAX_KEYWORD && str_is(syntax_name(node), "caller"))
            compiler_fail(compiler, node, "the `call` tag already gives the argument `caller`");
    emit_constant(compiler, call, value_string(STR("caller")), (*at)++);
    EMIT(compiler, call, OP_MACRO, .at = (*at)++, .routine = caller);
}

static CallShape *compile_arguments(Compiler *compiler, const Syntax *call, const Routine *caller,
                                    uint32_t at) {
    CallShape *shape = ARENA_NEW(compiler->arena, CallShape);
    const Syntax *node = call->operands;
    for (; node && !is_marked(node); node = node->next, shape->count++)
        compile_expression(compiler, node, at++);
    shape->spreads = compile_marked(compiler, node, SYNTAX_SPREAD, &at);
    shape->named_count = compile_marked(compiler, node, SYNTAX_KEYWORD, &at) + (caller != NULL);
    if (caller)
        compile_caller(compiler, call, caller, &at);
    shape->spreads_named = compile_marked(compiler, node, SYNTAX_SPREAD_NAMED, &at);
    return shape;
}

static void share_scope_with_eval(Compiler *compiler, const Syntax *callee) {
    if (str_is(syntax_name(callee), "eval"))
        EMIT(compiler, callee, OP_SHARE, .scope = compiler->place.scope);
}

void compile_call(Compiler *compiler, const Syntax *node, const Routine *caller, uint32_t at) {
    const Syntax *callee = node->subject;
    bool is_loop_field = compile_loop_field(compiler, callee, true, at);
    bool is_method = !is_loop_field && callee->kind == SYNTAX_ATTRIBUTE;
    if (!is_loop_field)
        compile_expression(compiler, is_method ? callee->subject : callee, at);
    CallShape *shape = compile_arguments(compiler, node, caller, at + 1);
    if (is_method || callee->kind == SYNTAX_VARIABLE)
        shape->name = name_make(syntax_name(callee));
    if (callee->kind == SYNTAX_VARIABLE) {
        shape->native =
            builtins_find_callable(&compiler->template->engine->builtins, shape->name.text);
        share_scope_with_eval(compiler, callee);
    }
    EMIT(compiler, node, is_method ? OP_CALL_METHOD : OP_CALL, .at = at, .call = shape);
}

void compile_filter_or_test(Compiler *compiler, const Syntax *node, uint32_t at) {
    const Builtins *builtins = &compiler->template->engine->builtins;
    compile_expression(compiler, node->subject, at);
    CallShape *shape = compile_arguments(compiler, node, NULL, at + 1);
    shape->count++;
    shape->kind = node->kind == SYNTAX_FILTER ? BUILTIN_FILTER : BUILTIN_TEST;
    shape->name.text = syntax_name(node);
    shape->native = builtins_find(builtins, shape->kind, shape->name.text);
    if (!shape->native && !compiler->place.is_conditional && !compiler->failed) {
        compiler->failed = true;
        builtins_report_unknown(builtins, shape->kind, shape->name.text, compiler->error);
        source_locate(&compiler->template->source, node->offset, compiler->error);
    }
    share_scope_with_eval(compiler, node);
    bool is_plain = shape->native && !shape->spreads && !shape->spreads_named;
    EMIT(compiler, node, is_plain ? OP_APPLY : OP_APPLY_GENERAL, .at = at, .call = shape);
}

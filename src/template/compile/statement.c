/* Text, output, assignments, and the tags that choose or wrap their bodies. */
#include "template/compile/compiler.h"

/* ---- Printing ---- */

static void compile_text(Compiler *compiler, const Syntax *node) {
    if (compiler->place.printing == PRINTS_TEXT) {
        EMIT(compiler, node, OP_TEXT,
             .value = arena_duplicate(compiler->arena, &node->value, sizeof(Value)));
    } else if (compiler->place.printing == PRINTS_VALUES_AND_SPACE ||
               str_trim(value_str(node->value)).length) {
        emit_constant(compiler, node, node->value, 0);
        EMIT(compiler, node, OP_TRUST);
        EMIT(compiler, node, OP_YIELD);
    }
}

static void compile_output(Compiler *compiler, const Syntax *node) {
    Escaping escaping = compiler->place.escaping;
    if (compiler->place.is_volatile && !compiler_sees_constant(compiler, node->subject))
        escaping = ESCAPE_IF_ON;
    compile_expression(compiler, node->subject, 0);
    EMIT(compiler, node, compiler->place.printing == PRINTS_TEXT ? OP_OUTPUT : OP_YIELD, escaping);
}

/* A template prints nothing of its own after it has extended another. */
static void compile_unless_silenced(Compiler *compiler, const Syntax *node, TagCompiler *compile) {
    if (!compiler->place.is_silenceable || !compiler->extends) {
        compile(compiler, node);
    } else if (!compiler->surely_extends) {
        Label skip = emit_jump(compiler, node, (Instruction){OP_SKIP_IN_CHILD});
        compile(compiler, node);
        land(compiler, skip);
    }
}

/* Leaves what `compile` prints in the first temporary. */
static void compile_capture(Compiler *compiler, const Syntax *node, TagCompiler *compile,
                            Escaping escaping) {
    Place *place = &compiler->place;
    OutputUse printing = place->printing;
    uint32_t slot = compiler_new_slot(compiler);
    compiler_new_slot(compiler); /* for what it captured last */
    bool is_outermost = place->loop && place->loop->capture == NO_SLOT;
    if (is_outermost)
        place->loop->capture = slot;
    place->printing = PRINTS_TEXT;
    EMIT(compiler, node, OP_CAPTURE, .slot = slot);
    compile(compiler, node);
    EMIT(compiler, node, OP_TAKE, escaping, .slot = slot);
    place->printing = printing;
    if (is_outermost)
        place->loop->capture = NO_SLOT;
}

/* In a function, all that a tag such as `include` prints is one value. */
static void compile_printer(Compiler *compiler, const Syntax *node, TagCompiler *compile) {
    if (compiler->place.printing == PRINTS_TEXT) {
        compile(compiler, node);
        return;
    }
    compile_capture(compiler, node, compile, ESCAPE_IF_ON);
    EMIT(compiler, node, OP_YIELD);
}

/* ---- Assignments ---- */

void compile_store(Compiler *compiler, const Syntax *node, uint32_t at, bool is_imported) {
    const Variable *variable = scope_find(compiler, syntax_name(node));
    EMIT(compiler, node, OP_STORE, .at = at, .slot = variable->slot);
    if (compiler->place.scope == compiler->top) {
        EMIT(compiler, node, OP_EXPORT, is_imported, .at = at, .name = &variable->name);
        compiler->template->export_count++;
    }
}

static void compile_unpacking(Compiler *compiler, const Syntax *tuple, uint32_t at) {
    uint32_t count = (uint32_t)syntax_count(tuple->operands), end = at + count;
    compiler_reserve_temporaries(compiler, end);
    EMIT(compiler, tuple, OP_UNPACK, .at = at, .count = count);
    for (const Syntax *item = tuple->operands; item; item = item->next, at++) {
        if (item->kind == SYNTAX_TUPLE)
            EMIT(compiler, item, OP_COPY, .at = end, .count = at);
        compile_assignment(compiler, item, item->kind == SYNTAX_TUPLE ? end : at);
    }
}

void compile_assignment(Compiler *compiler, const Syntax *target, uint32_t at) {
    if (target->kind == SYNTAX_TUPLE) {
        compile_unpacking(compiler, target, at);
    } else if (target->kind == SYNTAX_MEMBER) {
        compile_expression(compiler, target->subject, at + 1);
        EMIT(compiler, target->subject, OP_SET_MEMBER, .at = at,
             .name = compiler_name(compiler, syntax_name(target)));
    } else {
        compile_store(compiler, target, at, false);
    }
}

static void compile_set(Compiler *compiler, const Syntax *node) {
    compile_expression(compiler, node->subject, 0);
    compile_assignment(compiler, node->target, 0);
}

/* ---- Tags with bodies ---- */

static void compile_body(Compiler *compiler, const Syntax *node) {
    compile_statements(compiler, node->body);
}

void compile_scoped(Compiler *compiler, const Syntax *node, const Syntax *list) {
    Place outer = compiler->place;
    scope_begin(compiler);
    scope_survey(compiler, list);
    scope_enter(compiler, node);
    compile_statements(compiler, list);
    compiler->place = outer;
}

/* Leaves the body's text, after the tag's filters, in the first temporary. */
static void compile_filtered_body(Compiler *compiler, const Syntax *node) {
    Place outer = compiler->place;
    bool is_filtered = node->filter->kind != SYNTAX_CAPTURED;
    compiler->place.is_silenceable &= node->kind != SYNTAX_SET_BLOCK;
    scope_begin(compiler);
    scope_survey(compiler, node->body);
    scope_survey(compiler, node->filter);
    scope_enter(compiler, node);
    compile_capture(compiler, node, compile_body,
                    is_filtered ? compiler_escaping(compiler) : ESCAPE_NEVER);
    compile_expression(compiler, node->filter, 0);
    compiler->place = outer;
}

static void compile_set_block(Compiler *compiler, const Syntax *node) {
    compile_filtered_body(compiler, node);
    EMIT(compiler, node, OP_TRUST);
    compile_assignment(compiler, node->target, 0);
}

static void compile_filter_block(Compiler *compiler, const Syntax *node) {
    compile_filtered_body(compiler, node);
    EMIT(compiler, node->filter, OP_WRITE);
}

static void compile_if(Compiler *compiler, const Syntax *node) {
    Labels exits = {0};
    bool was_conditional = compiler->place.is_conditional;
    compiler->place.is_conditional = true;
    for (const Syntax *branch = node->body; branch; branch = branch->next) {
        Label otherwise = compile_condition(compiler, branch->subject, 0);
        compile_statements(compiler, branch->body);
        if (branch->next || node->otherwise) {
            Label exit = emit_jump(compiler, branch, (Instruction){OP_JUMP});
            ARRAY_PUSH_IN(compiler->scratch, &exits, exit);
        }
        land(compiler, otherwise);
    }
    compile_statements(compiler, node->otherwise);
    land_all(compiler, &exits);
    compiler->place.is_conditional = was_conditional;
}

/* The values are worked out in the scope around the tag, so none sees another. */
static void compile_with(Compiler *compiler, const Syntax *node) {
    Place outer = compiler->place;
    scope_begin(compiler);
    scope_declare_all(compiler, node->target);
    scope_survey(compiler, node->body);
    scope_enter(compiler, node);
    Place inner = compiler->place;
    const Syntax *value = node->operands;
    for (const Syntax *target = node->target; target; target = target->next, value = value->next) {
        compiler->place = outer;
        compile_expression(compiler, value, 0);
        compiler->place = inner;
        compile_assignment(compiler, target, 0);
    }
    compile_statements(compiler, node->body);
    compiler->place = outer;
}

static void settle_escaping(Compiler *compiler, const Syntax *setting) {
    Place *place = &compiler->place;
    if (setting->kind == SYNTAX_CONSTANT && value_is_integral(setting->value))
        place->escaping = setting->value.integer ? ESCAPE_ALWAYS : ESCAPE_NEVER;
    else if (compiler_sees_constant(compiler, setting))
        place->escaping = ESCAPE_IF_ON;
    else
        place->is_volatile = true;
}

static void compile_autoescape(Compiler *compiler, const Syntax *node) {
    Place outer = compiler->place;
    scope_begin(compiler);
    scope_survey(compiler, node->operands);
    scope_survey(compiler, node->body);
    scope_enter(compiler, node);
    uint32_t saved = compiler_new_slot(compiler);
    compile_expression(compiler, node->operands, 0);
    EMIT(compiler, node->operands, OP_AUTOESCAPE);
    EMIT(compiler, node, OP_STORE, .slot = saved);
    settle_escaping(compiler, node->operands);
    compile_statements(compiler, node->body);
    EMIT(compiler, node, OP_LOAD, .slot = saved);
    EMIT(compiler, node, OP_AUTOESCAPE);
    compiler->place = outer;
}

static void compile_statement(Compiler *compiler, const Syntax *node) {
    switch (node->kind) {
    case SYNTAX_TEXT: compile_unless_silenced(compiler, node, compile_text); break;
    case SYNTAX_OUTPUT: compile_unless_silenced(compiler, node, compile_output); break;
    case SYNTAX_IF: compile_if(compiler, node); break;
    case SYNTAX_FOR:
        if (node->is_recursive)
            compile_printer(compiler, node, compile_for);
        else
            compile_for(compiler, node);
        break;
    case SYNTAX_BREAK:
    case SYNTAX_CONTINUE: compile_loop_control(compiler, node); break;
    case SYNTAX_SET: compile_set(compiler, node); break;
    case SYNTAX_SET_BLOCK: compile_set_block(compiler, node); break;
    case SYNTAX_WITH: compile_with(compiler, node); break;
    case SYNTAX_FILTER_BLOCK: compile_printer(compiler, node, compile_filter_block); break;
    case SYNTAX_AUTOESCAPE: compile_autoescape(compiler, node); break;
    case SYNTAX_MACRO:
    case SYNTAX_FUNCTION: compile_macro(compiler, node); break;
    case SYNTAX_CALL_BLOCK: compile_printer(compiler, node, compile_call_block); break;
    case SYNTAX_BLOCK: compile_printer(compiler, node, compile_block); break;
    case SYNTAX_EXTENDS: compile_extends(compiler, node); break;
    case SYNTAX_INCLUDE: compile_printer(compiler, node, compile_include); break;
    case SYNTAX_IMPORT:
    case SYNTAX_FROM: compile_import(compiler, node); break;
    default: compile_expression(compiler, node->subject, 0); break; /* SYNTAX_DO */
    }
}

void compile_statements(Compiler *compiler, const Syntax *list) {
    for (const Syntax *node = list; node && !compiler->failed; node = node->next)
        compile_statement(compiler, node);
}

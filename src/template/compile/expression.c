/* Expressions, other than calls. */
#include "template/compile/compiler.h"
#include "value/compare.h"

/* ---- Constants ---- */

static WalkStep stop_at_unknown(const Syntax *node, void *context) {
    static const char *const late_filters[] = {"map",        "select", "reject", "selectattr",
                                               "rejectattr", "random", "eval"};
    const Compiler *compiler = context;
    switch (node->kind) {
    case SYNTAX_VARIABLE:
    case SYNTAX_CALL:
    case SYNTAX_CAPTURED:
    case SYNTAX_DEBUG: return WALK_STOP;
    case SYNTAX_CHOICE: return node->otherwise ? WALK_ON : WALK_STOP;
    case SYNTAX_FILTER:
    case SYNTAX_TEST:
        for (size_t i = 0; i < COUNT_OF(late_filters); i++)
            if (str_is(syntax_name(node), late_filters[i]))
                return WALK_STOP;
        return compiler->place.is_volatile ? WALK_STOP : WALK_ON;
    default: return WALK_ON;
    }
}

bool compiler_sees_constant(const Compiler *compiler, const Syntax *node) {
    Syntax alone = *node;
    alone.next = NULL;
    return !syntax_walk(&alone, stop_at_unknown, (void *)compiler);
}

static bool holds_only_literals(const Syntax *node) {
    for (const Syntax *item = node->operands; item; item = item->next)
        if (item->kind != SYNTAX_CONSTANT)
            return false;
    return true;
}

static void compile_literals(Compiler *compiler, const Syntax *node, uint32_t at) {
    List *list = list_create(compiler->arena, syntax_count(node->operands));
    for (const Syntax *item = node->operands; item; item = item->next)
        list_append(compiler->arena, list, item->value);
    list->frozen = true;
    emit_constant(compiler, node, node->kind == SYNTAX_LIST ? value_list(list) : value_tuple(list),
                  at);
}

void compile_read_only(Compiler *compiler, const Syntax *node, uint32_t at) {
    if (node->kind == SYNTAX_LIST && holds_only_literals(node))
        compile_literals(compiler, node, at);
    else
        compile_expression(compiler, node, at);
}

/* ---- Names, attributes and items ---- */

static void emit_loop_field(Compiler *compiler, const Syntax *node, const Variable *loop,
                            LoopField field, uint32_t at) {
    EMIT(compiler, node, OP_LOOP_FIELD, field, compiler_hops(compiler, loop), at, loop->slot);
}

static void compile_variable(Compiler *compiler, const Syntax *node, uint32_t at) {
    const Variable *variable = scope_find(compiler, syntax_name(node));
    if (variable->is_loop)
        emit_loop_field(compiler, node, variable, LOOP_ITSELF, at);
    else
        EMIT(compiler, node, OP_LOAD, .hops = compiler_hops(compiler, variable), at, variable->slot,
             .variable = variable);
}

bool compile_loop_field(Compiler *compiler, const Syntax *node, bool is_called, uint32_t at) {
    if (node->kind != SYNTAX_ATTRIBUTE || !syntax_is_variable(node->subject, "loop"))
        return false;
    const Variable *loop = scope_find(compiler, STR("loop"));
    LoopField field = loop_field_named(syntax_name(node));
    /* A method points into its loop, so one that is kept has to keep the loop. */
    bool is_method = field == LOOP_CYCLE || field == LOOP_CHANGED;
    if (!loop->is_loop || field == LOOP_ITSELF || (is_method && !is_called))
        return false;
    emit_loop_field(compiler, node, loop, field, at);
    return true;
}

static void compile_attribute(Compiler *compiler, const Syntax *node, uint32_t at) {
    if (compile_loop_field(compiler, node, false, at))
        return;
    compile_expression(compiler, node->subject, at);
    EMIT(compiler, node, OP_ATTRIBUTE, .at = at,
         .name = compiler_name(compiler, syntax_name(node)));
}

/* ---- Operators ---- */

/* Leaves the subject, if there is one, and the operands side by side. Gives how many they are. */
static uint32_t compile_operands(Compiler *compiler, const Syntax *node, uint32_t at) {
    uint32_t count = 0;
    if (node->subject)
        compile_expression(compiler, node->subject, at + count++);
    for (const Syntax *operand = node->operands; operand; operand = operand->next)
        compile_expression(compiler, operand, at + count++);
    return count;
}

static void emit_operator(Compiler *compiler, const Syntax *node, uint32_t at) {
    static const struct {
        Opcode opcode;
        uint8_t mode;
    } codes[] = {
        [OPERATOR_EQUAL] = {OP_COMPARE, COMPARE_EQUAL},
        [OPERATOR_NOT_EQUAL] = {OP_COMPARE, COMPARE_NOT_EQUAL},
        [OPERATOR_LESS] = {OP_COMPARE, COMPARE_LESS},
        [OPERATOR_LESS_OR_EQUAL] = {OP_COMPARE, COMPARE_LESS_OR_EQUAL},
        [OPERATOR_GREATER] = {OP_COMPARE, COMPARE_GREATER},
        [OPERATOR_GREATER_OR_EQUAL] = {OP_COMPARE, COMPARE_GREATER_OR_EQUAL},
        [OPERATOR_IN] = {OP_CONTAINS, true},
        [OPERATOR_NOT_IN] = {OP_CONTAINS, false},
        [OPERATOR_ADD] = {OP_ADD},
        [OPERATOR_SUBTRACT] = {OP_SUBTRACT},
        [OPERATOR_MULTIPLY] = {OP_ARITHMETIC, ARITHMETIC_MULTIPLY},
        [OPERATOR_DIVIDE] = {OP_ARITHMETIC, ARITHMETIC_DIVIDE},
        [OPERATOR_FLOOR_DIVIDE] = {OP_ARITHMETIC, ARITHMETIC_FLOOR_DIVIDE},
        [OPERATOR_MODULO] = {OP_MODULO},
        [OPERATOR_POWER] = {OP_ARITHMETIC, ARITHMETIC_POWER},
        [OPERATOR_NOT] = {OP_NOT},
        [OPERATOR_NEGATE] = {OP_ARITHMETIC, ARITHMETIC_NEGATE},
        [OPERATOR_POSITIVE] = {OP_ARITHMETIC, ARITHMETIC_POSITIVE},
    };
    EMIT(compiler, node, codes[node->operation].opcode, codes[node->operation].mode, .at = at);
}

/* In `a < b < c`, a comparison leaves its right side where it was, for the next to start from. */
static void compile_comparison(Compiler *compiler, const Syntax *node, uint32_t at) {
    Labels exits = {0};
    compile_expression(compiler, node->subject, at);
    for (const Syntax *link = node->operands; link; link = link->next) {
        compile_read_only(compiler, link->subject, at + 1);
        emit_operator(compiler, link, at);
        if (!link->next)
            break;
        Label exit = emit_jump(compiler, link, (Instruction){OP_BRANCH, false, .at = at});
        ARRAY_PUSH_IN(compiler->scratch, &exits, exit);
        EMIT(compiler, link, OP_COPY, .at = at, .count = at + 1);
    }
    land_all(compiler, &exits);
}

static void compile_logical(Compiler *compiler, const Syntax *node, uint32_t at) {
    compile_expression(compiler, node->subject, at);
    Label exit =
        emit_jump(compiler, node, (Instruction){OP_BRANCH, node->kind == SYNTAX_OR, .at = at});
    compile_expression(compiler, node->operands, at);
    land(compiler, exit);
}

Label compile_condition(Compiler *compiler, const Syntax *node, uint32_t at) {
    bool is_negated = node->kind == SYNTAX_UNARY && node->operation == OPERATOR_NOT;
    compile_expression(compiler, is_negated ? node->subject : node, at);
    return emit_jump(compiler, node, (Instruction){OP_BRANCH, is_negated, .at = at});
}

static void compile_choice(Compiler *compiler, const Syntax *node, uint32_t at) {
    static const Undefined no_else = {.reason = "the `if` was false, and has no `else`",
                                      .lenient = true};
    bool was_conditional = compiler->place.is_conditional;
    compiler->place.is_conditional = true;
    Label otherwise = compile_condition(compiler, node->subject, at);
    compile_expression(compiler, node->body, at);
    Label exit = emit_jump(compiler, node, (Instruction){OP_JUMP});
    land(compiler, otherwise);
    if (node->otherwise)
        compile_expression(compiler, node->otherwise, at);
    else
        emit_constant(compiler, node, value_undefined_as(&no_else), at);
    land(compiler, exit);
    compiler->place.is_conditional = was_conditional;
}

/* Jinja forgets which parts are markup if they are all constants, or if autoescape may be off. */
static void compile_concatenation(Compiler *compiler, const Syntax *node, uint32_t at) {
    bool forgets = compiler->place.is_volatile || compiler_sees_constant(compiler, node);
    uint32_t count = compile_operands(compiler, node, at);
    EMIT(compiler, node, OP_CONCATENATE, forgets ? ESCAPE_NEVER : compiler->place.escaping,
         .at = at, .count = count);
}

/* One instruction that follows its operands. */
static void compile_operation(Compiler *compiler, const Syntax *node, uint32_t at) {
    uint32_t count = compile_operands(compiler, node, at);
    switch (node->kind) {
    case SYNTAX_LIST:
        EMIT(compiler, node, OP_SEQUENCE, VALUE_LIST, .at = at, .count = count);
        break;
    case SYNTAX_TUPLE:
        EMIT(compiler, node, OP_SEQUENCE, VALUE_TUPLE, .at = at, .count = count);
        break;
    case SYNTAX_DICT: EMIT(compiler, node, OP_DICT, .at = at, .count = count / 2); break;
    case SYNTAX_ITEM: EMIT(compiler, node, OP_ITEM, .at = at); break;
    case SYNTAX_SLICE: EMIT(compiler, node, OP_SLICE, .at = at); break;
    case SYNTAX_TRUSTED: EMIT(compiler, node, OP_TRUST, .at = at); break;
    case SYNTAX_DEBUG:
        EMIT(compiler, node, OP_DEBUG, .at = at, .scope = compiler->place.scope);
        break;
    default: emit_operator(compiler, node, at); break;
    }
}

void compile_expression(Compiler *compiler, const Syntax *node, uint32_t at) {
    switch (node->kind) {
    case SYNTAX_CONSTANT: emit_constant(compiler, node, node->value, at); break;
    case SYNTAX_VARIABLE: compile_variable(compiler, node, at); break;
    case SYNTAX_ATTRIBUTE: compile_attribute(compiler, node, at); break;
    case SYNTAX_AND:
    case SYNTAX_OR: compile_logical(compiler, node, at); break;
    case SYNTAX_CONCATENATE: compile_concatenation(compiler, node, at); break;
    case SYNTAX_COMPARE: compile_comparison(compiler, node, at); break;
    case SYNTAX_CHOICE: compile_choice(compiler, node, at); break;
    case SYNTAX_CALL: compile_call(compiler, node, NULL, at); break;
    case SYNTAX_FILTER:
    case SYNTAX_TEST: compile_filter_or_test(compiler, node, at); break;
    case SYNTAX_CAPTURED: break; /* its tag has put it in `at` */
    case SYNTAX_TUPLE:
        (holds_only_literals(node) ? compile_literals : compile_operation)(compiler, node, at);
        break;
    default: compile_operation(compiler, node, at); break;
    }
}

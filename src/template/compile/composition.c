/* A template's top level, its blocks, and the tags that name other templates. */
#include "template/compile/compiler.h"

/* Blocks are not enclosed by the top level: they see its variables only through the context. */
static void compile_outermost_scope(Compiler *compiler, const Syntax *node) {
    static const struct {
        const char *name;
        Opcode opcode;
    } specials[] = {{"self", OP_SELF}, {"super", OP_SUPER}};
    for (size_t i = 0; i < (node->kind == SYNTAX_BLOCK ? 2 : 1); i++) {
        if (syntax_reads(node->body, specials[i].name)) {
            EMIT(compiler, node, specials[i].opcode);
            EMIT(compiler, node, OP_STORE,
                 .slot = scope_declare(compiler, str_from(specials[i].name))->slot);
        }
    }
    scope_survey(compiler, node->body);
    scope_enter(compiler, node);
    compile_statements(compiler, node->body);
}

const Routine *compile_top_level(Compiler *compiler, const Syntax *list, OutputUse printing) {
    const Syntax whole = {.body = (Syntax *)list};
    Place outer = compiler->place;
    Draft draft;
    const Routine *routine = routine_begin(compiler, &draft, ROUTINE_TEMPLATE, STR(""));
    compiler->place.printing = printing;
    compiler->place.is_silenceable = true;
    scope_begin(compiler);
    compiler->top = compiler->place.scope;
    compile_outermost_scope(compiler, &whole);
    if (compiler->extends)
        EMIT(compiler, compiler->extends, OP_PARENT);
    routine_end(compiler, &whole);
    compiler->place = outer;
    return routine;
}

static const Routine *define_block(Compiler *compiler, const Syntax *node) {
    Template *template = compiler->template;
    Place outer = compiler->place;
    Draft draft;
    Routine *routine = routine_begin(compiler, &draft, ROUTINE_BLOCK, syntax_name(node));
    routine->is_required = node->is_required;
    routine->offset = node->offset;
    const Routine *twin = template_block(template, &routine->name);
    if (twin)
        compiler_fail(compiler, node, "there is already a block `%.*s`, on line %u",
                      STR_ARG(syntax_name(node)), source_line(&template->source, twin->offset));
    dict_set(compiler->arena, &template->block_positions, node->value,
             value_integer((int64_t) template->blocks.count));
    ARRAY_PUSH_IN(compiler->arena, &template->blocks, routine);
    scope_begin(compiler);
    compile_outermost_scope(compiler, node);
    routine_end(compiler, node);
    compiler->place = outer;
    if (node->is_scoped)
        routine->seen_scope = outer.scope;
    return routine;
}

void compile_block(Compiler *compiler, const Syntax *node) {
    const Routine *routine = define_block(compiler, node);
    if (compiler->place.scope != compiler->top || !compiler->extends) {
        EMIT(compiler, node, OP_BLOCK, .routine = routine);
    } else if (!compiler->surely_extends) {
        Label skip = emit_jump(compiler, node, (Instruction){OP_SKIP_IN_CHILD});
        EMIT(compiler, node, OP_BLOCK, .routine = routine);
        land(compiler, skip);
    }
}

void compile_extends(Compiler *compiler, const Syntax *node) {
    if (compiler->place.scope != compiler->top)
        compiler_fail(compiler, node, "`extends` can be inside no other tag than `if`");
    compile_expression(compiler, node->subject, 0);
    EMIT(compiler, node, OP_EXTENDS);
    if (!compiler->extends)
        compiler->extends = node;
    compiler->surely_extends |= !compiler->place.is_conditional;
}

static const Scope *scope_if_shared(const Compiler *compiler, const Syntax *node) {
    return node->has_context ? compiler->place.scope : NULL;
}

void compile_include(Compiler *compiler, const Syntax *node) {
    compile_read_only(compiler, node->subject, 0);
    EMIT(compiler, node, OP_INCLUDE, node->ignores_missing,
         .scope = scope_if_shared(compiler, node));
}

void compile_import(Compiler *compiler, const Syntax *node) {
    compile_expression(compiler, node->subject, 0);
    EMIT(compiler, node, OP_IMPORT, .scope = scope_if_shared(compiler, node));
    if (node->kind == SYNTAX_IMPORT)
        compile_store(compiler, node, 0, true);
    for (const Syntax *imported = node->operands; imported; imported = imported->next) {
        EMIT(compiler, imported, OP_FROM, .name = compiler_name(compiler, syntax_name(imported)));
        compile_store(compiler, imported->target, 1, true);
        if (compiler->place.scope == compiler->top)
            dict_set(compiler->arena, &compiler->template->macros, imported->target->value,
                     value_none());
    }
}

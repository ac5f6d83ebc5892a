/* Instructions, and the routines that they are added to. */
#include "template/compile/compiler.h"

bool compiler_fail(Compiler *compiler, const Syntax *node, const char *format, ...) {
    if (compiler->failed)
        return false;
    compiler->failed = true;
    va_list arguments;
    va_start(arguments, format);
    source_fail(&compiler->template->source, node->offset, compiler->error, format, arguments);
    va_end(arguments);
    return true;
}

void compiler_reserve_temporaries(Compiler *compiler, size_t count) {
    Routine *routine = compiler->place.draft->routine;
    if (count > routine->temporary_count)
        routine->temporary_count = (uint32_t)count;
}

uint32_t compiler_new_slot(Compiler *compiler) {
    return compiler->place.draft->routine->slot_count++;
}

Instruction *emit(Compiler *compiler, const Syntax *node, Instruction instruction) {
    Draft *draft = compiler->place.draft;
    instruction.offset = node->offset;
    compiler_reserve_temporaries(compiler, instruction.at + 1);
    ARRAY_PUSH(&draft->code, instruction);
    return &draft->code.items[draft->code.count - 1];
}

void emit_constant(Compiler *compiler, const Syntax *node, Value value, uint32_t at) {
    EMIT(compiler, node, OP_CONSTANT, .at = at,
         .value = arena_duplicate(compiler->arena, &value, sizeof value));
}

const Name *compiler_name(Compiler *compiler, Str text) {
    Name name = name_make(text);
    return arena_duplicate(compiler->arena, &name, sizeof name);
}

Label emit_jump(Compiler *compiler, const Syntax *node, Instruction instruction) {
    emit(compiler, node, instruction);
    return compiler_label(compiler) - 1;
}

void land(Compiler *compiler, Label jump) {
    compiler->place.draft->code.items[jump].jump = (int32_t)(compiler_label(compiler) - jump);
}

void land_all(Compiler *compiler, const Labels *jumps) {
    for (size_t i = 0; i < jumps->count; i++)
        land(compiler, jumps->items[i]);
}

Routine *routine_begin(Compiler *compiler, Draft *draft, RoutineKind kind, Str name) {
    Place *place = &compiler->place;
    Routine *routine = ARENA_NEW(compiler->arena, Routine);
    *routine = (Routine){kind, compiler->template, name_make(name)};
    if (kind == ROUTINE_TEMPLATE || kind == ROUTINE_BLOCK)
        *place = (Place){.escaping =
                             compiler->template->options.autoescape ? ESCAPE_ALWAYS : ESCAPE_NEVER,
                         .is_in_for = place->is_in_for};
    else
        routine->level = place->draft->routine->level + 1;
    routine->escaping = compiler_escaping(compiler);
    *draft = (Draft){routine};
    place->draft = draft;
    place->loop = NULL;
    place->printing = PRINTS_TEXT;
    return routine;
}

void routine_end(Compiler *compiler, const Syntax *node) {
    EMIT(compiler, node, OP_RETURN);
    Draft *draft = compiler->place.draft;
    Routine *routine = draft->routine;
    routine->code = arena_duplicate(compiler->arena, draft->code.items,
                                    draft->code.count * sizeof(Instruction));
    routine->steps = 3 + (uint32_t)draft->code.count / INSTRUCTIONS_PER_STEP;
    ARRAY_FINISH(&draft->code);
}

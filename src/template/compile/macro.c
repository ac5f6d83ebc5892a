/* Macros, functions, and the bodies of `call` tags. */
#include "template/compile/compiler.h"

static const Syntax *find_parameter(const Syntax *node, const char *name) {
    const Syntax *parameter = node->target;
    while (parameter && !str_is(syntax_name(parameter), name))
        parameter = parameter->next;
    return parameter;
}

/* A macro takes more arguments than it names only if it reads `varargs` or `kwargs`. */
static uint32_t declare_if_read(Compiler *compiler, const Syntax *node, const char *name) {
    if (find_parameter(node, name) || !syntax_reads(node->body, name))
        return NO_SLOT;
    return scope_declare(compiler, str_from(name))->slot;
}

static uint32_t declare_caller(Compiler *compiler, const Syntax *node) {
    if (!syntax_reads(node->body, "caller"))
        return NO_SLOT;
    const Syntax *parameter = find_parameter(node, "caller");
    if (parameter && !parameter->subject)
        compiler_fail(compiler, parameter, "a parameter named `caller` needs a default");
    return scope_declare(compiler, STR("caller"))->slot;
}

static void declare_parameters(Compiler *compiler, const Syntax *node, Signature *signature) {
    scope_declare_all(compiler, node->target);
    size_t count = syntax_count(node->target);
    Value *missing = ARENA_ARRAY(compiler->arena, Value, count);
    signature->names = *list_create(compiler->arena, count);
    signature->missing = missing;
    for (const Syntax *parameter = node->target; parameter; parameter = parameter->next) {
        list_append(compiler->arena, &signature->names, parameter->value);
        signature->required += !parameter->subject;
        Undefined *undefined = &scope_declare(compiler, syntax_name(parameter))->undefined;
        undefined->reason = ARENA_CONCAT(compiler->arena, STR("no value was given for `"),
                                         syntax_name(parameter), STR("`"))
                                .data;
        *missing++ =
            parameter->subject ? slot_without_value(SLOT_UNSET) : value_undefined_as(undefined);
    }
    signature->names.frozen = true;
    signature->caller = declare_caller(compiler, node);
    signature->varargs = declare_if_read(compiler, node, "varargs");
    signature->kwargs = declare_if_read(compiler, node, "kwargs");
}

static void compile_defaults(Compiler *compiler, const Syntax *node, const Signature *signature) {
    uint32_t slot = 0;
    for (const Syntax *parameter = node->target; parameter; parameter = parameter->next, slot++) {
        if (!parameter->subject)
            continue;
        Label given = emit_jump(compiler, parameter, (Instruction){OP_SKIP_DEFAULT, .slot = slot});
        compile_expression(compiler, parameter->subject, 0);
        EMIT(compiler, parameter, OP_STORE, .slot = slot);
        land(compiler, given);
    }
    if (signature->required < signature->names.count)
        EMIT(compiler, node, OP_END_DEFAULTS);
}

static const Routine *compile_callable(Compiler *compiler, const Syntax *node, RoutineKind kind,
                                       Str name) {
    Place outer = compiler->place;
    Draft draft;
    Routine *routine = routine_begin(compiler, &draft, kind, name);
    compiler->place.is_silenceable = false;
    compiler->place.printing = kind == ROUTINE_FUNCTION ? PRINTS_VALUES : PRINTS_TEXT;
    scope_begin(compiler);
    declare_parameters(compiler, node, &routine->signature);
    scope_survey(compiler, node->target);
    scope_survey(compiler, node->body);
    scope_enter(compiler, node);
    compile_defaults(compiler, node, &routine->signature);
    compile_statements(compiler, node->body);
    routine_end(compiler, node);
    compiler->place = outer;
    return routine;
}

void compile_macro(Compiler *compiler, const Syntax *node) {
    RoutineKind kind = node->kind == SYNTAX_MACRO ? ROUTINE_MACRO : ROUTINE_FUNCTION;
    EMIT(compiler, node, OP_MACRO,
         .routine = compile_callable(compiler, node, kind, syntax_name(node)));
    compile_store(compiler, node, 0, false);
    if (compiler->place.scope == compiler->top && syntax_name(node).data[0] != '_')
        dict_set(compiler->arena, &compiler->template->macros, node->value, value_none());
}

void compile_call_block(Compiler *compiler, const Syntax *node) {
    const Routine *caller = compile_callable(compiler, node, ROUTINE_CALLER, STR("caller"));
    compile_call(compiler, node->subject, caller, 0);
    EMIT(compiler, node->subject, OP_WRITE);
}

/* What the parts of the compiler share. It walks the tree once. As in the parser the first error
 * sticks, and no caller checks. */
#pragma once

#include "template/code.h"
#include "template/syntax/tree.h"

/* The place of an instruction in its routine. */
typedef uint32_t Label;
typedef ARRAY(Label) Labels;

/* A routine that is being compiled. */
typedef struct {
    Routine *routine;
    ARRAY(Instruction) code;
} Draft;

/* The innermost loop, for `break` and `continue`. */
typedef struct {
    Labels breaks, continues;
    uint32_t capture; /* the slot of the outermost that is open in it, or NO_SLOT */
} OpenLoop;

typedef enum {
    PRINTS_TEXT,
    PRINTS_VALUES,           /* in a function: the last value printed is the result */
    PRINTS_VALUES_AND_SPACE, /* in `eval`, where even blank text is such a value */
} OutputUse;

/* What depends on the tags around a node. A tag saves it, changes it and puts it back. */
typedef struct {
    Draft *draft;
    Scope *scope;
    OpenLoop *loop;
    OutputUse printing;
    Escaping escaping;
    /* Inside an `autoescape` tag that is given no constant. Jinja then escapes literals as
     * `escaping` says, and all else as the tag does. */
    bool is_volatile;
    bool is_conditional; /* so an unknown filter is an error only if it is reached */
    bool is_silenceable; /* prints nothing once the template has a parent */
    bool is_in_for;
} Place;

typedef struct {
    Template *template;
    Arena *arena;   /* the template's */
    Arena *scratch; /* for what is not needed afterwards */
    Diagnostic *error;
    Place place;
    const Scope *top;
    const Syntax *extends; /* the first such tag so far */
    bool surely_extends;   /* one that is in no `if` has been passed */
    uint32_t sets;         /* see Variable.last_set */
    bool failed;
} Compiler;

/* ---- emit.c ---- */

/* True if this is the first error, to which the caller may then add a hint. */
bool compiler_fail(Compiler *compiler, const Syntax *node, const char *format, ...) PRINTF_LIKE(3);

/* Adds an instruction that has its node's place in the source. The result is valid until the next
 * one is added. */
Instruction *emit(Compiler *compiler, const Syntax *node, Instruction instruction);
#define EMIT(compiler, node, opcode, ...) emit(compiler, node, (Instruction){opcode, __VA_ARGS__})

void emit_constant(Compiler *compiler, const Syntax *node, Value value, uint32_t at);
const Name *compiler_name(Compiler *compiler, Str text);

/* Of the next instruction. */
static inline Label compiler_label(const Compiler *compiler) {
    return (Label)compiler->place.draft->code.count;
}

/* Adds a jump forwards, and later makes it land on the next instruction. */
Label emit_jump(Compiler *compiler, const Syntax *node, Instruction instruction);
void land(Compiler *compiler, Label jump);
void land_all(Compiler *compiler, const Labels *jumps);

void compiler_reserve_temporaries(Compiler *compiler, size_t count);
uint32_t compiler_new_slot(Compiler *compiler);

static inline Escaping compiler_escaping(const Compiler *compiler) {
    const Place *place = &compiler->place;
    return place->is_volatile ? ESCAPE_IF_ON : place->escaping;
}

/* Makes `draft` the routine that instructions go to, until the caller puts its place back. It is
 * enclosed by the current one unless it is a template or a block. */
Routine *routine_begin(Compiler *compiler, Draft *draft, RoutineKind kind, Str name);
void routine_end(Compiler *compiler, const Syntax *node);

/* ---- scope.c ---- */

/* Starts a scope inside the current one. Declare its parameters, survey the nodes that it holds,
 * enter it, then compile them. */
void scope_begin(Compiler *compiler);
Variable *scope_declare(Compiler *compiler, Str name);
/* Declares the names in a target. */
void scope_declare_all(Compiler *compiler, const Syntax *targets);
void scope_survey(Compiler *compiler, const Syntax *list);
void scope_enter(Compiler *compiler, const Syntax *node);

/* The variable must have been surveyed. */
const Variable *scope_find(const Compiler *compiler, Str name);

static inline uint16_t compiler_hops(const Compiler *compiler, const Variable *variable) {
    return (uint16_t)(compiler->place.draft->routine->level - variable->scope->level);
}

/* ---- expression.c and call.c: these leave a value in `at`, and may use later temporaries ---- */

void compile_expression(Compiler *compiler, const Syntax *node, uint32_t at);
/* For a value that is only looked at, so that a list of constants need not be made anew. */
void compile_read_only(Compiler *compiler, const Syntax *node, uint32_t at);
/* Gives a jump that is taken if the condition is false. */
Label compile_condition(Compiler *compiler, const Syntax *node, uint32_t at);
/* Whether Jinja works it out while compiling, which changes how it is escaped. */
bool compiler_sees_constant(const Compiler *compiler, const Syntax *node);
/* False, having done nothing, unless `node` is an attribute that every loop has, of `loop`. */
bool compile_loop_field(Compiler *compiler, const Syntax *node, bool is_called, uint32_t at);

/* `caller` is the body of a `call` tag, or NULL. */
void compile_call(Compiler *compiler, const Syntax *node, const Routine *caller, uint32_t at);
void compile_filter_or_test(Compiler *compiler, const Syntax *node, uint32_t at);

/* ---- statement.c ---- */

void compile_statements(Compiler *compiler, const Syntax *list);
/* The same in a scope of their own. */
void compile_scoped(Compiler *compiler, const Syntax *node, const Syntax *list);
/* Gives the value in `at` to a target. */
void compile_assignment(Compiler *compiler, const Syntax *target, uint32_t at);
void compile_store(Compiler *compiler, const Syntax *node, uint32_t at, bool is_imported);

/* ---- Tags ---- */

typedef void TagCompiler(Compiler *compiler, const Syntax *node);

/* loop.c */
TagCompiler compile_for, compile_loop_control;
/* macro.c */
TagCompiler compile_macro, compile_call_block;
/* composition.c */
TagCompiler compile_block, compile_extends, compile_include, compile_import;
const Routine *compile_top_level(Compiler *compiler, const Syntax *list, OutputUse printing);

/* ---- messages.c ---- */

void compiler_gather_messages(Compiler *compiler, const Syntax *list);

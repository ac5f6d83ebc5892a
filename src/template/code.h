/* A compiled template: what the compiler makes and the VM runs. All of it lives in the template's
 * arena, and none of it changes once it is compiled. */
#pragma once

#include "template/builtins/builtins.h"
#include "template/opcodes.h"
#include "template/source.h"
#include "value/undefined.h"

typedef struct Routine Routine;
typedef struct Scope Scope;

struct TemplateEngine {
    Builtins builtins;
};

/* ---- Variables ---- */

/* How a variable gets its value when its scope is entered. */
typedef enum {
    START_GIVEN,   /* it is a parameter or a loop's target */
    START_CONTEXT, /* from the context, when it is first read */
    START_OUTER,   /* as a copy of the variable that it hides */
    START_UNSET,   /* it has none until the scope sets it */
} VariableStart;

typedef struct Variable Variable;

struct Variable {
    Name name;
    Undefined undefined; /* what reading it gives while it has no value */
    const Scope *scope;
    const Variable *hidden; /* for START_OUTER */
    VariableStart start;
    uint32_t slot;
    uint32_t last_set; /* when the compiler last saw it set, on a count from 1; 0 if never */
    bool is_loop;
};

/* The variables of a template's top level, or of the body of a tag other than `if`. Instructions go
 * straight to slots; only `include` and its kin find a variable by name while a template runs. */
struct Scope {
    const Scope *outer;
    uint16_t level; /* of its routine */
    ARRAY(Variable *) variables;
    Dict positions; /* of the variables, by name */
};

static inline Variable *scope_own_variable(const Scope *scope, Str name, Hash hash) {
    const Value *position = dict_find_hashed(&scope->positions, name, hash);
    return position ? scope->variables.items[position->integer] : NULL;
}

/* A slot without a value holds an undefined one that has one of these as its length. */
typedef enum {
    SLOT_UNSET = 1,
    SLOT_UNREAD,         /* the context is yet to be asked */
    SLOT_UNREAD_OUTSIDE, /* the same, but for the names that templates have set in it */
} SlotState;

static inline Value slot_without_value(SlotState state) {
    return (Value){.kind = VALUE_UNDEFINED, .length = state};
}

static inline bool slot_is_empty(const Value *slot) {
    return slot->kind == VALUE_UNDEFINED && slot->length;
}

/* ---- Instructions ---- */

typedef enum {
    ESCAPE_NEVER,
    ESCAPE_ALWAYS,
    ESCAPE_IF_ON, /* inside an `autoescape` tag that is given an expression */
} Escaping;

typedef enum {
    ARITHMETIC_MULTIPLY,
    ARITHMETIC_DIVIDE,
    ARITHMETIC_FLOOR_DIVIDE,
    ARITHMETIC_POWER,
    ARITHMETIC_NEGATE,
    ARITHMETIC_POSITIVE,
} Arithmetic;

#define LOOP_FIELDS(X)                                                                             \
    X(INDEX, "index")                                                                              \
    X(INDEX0, "index0")                                                                            \
    X(FIRST, "first")                                                                              \
    X(LAST, "last")                                                                                \
    X(LENGTH, "length")                                                                            \
    X(REVINDEX, "revindex")                                                                        \
    X(REVINDEX0, "revindex0")                                                                      \
    X(DEPTH, "depth")                                                                              \
    X(DEPTH0, "depth0")                                                                            \
    X(PREVITEM, "previtem")                                                                        \
    X(NEXTITEM, "nextitem")                                                                        \
    X(CYCLE, "cycle")                                                                              \
    X(CHANGED, "changed")

typedef enum {
#define X(NAME, name) LOOP_##NAME,
    LOOP_FIELDS(X)
#undef X
    LOOP_ITSELF,
} LoopField;

/* LOOP_ITSELF if there is none of that name. */
static inline LoopField loop_field_named(Str text) {
#define X(NAME, name)                                                                              \
    if (str_is(text, name))                                                                        \
        return LOOP_##NAME;
    LOOP_FIELDS(X)
#undef X
    return LOOP_ITSELF;
}

/* The shape of a call. Its arguments lie in this order: the positional ones, the one with `*`, a
 * name and a value for each named one, and the one with `**`. */
typedef struct {
    uint32_t count, named_count;
    bool spreads, spreads_named;
    BuiltinKind kind;
    Name name; /* of the filter, test or method */
    /* The filter or test, if it exists. For a call of a name, what that means if undefined. */
    const Native *native;
} CallShape;

typedef struct {
    Opcode opcode;
    uint8_t mode;
    uint16_t hops;
    uint32_t at; /* the first temporary */
    uint32_t slot;
    uint32_t offset; /* in the source */
    union {
        struct {
            int32_t jump; /* from this instruction */
            uint32_t count;
        };
        const Value *value;
        const Name *name;
        const Variable *variable;
        const CallShape *call;
        const Routine *routine;
        const Scope *scope;
    };
} Instruction;

/* ---- Routines ---- */

typedef enum {
    ROUTINE_TEMPLATE,
    ROUTINE_BLOCK,
    ROUTINE_MACRO,
    ROUTINE_FUNCTION,
    ROUTINE_CALLER,
    ROUTINE_LOOP,      /* a recursive one; its first slots are what to loop over and the depth */
    ROUTINE_LOOP_TEST, /* a loop's `if`; its first slot is the item */
} RoutineKind;

enum {
    NO_SLOT = INT32_MAX,
    INSTRUCTIONS_PER_STEP = 3, /* counting those of branches that are not taken */
};

/* A macro's parameters have its first slots. */
typedef struct {
    List names;
    const Value *missing; /* what each holds if it is not given */
    uint32_t required;
    uint32_t caller, varargs, kwargs; /* the slots of those that it reads, or NO_SLOT */
} Signature;

struct Routine {
    RoutineKind kind;
    const Template *template;
    Name name;
    const Instruction *code;
    uint32_t slot_count, temporary_count;
    uint32_t steps; /* that one run costs, without its loops' turns */
    uint16_t level; /* how many routines enclose it */
    Escaping escaping;
    Signature signature;
    /* Of a block: */
    uint32_t offset;
    bool is_required;
    const Scope *seen_scope; /* the one around it, if it is `scoped` */
};

struct Template {
    Arena arena;
    const TemplateEngine *engine;
    const void *origin;
    Str name;
    Source source;
    TemplateOptions options;
    const Routine *root;
    ARRAY(const Routine *) blocks;
    Dict block_positions;  /* by name */
    Dict macros;           /* only the keys matter */
    uint32_t export_count; /* of the places where its top level sets a name */
    ARRAY(TemplateMessage) messages;
};

static inline const Routine *template_block(const Template *template, const Name *name) {
    const Value *position = dict_find_hashed(&template->block_positions, name->text, name->hash);
    return position ? template->blocks.items[position->integer] : NULL;
}

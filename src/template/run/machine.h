/* What the parts of the VM share: the state of one render, of one running routine, and the context
 * through which templates see each other's names.
 *
 * Frames, contexts and loops live in `Machine.frames`, which is used as a stack: leaving a routine
 * releases all that it put there, so calls and includes in a loop cost no memory. Whoever makes a
 * value that points into that arena, such as a macro, calls machine_keep. The routines that are
 * running at that moment then release nothing. */
#pragma once

#include "template/code.h"

typedef struct Machine Machine;
typedef struct Frame Frame;
typedef struct Context Context;
typedef struct Module Module;

/* A template and those that it extends. Where they have a block of one name, the first wins. */
typedef struct {
    ARRAY(const Template *) templates;
    bool autoescape; /* as `autoescape` tags have left it */
} Lineage;

/* A name is looked for in these fields, in this order, and then among the globals. */
struct Context {
    Dict *own;          /* what the top level of its templates set; copied on change if frozen */
    const Dict *given;  /* the render's variables, or an importer's */
    const Frame *frame; /* with `scope`: the variables of an includer, which is still running */
    const Scope *scope;
    const Context *outer;
    bool sees_libraries;

    Dict *imported; /* whether each of `own` was last set by an import; NULL if none ever was */
    Lineage *lineage;
};

struct Frame {
    Machine *machine;
    const Routine *routine;
    Context *context;
    Frame *outer; /* of the enclosing routine */
    Value result;
    const Template *parent; /* once a top level has run `extends` */
    const Scope *shared;    /* with `eval` */
    bool has_returned, wants_only_defaults;
    ArenaMark mark; /* with `keeps`: what to release */
    size_t keeps;
    Value slots[]; /* and after them the temporaries */
};

/* What the host gave for a name that one template asked for. */
typedef struct Load Load;

struct Load {
    const Template *from, *template;
    Module *module; /* its module without context, once known */
    Load *next;     /* for the same name */
};

/* The steps that led to an error. Repeats, and those past a screenful, are only counted. */
typedef struct {
    const Instruction *last;
    size_t shown, hidden;
} Trail;

struct Machine {
    Eval eval; /* first, so that natives and objects can find the machine */
    const TemplateRender *render;
    const TemplateHost *host;
    Buffer *out;
    size_t out_limit;
    Arena frames;
    size_t keeps;
    Frame *frame; /* that is running */
    unsigned depth;

    Dict globals;
    Dict load_positions; /* in `loads`, by name */
    ARRAY(Load *) loads;
    Module *modules;     /* those without context */
    Module **libraries;  /* each is made when it is first needed */
    Dict eval_positions; /* in `evals`, by text */
    ARRAY(Template *) evals;
    size_t eval_memory;

    const Routine *failed; /* the routine that an error has just left */
    Trail trail;
    Diagnostic postponed;
};

static inline Machine *machine_of(Eval *eval) {
    return (Machine *)eval;
}

static inline Eval *eval_of(const Frame *frame) {
    return &frame->machine->eval;
}

/* ---- Instructions ---- */

/* `a` is the instruction's first temporary. Gives the next to run, or NULL on failure. */
typedef const Instruction *Handler(Frame *frame, const Instruction *op, Value *a);

#define X(NAME, name) Handler op_##name;
COLD_OPCODES(X)
#undef X

static inline const Instruction *proceed(const Instruction *op, bool ok) {
    return __builtin_expect(ok, true) ? op + 1 : NULL;
}

static inline Frame *frame_outwards(Frame *frame, unsigned hops) {
    while (hops--)
        frame = frame->outer; /* NOLINT(clang-analyzer-core.NullDereference): hops <= level */
    return frame;
}

/* ---- execute.c ---- */

/* Fails if a limit is reached. Fill in the parameters, then run the frame. */
Frame *frame_create(Machine *machine, const Routine *routine, Context *context, Frame *outer);
/* Runs it and releases it. `result` may be NULL. */
bool frame_run(Frame *frame, Value *result);
/* Both, for a routine without parameters. */
bool machine_run(Machine *machine, const Routine *routine, Context *context, Value *result);

/* Operations on values count only the render's arena. This counts the VM's own memory too. */
static inline bool machine_check_memory(Machine *machine) {
    size_t used = machine->eval.arena->reserved + machine->frames.reserved + machine->eval_memory;
    if (used <= LIMIT_RENDER_MEMORY)
        return true;
    eval_report_exhausted(&machine->eval);
    return false;
}

static inline void machine_keep(Machine *machine) {
    machine->keeps++;
}

/* Releases what was put in `frames` since the mark was taken, unless any of it is to be kept. */
static inline void machine_release(Machine *machine, ArenaMark mark, size_t keeps) {
    if (machine->keeps == keeps)
        arena_rewind(&machine->frames, mark);
}

/* ---- output.c ---- */

__attribute__((cold)) void output_report_too_long(Machine *machine);

static inline bool output_check(Machine *machine) {
    if (machine->out->length <= machine->out_limit)
        return true;
    output_report_too_long(machine);
    return false;
}

static inline bool output_escapes(const Eval *eval, Escaping escaping) {
    return escaping == ESCAPE_ALWAYS || (escaping == ESCAPE_IF_ON && eval->autoescape);
}

/* Removes what was printed since `start`, and gives it as a value. */
bool output_take(Machine *machine, size_t start, bool is_markup, Value *out);

/* ---- context.c ---- */

/* For running `template`. It sees only the globals until the caller gives it more. */
Context *context_create(Machine *machine, const Template *template);
/* Lets `context` see all that `scope` can, for as long as `frame` stays where it is. */
void context_look_through(Context *context, const Frame *frame, const Scope *scope);
/* The same for good, as things stand now. */
bool context_copy_view(Context *context, const Frame *frame, const Scope *scope);

/* Gives SLOT_UNSET for an unknown name. */
bool context_find(Machine *machine, const Context *context, const Name *name, Value *out);
/* Reads an empty slot of `frame`. */
bool context_read_slot(Frame *frame, const Variable *variable, Value *out);
/* All the variables that `scope` can see, other than globals. */
bool context_gather(const Frame *frame, const Scope *scope, Dict **out);

/* ---- call.c ---- */

/* Something that is called for what it prints: a macro, a block or a recursive loop. Where the
 * result of the call would be printed at once, it prints straight to the output. */
typedef struct Printer Printer;

typedef struct {
    ObjectType object; /* its `call` is printer_call */
    bool (*run)(Machine *machine, Printer *self, const Arguments *arguments);
    bool (*gives_markup)(const Machine *machine, const Printer *self);
} PrinterType;

struct Printer {
    Object object;
};

bool printer_call(Eval *eval, Object *self, const Arguments *arguments, Value *out);

/* ---- import.c ---- */

extern const ObjectType module_type;

/* Fails if there is no such template. */
bool machine_load(Frame *frame, Value name, const Template **out);
/* NULL if the module does not export it. */
const Value *module_export(const Object *module, const Name *name);
/* Leaves `out` alone if none of the render's libraries has the macro. */
bool libraries_find(Machine *machine, const Name *name, Value *out);

/* ---- failure.c ---- */

/* Gives the error its place, or if it has one, adds this step to its trail. */
__attribute__((cold)) void frame_explain_failure(Frame *frame, const Instruction *op);
__attribute__((cold)) void machine_finish_trail(Machine *machine);
/* For an error where there is no way to say so. The render ends with it at its next step. */
__attribute__((cold)) void machine_fail_later(Machine *machine);
/* `dict` may be NULL. */
void suggest_keys(const Dict *dict, Suggestion *suggestion);

/* ---- The built-ins that need the VM ---- */

NativeFunction function_namespace, filter_eval;
NativeFunction function_underscore, function_gettext, function_ngettext, function_pgettext,
    function_npgettext;

/* Macros and functions as values, and how arguments reach their parameters. */
#include "template/run/machine.h"

typedef struct {
    Printer printer;
    const Routine *routine;
    Frame *outer;
} Macro;

/* ---- Arguments ---- */

static bool fail_unknown_name(Eval *eval, const Routine *routine, Str name) {
    const List *names = &routine->signature.names;
    Suggestion suggestion = {.word = name};
    for (uint32_t i = 0; i < names->count; i++) {
        if (str_equal(value_str(names->items[i]), name))
            return eval_fail(eval, "`%.*s` is given the argument `%.*s` twice",
                             STR_ARG(routine->name.text), STR_ARG(name));
        suggestion_offer(&suggestion, value_str(names->items[i]));
    }
    if (str_is(name, "caller"))
        return eval_fail(eval, "`%.*s` cannot take a body, as it never uses `caller`",
                         STR_ARG(routine->name.text));
    diagnostic_set(eval->error, "`%.*s` has no parameter `%.*s`", STR_ARG(routine->name.text),
                   STR_ARG(name));
    diagnostic_suggest(eval->error, suggestion.best);
    return false;
}

/* Whether it reads `caller` without naming it as a parameter. */
static bool has_implied_caller(const Signature *signature) {
    return signature->caller != NO_SLOT && signature->caller >= signature->names.count;
}

/* The first `filled` parameters were given by position. */
static bool bind_named(Frame *frame, size_t filled, const DictEntry *argument) {
    Eval *eval = eval_of(frame);
    const Signature *signature = &frame->routine->signature;
    Str name = value_str(argument->key);
    for (size_t i = filled; i < signature->names.count; i++) {
        if (str_equal(value_str(signature->names.items[i]), name)) {
            frame->slots[i] = argument->value;
            return eval_charge(eval, 1 + i / INSTRUCTIONS_PER_STEP);
        }
    }
    if (has_implied_caller(signature) && str_is(name, "caller")) {
        if (argument->value.kind != VALUE_NONE)
            frame->slots[signature->caller] = argument->value;
        return true;
    }
    if (signature->kwargs == NO_SLOT)
        return fail_unknown_name(eval, frame->routine, name);
    dict_set(eval->arena, frame->slots[signature->kwargs].dict, argument->key, argument->value);
    return eval_charge(eval, STEPS_PER_KEY + signature->names.count / INSTRUCTIONS_PER_STEP);
}

static bool bind(Frame *frame, const Arguments *arguments) {
    static const Undefined no_caller = {
        .reason = "there is no `caller`, as this macro was not called by a `call` tag"};
    Eval *eval = eval_of(frame);
    const Signature *signature = &frame->routine->signature;
    size_t count = signature->names.count;
    size_t filled = arguments->count < count ? arguments->count : count;
    for (size_t i = 0; i < count; i++)
        frame->slots[i] = i < filled ? arguments->positional[i] : signature->missing[i];
    if (signature->varargs != NO_SLOT)
        frame->slots[signature->varargs] = value_tuple(
            list_from(eval->arena, arguments->positional + filled, arguments->count - filled));
    else if (arguments->count > count)
        return eval_fail(eval, "`%.*s` takes at most %zu argument%s, but was given %zu",
                         STR_ARG(frame->routine->name.text), count, count == 1 ? "" : "s",
                         arguments->count);
    if (signature->kwargs != NO_SLOT)
        frame->slots[signature->kwargs] = value_dict(dict_create(eval->arena, 0));
    if (has_implied_caller(signature))
        frame->slots[signature->caller] = value_undefined_as(&no_caller);
    for (size_t i = 0; i < arguments->named_count; i++)
        if (!bind_named(frame, filled, &arguments->named[i]))
            return false;
    return true;
}

/* NULL on failure. */
static Frame *prepare(Machine *machine, const Macro *macro, const Arguments *arguments) {
    Frame *frame = frame_create(machine, macro->routine, macro->outer->context, macro->outer);
    return frame && bind(frame, arguments) ? frame : NULL;
}

/* ---- The object ---- */

static bool macro_run(Machine *machine, Printer *self, const Arguments *arguments) {
    Frame *frame = prepare(machine, (Macro *)self, arguments);
    return frame && frame_run(frame, NULL);
}

static bool macro_gives_markup(const Machine *machine, const Printer *self) {
    (void)self;
    return machine->eval.autoescape;
}

static bool function_call(Eval *eval, Object *self, const Arguments *arguments, Value *out) {
    Frame *frame = prepare(machine_of(eval), (Macro *)self, arguments);
    return frame && frame_run(frame, out);
}

/* Defaults are expressions, so the macro is run as far as the last of them. */
static bool read_defaults(Eval *eval, const Macro *macro, Value *out) {
    const Signature *signature = &macro->routine->signature;
    *out = value_tuple(list_create(eval->arena, 0));
    if (signature->required == signature->names.count)
        return true;
    Frame *frame = prepare(machine_of(eval), macro, &(Arguments){out, 0});
    if (frame)
        frame->wants_only_defaults = true;
    return frame && frame_run(frame, out);
}

const Instruction *op_end_defaults(Frame *frame, const Instruction *op, Value *a) {
    (void)a;
    if (!frame->wants_only_defaults)
        return op + 1;
    const Signature *signature = &frame->routine->signature;
    frame->result = value_tuple(list_from(eval_of(frame)->arena, frame->slots + signature->required,
                                          signature->names.count - signature->required));
    frame->has_returned = true;
    return NULL;
}

static bool names_caller(const Signature *signature) {
    for (uint32_t i = 0; i < signature->names.count; i++)
        if (str_is(value_str(signature->names.items[i]), "caller"))
            return true;
    return false;
}

static bool macro_attribute(Eval *eval, Object *self, Str name, Value *out) {
    const Routine *routine = ((Macro *)self)->routine;
    const Signature *signature = &routine->signature;
    if (str_is(name, "defaults"))
        return read_defaults(eval, (Macro *)self, out);
    if (str_is(name, "name"))
        *out = routine->kind == ROUTINE_CALLER ? value_none() : value_string(routine->name.text);
    else if (str_is(name, "arguments"))
        *out = value_tuple((List *)&signature->names);
    else if (str_is(name, "catch_kwargs"))
        *out = value_bool(signature->kwargs != NO_SLOT);
    else if (str_is(name, "catch_varargs"))
        *out = value_bool(signature->varargs != NO_SLOT);
    else if (str_is(name, "caller"))
        *out = value_bool(signature->caller != NO_SLOT);
    else if (str_is(name, "explicit_caller"))
        *out = value_bool(names_caller(signature));
    else
        *out = value_undefined();
    return true;
}

static bool macro_print(Eval *eval, Object *self, Buffer *out) {
    const Routine *routine = ((Macro *)self)->routine;
    if (routine->kind == ROUTINE_CALLER)
        buffer_append(out, STR("<Macro anonymous>"));
    else
        buffer_format(out, "<Macro '%.*s'>", STR_ARG(routine->name.text));
    return eval_charge(eval, STEPS_PER_PRINTF + routine->name.text.length / BYTES_PER_STEP);
}

const Instruction *op_macro(Frame *frame, const Instruction *op, Value *a) {
    static const PrinterType macro_type = {
        {"macro", .attribute = macro_attribute, .call = printer_call, .print = macro_print},
        macro_run,
        macro_gives_markup};
    static const ObjectType function_type = {"function", .attribute = macro_attribute,
                                             .call = function_call, .print = macro_print};
    bool is_function = op->routine->kind == ROUTINE_FUNCTION;
    Macro *macro = arena_allocate(eval_of(frame)->arena, sizeof *macro);
    *macro = (Macro){{{is_function ? &function_type : &macro_type.object}}, op->routine, frame};
    machine_keep(frame->machine);
    *a = value_object(&macro->printer.object);
    return op + 1;
}

/* Finds other templates, and runs them for `include` and `import`. */
#include "template/run/machine.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/print.h"

enum {
    STEPS_PER_LOAD = 500 /* the host may have to look on a disk */
};

/* ---- Loading ---- */

/* A template that the host has passed in as a value. */
typedef struct {
    Object object;
    const Template *template;
} TemplateObject;

static bool template_repr(Eval *eval, Object *self, Buffer *out) {
    buffer_append(out, STR("<Template "));
    print_quoted(out, ((TemplateObject *)self)->template->name);
    buffer_append_byte(out, '>');
    return eval_charge(eval, STEPS_PER_PRINTF);
}

static bool template_attribute(Eval *eval, Object *self, Str name, Value *out) {
    (void)eval;
    const Template *template = ((TemplateObject *)self)->template;
    *out = str_is(name, "name") ? value_string(template->name) : value_undefined();
    return true;
}

static const ObjectType template_type = {"template", .attribute = template_attribute,
                                         .print = template_repr, .repr = template_repr};

Value template_to_value(Arena *arena, const Template *template) {
    TemplateObject object = {{&template_type}, template};
    return value_object(arena_duplicate(arena, &object, sizeof object));
}

static bool names_template(Value value) {
    return value_is_text(value) || value_has_type(value, &template_type);
}

/* Asks the host once for each name and asker. */
static Load *load(Frame *frame, Value name) {
    Machine *machine = frame->machine;
    Eval *eval = &machine->eval;
    const Template *from = frame->routine->template;
    if (value_has_type(name, &template_type)) {
        Load given = {from, ((TemplateObject *)name.object)->template};
        return arena_duplicate(eval->arena, &given, sizeof given);
    }
    Str text;
    if (!argument_text(eval, name, "a template's name", &text) ||
        !eval_charge(eval, 2 + text.length / BYTES_PER_STEP))
        return NULL;
    const Value *position = dict_find(&machine->load_positions, name);
    size_t index = position ? (size_t)position->integer : machine->loads.count;
    if (!position) {
        dict_set(eval->arena, &machine->load_positions, name, value_integer((int64_t)index));
        ARRAY_PUSH_IN(eval->arena, &machine->loads, NULL);
    }
    for (Load *known = machine->loads.items[index]; known; known = known->next)
        if (known->from == from)
            return known;
    Load added = {from, .next = machine->loads.items[index]};
    if (!eval_charge(eval, STEPS_PER_LOAD) ||
        (machine->host->load && !machine->host->load(eval, text, from, &added.template)))
        return NULL;
    return machine->loads.items[index] = arena_duplicate(eval->arena, &added, sizeof added);
}

static void report_missing(Machine *machine, Value name) {
    Eval *eval = &machine->eval;
    Suggestion suggestion = {.word = value_str(name)};
    if (machine->host->suggest_template)
        machine->host->suggest_template(eval, &suggestion);
    diagnostic_set(eval->error, "there is no template %s", value_cite(eval, name));
    diagnostic_suggest(eval->error, suggestion.best);
}

static Load *load_existing(Frame *frame, Value name) {
    Load *found = load(frame, name);
    if (!found || found->template)
        return found;
    report_missing(frame->machine, name);
    return NULL;
}

bool machine_load(Frame *frame, Value name, const Template **out) {
    const Load *found = load_existing(frame, name);
    *out = found ? found->template : NULL;
    return found != NULL;
}

/* Finds the first that exists of a name or a list of them. Gives NULL if none does. */
static bool load_first(Frame *frame, Value names, Load **out) {
    Eval *eval = eval_of(frame);
    Iterator iterator = {0};
    *out = NULL;
    if (names_template(names) || names.kind == VALUE_UNDEFINED) {
        if (!(*out = load(frame, names)))
            return false;
    } else if (value_is_iterable(names) || names.kind == VALUE_NONE) {
        if (names.kind != VALUE_NONE && !iterator_start(eval, names, &iterator))
            return false;
    } else {
        return argument_fail(eval, names, "what `include` takes", "a name or a list of names");
    }
    for (Value name; !(*out && (*out)->template) && iterator_next(eval, &iterator, &name);)
        if (!eval_charge(eval, 1) || (names_template(name) && !(*out = load(frame, name))))
            return false;
    if (*out && !(*out)->template)
        *out = NULL;
    return true;
}

static void report_all_missing(Machine *machine, Value names) {
    Value list;
    if (value_is_text(names))
        report_missing(machine, names);
    else if (value_to_text(&machine->eval, names, &list))
        diagnostic_set(machine->eval.error, "there is no template among %s",
                       value_cite(&machine->eval, list));
}

/* ---- Modules ---- */

/* A template that has run: what it printed, and the names that it set. */
struct Module {
    Object object;
    const Template *template;
    const Context *context;
    Value text;
    Module *next; /* in Machine.modules */
};

const Value *module_export(const Object *module, const Name *name) {
    const Context *context = ((const Module *)module)->context;
    if (!context->own || str_starts_with(name->text, STR("_")))
        return NULL;
    const Value *imported =
        context->imported ? dict_find_hashed(context->imported, name->text, name->hash) : NULL;
    return imported && imported->integer ? NULL
                                         : dict_find_hashed(context->own, name->text, name->hash);
}

static bool module_attribute(Eval *eval, Object *self, Str name, Value *out) {
    (void)eval;
    const Value *found = module_export(self, &(Name){name, hash_str(name)});
    *out = found ? *found : value_undefined();
    return true;
}

static void module_suggest(Eval *eval, Object *self, Suggestion *suggestion) {
    (void)eval;
    suggest_keys(((Module *)self)->context->own, suggestion);
}

static bool module_print(Eval *eval, Object *self, Buffer *out) {
    Str text = value_str(((Module *)self)->text);
    buffer_append(out, text);
    return eval_charge(eval, text.length / BYTES_PER_STEP);
}

static bool module_repr(Eval *eval, Object *self, Buffer *out) {
    buffer_append(out, STR("<TemplateModule "));
    print_quoted(out, ((Module *)self)->template->name);
    buffer_append_byte(out, '>');
    return eval_charge(eval, STEPS_PER_PRINTF);
}

const ObjectType module_type = {"imported template", .prints_html = true,   module_attribute,
                                module_suggest,      .print = module_print, .repr = module_repr};

/* Runs the template that `context` was made for. NULL on failure. */
static Module *module_create(Machine *machine, Context *context) {
    Module module = {{&module_type}, context->lineage->templates.items[0], context};
    size_t start = machine->out->length;
    machine_keep(machine);
    if (!machine_run(machine, module.template->root, context, NULL) ||
        !output_take(machine, start, true, &module.text))
        return NULL;
    return arena_duplicate(machine->eval.arena, &module, sizeof module);
}

/* A template runs without context once in a render, whoever asks for it. */
static Module *module_without_context(Machine *machine, Load *load) {
    for (Module *known = machine->modules; known && !load->module; known = known->next)
        if (known->template == load->template)
            load->module = known;
    if (load->module)
        return load->module;
    Module *module = module_create(machine, context_create(machine, load->template));
    if (module) {
        module->next = machine->modules;
        machine->modules = load->module = module;
    }
    return module;
}

bool libraries_find(Machine *machine, const Name *name, Value *out) {
    const TemplateRender *render = machine->render;
    size_t i = 0;
    while (i < render->library_count && !template_has_macro(render->libraries[i], name->text))
        i++;
    if (i == render->library_count)
        return true;
    if (!machine->libraries)
        machine->libraries = ARENA_ARRAY(machine->eval.arena, Module *, render->library_count);
    if (!machine->libraries[i]) {
        Context *context = context_create(machine, render->libraries[i]);
        context->given = render->variables;
        if (!(machine->libraries[i] = module_create(machine, context)))
            return false;
    }
    const Dict *own = machine->libraries[i]->context->own;
    const Value *found = own ? dict_find_hashed(own, name->text, name->hash) : NULL;
    if (found)
        *out = *found;
    return true;
}

/* ---- Instructions ---- */

static bool include_without_context(Machine *machine, Load *load) {
    Module *module = module_without_context(machine, load);
    return module && module_print(&machine->eval, &module->object, machine->out) &&
           output_check(machine);
}

const Instruction *op_include(Frame *frame, const Instruction *op, Value *a) {
    Machine *machine = frame->machine;
    Load *found;
    if (!load_first(frame, *a, &found))
        return NULL;
    if (!found && !op->mode)
        report_all_missing(machine, *a);
    if (!found)
        return proceed(op, op->mode);
    if (!op->scope)
        return proceed(op, include_without_context(machine, found));
    ArenaMark mark = arena_mark(&machine->frames);
    size_t keeps = machine->keeps;
    Context *context = context_create(machine, found->template);
    context_look_through(context, frame, op->scope);
    bool ok = machine_run(machine, found->template->root, context, NULL);
    machine_release(machine, mark, keeps);
    return proceed(op, ok);
}

const Instruction *op_import(Frame *frame, const Instruction *op, Value *a) {
    Machine *machine = frame->machine;
    Load *found = load_existing(frame, *a);
    Module *module = NULL;
    if (found && op->scope) {
        Context *context = context_create(machine, found->template);
        if (context_copy_view(context, frame, op->scope))
            module = module_create(machine, context);
    } else if (found) {
        module = module_without_context(machine, found);
    }
    *a = value_object((Object *)module);
    return proceed(op, module != NULL);
}

const Instruction *op_from(Frame *frame, const Instruction *op, Value *a) {
    const Value *found = module_export(a->object, op->name);
    a[1] = found ? *found : undefined_member(eval_of(frame), *a, value_string(op->name->text));
    return op + 1;
}

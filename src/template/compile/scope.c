/* Decides which variable each name means.
 *
 * Before a scope is compiled it is surveyed, but not the scopes inside it. A name that it sets is a
 * variable of its own throughout, even before the tag that sets it. A name that it only reads is
 * that of the nearest scope that knows it, or else is read from the context. */
#include "template/compile/compiler.h"

void scope_begin(Compiler *compiler) {
    Scope *scope = ARENA_NEW(compiler->arena, Scope);
    scope->outer = compiler->place.scope;
    scope->level = compiler->place.draft->routine->level;
    compiler->place.scope = scope;
    compiler->place.is_conditional = false;
}

static Variable *find_from(const Scope *scope, Str name) {
    Hash hash = hash_str(name);
    for (; scope; scope = scope->outer) {
        Variable *variable = scope_own_variable(scope, name, hash);
        if (variable)
            return variable;
    }
    return NULL;
}

const Variable *scope_find(const Compiler *compiler, Str name) {
    return find_from(compiler->place.scope, name);
}

static Variable *add_variable(Compiler *compiler, Str name, VariableStart start) {
    Scope *scope = compiler->place.scope;
    Variable *variable = ARENA_NEW(compiler->arena, Variable);
    *variable = (Variable){name_make(name),
                           {.key = value_string(name)},
                           scope,
                           .start = start,
                           .slot = compiler_new_slot(compiler)};
    dict_set(compiler->arena, &scope->positions, value_string(name),
             value_integer((int64_t)scope->variables.count));
    ARRAY_PUSH_IN(compiler->arena, &scope->variables, variable);
    return variable;
}

Variable *scope_declare(Compiler *compiler, Str name) {
    Variable *variable = scope_own_variable(compiler->place.scope, name, hash_str(name));
    if (!variable)
        variable = add_variable(compiler, name, START_GIVEN);
    variable->last_set = ++compiler->sets;
    return variable;
}

static void check_settable(Compiler *compiler, const Syntax *node) {
    if (compiler->place.is_in_for && node->kind != SYNTAX_PARAMETER &&
        str_is(syntax_name(node), "loop"))
        compiler_fail(compiler, node, "`loop` cannot be given a value inside a `for` tag");
}

void scope_declare_all(Compiler *compiler, const Syntax *targets) {
    for (const Syntax *node = targets; node; node = node->next) {
        if (node->kind == SYNTAX_TUPLE) {
            scope_declare_all(compiler, node->operands);
        } else {
            check_settable(compiler, node);
            scope_declare(compiler, syntax_name(node));
        }
    }
}

static void note_read(Compiler *compiler, const Syntax *node) {
    if (!scope_find(compiler, syntax_name(node)))
        add_variable(compiler, syntax_name(node), START_CONTEXT);
}

static void note_set(Compiler *compiler, const Syntax *node) {
    check_settable(compiler, node);
    Variable *variable = find_from(compiler->place.scope, syntax_name(node));
    if (!variable || variable->scope != compiler->place.scope) {
        const Variable *hidden = variable;
        variable = add_variable(compiler, syntax_name(node), hidden ? START_OUTER : START_UNSET);
        variable->hidden = hidden;
    }
    variable->last_set = ++compiler->sets;
}

/* Those of the scope's variables from `first` up to `end` that were not set after `time` may keep
 * the value that they have in the context. */
static void fall_back_to_context(Scope *scope, size_t first, size_t end, uint32_t time) {
    for (size_t i = first; i < end; i++) {
        Variable *variable = scope->variables.items[i];
        if (variable->start == START_UNSET && variable->last_set <= time)
            variable->start = START_CONTEXT;
    }
}

/* Jinja takes a name for surely set only if the first branch, some `elif` and the `else` set it. */
static void survey_if(Compiler *compiler, const Syntax *node) {
    Scope *scope = compiler->place.scope;
    scope_survey(compiler, node->body->subject);
    size_t first = scope->variables.count;
    scope_survey(compiler, node->otherwise);
    size_t end = scope->variables.count;
    const Syntax *const others[] = {node->body->body, node->body->next};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        uint32_t time = compiler->sets;
        scope_survey(compiler, others[i]);
        fall_back_to_context(scope, first, end, time);
    }
    fall_back_to_context(scope, end, scope->variables.count, UINT32_MAX);
}

static WalkStep survey_node(const Syntax *node, void *context) {
    Compiler *compiler = context;
    switch (node->kind) {
    case SYNTAX_VARIABLE: note_read(compiler, node); break;
    case SYNTAX_TARGET:
    case SYNTAX_MACRO:
    case SYNTAX_FUNCTION: note_set(compiler, node); break;
    case SYNTAX_IF: survey_if(compiler, node); break;
    case SYNTAX_IMPORT:
        scope_survey(compiler, node->subject);
        note_set(compiler, node);
        break;
    case SYNTAX_SET:
    case SYNTAX_SET_BLOCK:
        scope_survey(compiler, node->subject);
        scope_survey(compiler, node->target);
        break;
    case SYNTAX_FOR:
    case SYNTAX_CALL_BLOCK: scope_survey(compiler, node->subject); break;
    case SYNTAX_WITH: scope_survey(compiler, node->operands); break;
    case SYNTAX_FILTER_BLOCK: scope_survey(compiler, node->filter); break;
    case SYNTAX_AUTOESCAPE:
    case SYNTAX_BLOCK: break;
    default: return WALK_ON;
    }
    return WALK_PAST;
}

void scope_survey(Compiler *compiler, const Syntax *list) {
    syntax_walk(list, survey_node, compiler);
}

/* A routine's slots start as SLOT_UNREAD. One that is never set keeps what was read into it, so a
 * loop asks the context once. */
void scope_enter(Compiler *compiler, const Syntax *node) {
    const Scope *scope = compiler->place.scope;
    for (size_t i = 0; i < scope->variables.count; i++) {
        const Variable *variable = scope->variables.items[i];
        if (variable->start == START_UNSET)
            EMIT(compiler, node, OP_CLEAR, SLOT_UNSET, .slot = variable->slot);
        else if (variable->start == START_OUTER)
            EMIT(compiler, node, OP_ALIAS, .hops = compiler_hops(compiler, variable->hidden),
                 .slot = variable->slot, .count = variable->hidden->slot);
        else if (variable->start == START_CONTEXT && scope == compiler->top)
            EMIT(compiler, node, OP_BIND, .slot = variable->slot, .name = &variable->name);
        else if (variable->start == START_CONTEXT && variable->last_set)
            EMIT(compiler, node, OP_CLEAR, SLOT_UNREAD, .slot = variable->slot);
    }
}

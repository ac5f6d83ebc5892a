/* The filters, tests and functions that templates can name: Jinja's, Jingoo's and the host's.
 * Those that need the VM (`namespace`, `eval`, gettext) are added by the engine. */
#pragma once

#include "base/map.h"
#include "value/access.h"

typedef enum {
    BUILTIN_FILTER,
    BUILTIN_TEST,
    BUILTIN_FUNCTION,
    BUILTIN_KIND_COUNT,
} BuiltinKind;

/* Threads may share one that nobody adds to. A render finds it in `eval->builtins`. */
struct Builtins {
    Map names[BUILTIN_KIND_COUNT]; /* to const Native */
    Arena arena;
};

void builtins_init(Builtins *builtins);
void builtins_finish(Builtins *builtins);

/* Borrows `name`. Replaces an earlier one of that name. */
void builtins_add(Builtins *builtins, BuiltinKind kind, const char *name, NativeFunction *function);

/* NULL if there is none. */
static inline const Native *builtins_find(const Builtins *builtins, BuiltinKind kind, Str name) {
    return map_get(&builtins->names[kind], name);
}

void builtins_suggest(const Builtins *builtins, BuiltinKind kind, Suggestion *suggestion);

/* Sets "there is no filter `NAME`", with the nearest name as a hint. */
void builtins_report_unknown(const Builtins *builtins, BuiltinKind kind, Str name,
                             Diagnostic *error);

/* Jingoo's `join(", ", items)`: the filter, or else the test, that a call of an undefined name
 * means. NULL if there is none. */
const Native *builtins_find_callable(const Builtins *builtins, Str name);

/* Calls such a one, with the last positional argument as its subject. */
bool builtins_call_subject_last(Eval *eval, const Native *native, const Arguments *arguments,
                                Value *out);

/* What an operation on values needs: where to put results, where to report a failure, and how much
 * it may still do. One render has one Eval. Operations say what went wrong; the VM adds where. */
#pragma once

#include "base/diagnostic.h"
#include "value/value.h"

typedef enum {
    UNDEFINED_DEFAULT,
    UNDEFINED_CHAINABLE,
    UNDEFINED_STRICT,
} UndefinedMode;

typedef struct {
    Arena *arena;
    Diagnostic *error;
    int64_t steps_left;
    UndefinedMode undefined; /* of the template that is running */
    bool autoescape;         /* at the place that is running */
    Str language;            /* for the names in dates */
    uint64_t random;         /* the state of `random` and `lipsum` */
    void *host;              /* the host's own, for its objects and functions */
} Eval;

/* The arguments of a call. A filter's or test's subject is the first. They are borrowed for the
 * length of the call. */
typedef struct {
    const Value *positional;
    size_t count;
    const DictEntry *named; /* the keys are strings */
    size_t named_count;
} Arguments;

/* A filter, test or function written in C. */
typedef bool NativeFunction(Eval *eval, const Arguments *arguments, Value *out);

/* Matches arguments to parameters as Python would, or fails with a message that names `function`.
 * `names` ends in NULL, and its first `required` must be given. `out` has a value for each name,
 * and holds the defaults on entry. */
bool arguments_bind(Eval *eval, const Arguments *arguments, const char *function,
                    const char *const *names, size_t required, Value *out);

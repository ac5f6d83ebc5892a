/* What an operation on values needs: where to put results, where to report a failure, and how much
 * it may still do. One render has one Eval. Operations say what went wrong; the VM adds where.
 *
 * Every function of this folder that takes an Eval and returns bool returns false on failure, with
 * `eval->error` filled. Its `out` may point at where an operand came from. */
#pragma once

#include "base/diagnostic.h"
#include "base/limits.h"
#include "value/value.h"

typedef enum {
    UNDEFINED_DEFAULT,
    UNDEFINED_CHAINABLE,
    UNDEFINED_STRICT,
} UndefinedMode;

typedef struct Builtins Builtins;
typedef struct Printing Printing;
typedef struct TextRuns TextRuns;

/* Set the fields down to `builtins`, leave the rest zero, and call eval_finish at the end. */
typedef struct {
    Arena *arena; /* not to be rewound until then */
    Diagnostic *error;
    int64_t steps_left;
    UndefinedMode undefined;  /* of the template that is running */
    bool autoescape;          /* at the place that is running */
    Str language;             /* for the names in dates */
    Str newline;              /* what `wordwrap` ends lines with; a line feed if empty */
    uint64_t random;          /* the state of `random` and `lipsum` */
    void *host;               /* the host's own, for its objects and functions */
    const Builtins *builtins; /* where `map` and `select` look names up */

    Buffer scratch;           /* texts being built, one after another: see eval_text_start */
    TextRuns *runs;           /* long strings that have room to grow */
    const Printing *printing; /* the lists and dicts that are being printed */
    unsigned depth;           /* of the value being printed or compared */
    Str missing;              /* the variable, if an undefined one caused the error */
} Eval;

void eval_finish(Eval *eval);

#define eval_fail(eval, ...) diagnostic_fail((eval)->error, __VA_ARGS__)

/* ---- Limits ---- */

/* A step is about ten nanoseconds of work: a turn of a loop, an item, or some bytes. */
enum {
    BYTES_SCANNED_PER_STEP = 128, /* by memcmp */
    BYTES_PER_STEP = 16,          /* copied */
    BYTES_SEARCHED_PER_STEP = 8,
    BYTES_WALKED_PER_STEP = 4, /* one at a time, with little to do for each */
    BYTES_DECODED_PER_STEP = 1,
    STEPS_PER_ENTITY = 24,
    STEPS_PER_KEY = 6, /* added to a dict */
    STEPS_PER_PRINTF = 16,
};

/* Reports the limit on steps if they have run out, and otherwise the one on memory. */
__attribute__((cold)) void eval_report_exhausted(Eval *eval);

/* Counts work. Fails once the render has used up its steps or its memory. */
static inline bool eval_charge(Eval *eval, size_t steps) {
    eval->steps_left -= (int64_t)(steps < LIMIT_RENDER_STEPS ? steps : LIMIT_RENDER_STEPS + 1);
    if (eval->steps_left >= 0 && eval->arena->reserved <= LIMIT_RENDER_MEMORY)
        return true;
    eval_report_exhausted(eval);
    return false;
}

/* Call these before making `count` values, or a string of `length` bytes. They charge for it. */
bool eval_afford_items(Eval *eval, size_t count);
bool eval_afford_text(Eval *eval, size_t length);

/* Brackets a step into a value's insides. Fails when too deep, as in a list that holds itself. */
bool eval_descend(Eval *eval);

static inline void eval_ascend(Eval *eval) {
    eval->depth--;
}

/* ---- Building strings ---- */

/* Note the start, append to `eval->scratch`, then take the text as a string or as markup. Others
 * may build texts of their own in between. */
static inline size_t eval_text_start(const Eval *eval) {
    return eval->scratch.length;
}

/* These append to `eval->scratch` within the limits. A count below one appends nothing. */
bool eval_text_append(Eval *eval, Str text);
bool eval_text_repeat(Eval *eval, Str text, int64_t count);

bool eval_text_take(Eval *eval, size_t start, ValueKind kind, Value *out);

/* Fails if `buffer` would pass the limit on a string's size with `more` bytes. */
bool eval_check_room(Eval *eval, const Buffer *buffer, size_t more);

/* ---- Calls ---- */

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

/* ARGUMENTS_BIND(eval, arguments, "indent", 1, values, "s", "width") */
#define ARGUMENTS_BIND(eval, arguments, function, required, out, ...)                              \
    arguments_bind(eval, arguments, function, (const char *const[]){__VA_ARGS__, NULL}, required,  \
                   out)

/* For a function that takes no names: checks the count, and copies the arguments to `out`. */
bool arguments_take(Eval *eval, const Arguments *arguments, const char *function, size_t required,
                    size_t most, Value *out);

/* These check one argument's type. `what` names it: "the width of `center`". */
bool argument_integer(Eval *eval, Value value, const char *what, int64_t *out);
bool argument_text(Eval *eval, Value value, const char *what, Str *out);

/* Fails with "WHAT must be WANTED, not a list", or for an undefined value with what is missing. */
void argument_report(Eval *eval, Value value, const char *what, const char *wanted);
#define argument_fail(...) (argument_report(__VA_ARGS__), false)

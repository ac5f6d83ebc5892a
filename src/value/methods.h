/* The methods and properties of the built-in types. Each type's are a table, which says how the
 * arguments are checked and what becomes of markup, so that a method's function does neither. */
#pragma once

#include "value/object.h"

enum {
    METHOD_MOST_ARGUMENTS = 3
};

typedef struct {
    Value self;
    Value at[METHOD_MOST_ARGUMENTS]; /* none where no argument was given */
    size_t count;
    const Arguments *arguments; /* all of them, as they came */
    const char *name;
    int variant;
} MethodCall;

typedef enum {
    METHOD_PROPERTY = 1,  /* is read and not called */
    METHOD_BINDS = 2,     /* takes arguments by name or in any number, and checks them itself */
    METHOD_ESCAPES = 4,   /* on markup, its string arguments are escaped first */
    METHOD_MUTATES = 8,   /* is refused on what is read-only */
    METHOD_IN_PLACE = 16, /* changes items that a list may share */
} MethodFlag;

typedef struct {
    Str name;                                                    /* followed by a NUL */
    bool (*run)(Eval *eval, const MethodCall *call, Value *out); /* NULL ends a table */
    uint8_t required, most;                                      /* arguments */
    uint8_t flags;
    uint8_t variant; /* tells apart the methods that share a function */
} Method;

/* The tables of a value's type, ending in NULL. */
const Method *const *method_tables(Value value);

/* NULL if `subject` has none of that name. */
const Method *method_find(Value subject, Str name);
const Method *method_find_in(const Method *table, Str name);
void method_suggest(Value subject, Suggestion *suggestion);

/* Gives a property's value, or a method bound to `self`. */
bool method_read(Eval *eval, const Method *method, Value self, Value *out);
bool method_call(Eval *eval, const Method *method, Value self, const Arguments *arguments,
                 Value *out);

/* For filters that are methods by another name. `self` must have it. */
bool method_apply(Eval *eval, Value self, Str name, const Value *arguments, size_t count,
                  Value *out);

/* These check the type of argument number `index`. */
bool method_integer(Eval *eval, const MethodCall *call, size_t index, int64_t *out);
bool method_text(Eval *eval, const MethodCall *call, size_t index, Str *out);

extern const Method text_edit_methods[], text_search_methods[], text_split_methods[];
extern const Method markup_methods[], encoding_methods[], bytes_methods[];
extern const Method sequence_methods[], list_methods[], group_methods[];
extern const Method dict_methods[], dict_old_methods[], view_methods[];
extern const Method number_methods[], integer_methods[], float_methods[];
extern const Method date_methods[], duration_methods[];

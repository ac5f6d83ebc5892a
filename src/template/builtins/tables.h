/* The built-ins, by the file that defines them. A table ends in an entry with no name. A filter
 * binds its arguments under the names that Jinja gives them, its subject's included. */
#pragma once

#include "template/builtins/builtins.h"

#define NATIVES_END NATIVE(NULL, NULL)

extern const Native text_filters[], wrap_filters[], html_filters[], urlize_filters[];
extern const Native number_filters[], json_filters[], pprint_filters[];
extern const Native sequence_filters[], order_filters[], select_filters[];
extern const Native jinja_tests[], jinja_functions[], random_filters[], random_functions[];

/* Jingoo's functions are found only by a call, so that their names stay undefined as in Jinja. */
extern const Native jingoo_filters[], jingoo_functions[];

/* Calls `function` with `subject` put before the other arguments. */
bool builtins_call_on(Eval *eval, Value function, Value subject, const Arguments *others,
                      Value *out);

/* What the VM needs of the compiler, beyond the public header. */
#pragma once

#include "template/template.h"

/* As template_compile, for `eval`: the template prints nothing, and its result is the last value or
 * text that it would have printed. */
bool template_compile_for_value(const TemplateEngine *engine, const TemplateSource *source,
                                Template **out, Diagnostic *error);

/* The templates of all layers. Each is read at the start, and compiled when it is first used. */
#pragma once

#include "render/renderer.h"

void templates_load(Renderer *renderer, Diagnostics *diagnostics);
void templates_finish(Renderer *renderer);

/* A number that changes with anything about the template of this name in the first layer from
 * `layer` on that has one; undefined if none has. */
Value templates_fingerprint(const Renderer *renderer, Str name, size_t layer);

/* Safe from several threads. */
bool templates_compile(Renderer *renderer, const LayerFile *file, const Template **out,
                       Diagnostic *error);

/* Reports the errors of the site's and its themes' own templates, used or not. */
void templates_check_all(Renderer *renderer, Diagnostics *diagnostics);

/* The site as the template engine's host: its templates, its global names and its translations. */
#pragma once

#include "render/reader.h"

/* Fills in the host's part of `render`, and appends the result to `out`. */
bool host_render(Reader *reader, TemplateRender render, Buffer *out, Diagnostic *error);

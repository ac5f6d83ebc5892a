/* A site's filters on text: `markdown`, `highlight`, `slugify`, `date` and `regex_replace`. */
#pragma once

#include "template/template.h"

void filters_add(TemplateEngine *engine);

/* What templates may call to reach the site: `url`, `asset`, `get_page`, `read_file` and `now`, and
 * the filters on URLs. */
#pragma once

#include "template/template.h"

void functions_add(TemplateEngine *engine);

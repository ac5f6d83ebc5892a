/* The pass before md4c. It follows the structure of the text just closely enough to know what is
 * code, and turns all that we add to CommonMark into a draft's placeholders and block quotes. It
 * also steers round md4c's faults, and refuses what would take md4c too long. */
#pragma once

#include "markdown/draft.h"

/* Completes a draft that was just made from `source`. */
bool scan_document(Draft *draft, const MarkdownSource *source, Diagnostic *error);

/* The first level 1 heading, as a part of the draft's source, or nothing. It reads no further. */
Str scan_to_title(Draft *draft, const MarkdownSource *source);

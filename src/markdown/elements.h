/* What Markdown needs to know about HTML's elements. */
#pragma once

#include "base/str.h"

enum {
    ELEMENT_BLOCK = 1,    /* it cannot stand in a paragraph */
    ELEMENT_VERBATIM = 2, /* as a block, it runs to its end tag whatever it holds */
    ELEMENT_CODE = 4,     /* its text is not prose */
    ELEMENT_VOID = 8,     /* it has no end tag */
};

/* `name` may be in any case. */
unsigned element_traits(Str name);

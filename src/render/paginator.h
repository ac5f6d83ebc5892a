/* `paginator`: one part of the list of the page being rendered. */
#pragma once

#include "render/reader.h"

/* Undefined for a page that lists nothing. Asking for it is what gives a list its later parts. */
Value paginator_create(Eval *eval);

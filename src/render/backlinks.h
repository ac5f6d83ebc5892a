/* Which pages' texts link to which. The first reader pays for converting every text. */
#pragma once

#include "render/renderer.h"

/* The other pages that link to `page`, in section order. NULL on failure. */
const Pages *backlinks_get(Worker *worker, const Page *page, Diagnostic *error);

/* Finds the links of rendered pages that lead nowhere, and traces each to where it was written. It
 * needs no HTML, so a rebuild checks every link without reading any page again. */
#pragma once

#include "build/plan.h"

void link_check(const Plan *plan, Renderer *renderer, Diagnostics *diagnostics);

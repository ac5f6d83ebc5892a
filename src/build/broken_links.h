/* Turns links that lead nowhere into messages at the line of a page or template, each once. */
#pragma once

#include "build/plan.h"

typedef struct {
    const Read *link;     /* see build/links.h */
    const Output *target; /* if it is only the fragment that is missing */
} BrokenRead;

typedef ARRAY(BrokenRead) BrokenReads;

/* `found` has a list for each output of the plan. */
void broken_links_report(const Plan *plan, Renderer *renderer, const BrokenReads *found,
                         Diagnostics *diagnostics);

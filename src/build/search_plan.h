/* The search index as outputs: a text for each page, and the shards that are made from their terms.
 */
#pragma once

#include "build/plan.h"
#include "search/search.h"

/* One language's. A page's number comes from a hash of its path, so that adding or moving a page
 * leaves the others' texts as they are. About a quarter of the numbers are unused. */
typedef struct {
    Output **texts; /* by number; NULL for an unused one */
    SearchIndex index;
} SearchPlan;

/* After the plan's first round. Gives one for each language, in the site's arena. */
SearchPlan *search_plan_texts(Plan *plan);

/* Once the texts are made. */
void search_plan_shards(Plan *plan, SearchPlan *searches, const State *state);

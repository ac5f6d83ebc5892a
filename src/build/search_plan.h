/* The search index as outputs: a text for each page, and the shards of their words. */
#pragma once

#include "build/plan.h"
#include "search/search.h"

/* One language's. A page's number comes from a hash of its path, so that adding or moving a page
 * leaves the others' texts as they are. About a quarter of the numbers are unused. */
typedef struct {
    Output **texts; /* by number; NULL for an unused one */
    SearchIndex index;
    Str *earlier;  /* each shard as the last build left it */
    bool is_saved; /* it left them all; if not, every text is made again, for its terms */
} SearchPlan;

/* After the plan's first round. Gives one for each language, in the site's arena. */
SearchPlan *search_plan_texts(Plan *plan, const State *state);

/* Once the texts are made. */
void search_plan_shards(Plan *plan, SearchPlan *searches);

/* Taxonomies and their terms. Each is a page, in each language. */
#pragma once

#include "site/site.h"

/* Makes them up from the pages' names for terms. `sorted` has all pages in section order. */
void taxonomies_build(Site *site, const Pages *sorted);

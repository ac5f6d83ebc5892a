/* How a site's pages stand to each other: lists and their order, neighbours, translations, and the
 * pages that Quoin makes up. */
#pragma once

#include "site/site.h"

/* Needs the published pages with their parents, and the templates. It numbers all pages. */
void structure_build(Site *site);

/* The template that renders a page, by its kind and keys; NULL if there is none. For a page whose
 * `template` key names one that is missing, that is NULL too. */
const LayerFile *structure_template(const Site *site, Arena *scratch, const Page *page);

/* The template of a page that has no file, or NULL if that page is not produced. */
const LayerFile *structure_makes(const Site *site, const Page *page);

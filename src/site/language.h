/* A site's languages: their places, names, catalogues, and settings as templates see them. */
#pragma once

#include "site/site.h"

/* Needs only the settings. */
void languages_create(Site *site);

/* Needs the layers, and each language's root. */
void languages_complete(Site *site, Diagnostics *diagnostics);

/* The YAML and JSON files of `data/`. */
#pragma once

#include "site/site.h"

/* Sets the site's `data`: a dict by file name, with a dict for each folder. */
void data_files_load(Site *site, Diagnostics *diagnostics);

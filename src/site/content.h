/* Turns the files of the content folder into pages, sections and attachments. */
#pragma once

#include "site/site.h"

/* Fills `all` with the pages that are published, each with its parent, and gives each language its
 * root. It also takes a new stamp of every other source. False if it gave up, after many files
 * went past limits. */
bool content_load(Site *site, const SiteOptions *options, Diagnostics *diagnostics);

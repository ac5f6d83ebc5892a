/* Gets a build's messages ready to print, the same whichever thread found what. */
#pragma once

#include "build/build.h"
#include "site/site.h"

enum {
    MOST_WARNINGS_OF_A_KIND = 10
};

/* Moves `found` into the report: in order, each once, with its source line, and with the warnings
 * of each kind capped. Errors come last, where they are seen. `folder` is the site's. */
void messages_deliver(Diagnostics *found, const Site *site, const char *folder,
                      BuildReport *report);

/* A site, for the commands that look at one without building it. */
#pragma once

#include "cli/command.h"
#include "site/site.h"

typedef struct {
    Site site;
    SiteOptions options;
    Diagnostics diagnostics; /* the command adds its own */
} OpenSite;

/* Reads the settings of the site in `folder`, or if that is NULL in the current folder. False if
 * they have errors. Either way, finish it. */
bool open_site_init(OpenSite *open, const char *folder);

/* Prints the errors, as the status says whether there were any. Warnings are left to a build. */
Status open_site_finish(OpenSite *open);

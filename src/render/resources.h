/* What a site pays for only if a render asks: git's history, files read by templates, and
 * fingerprinted copies. Each is fetched once in a build, by whichever thread first needs it. */
#pragma once

#include "render/renderer.h"

/* NULL if git is off or does not know the page. */
const GitFile *resources_git(Renderer *renderer, const Page *page);

/* `path` is from the site's folder, and may not lead out of it. */
bool resources_read_file(Renderer *renderer, Str path, Str *out, Diagnostic *error);

/* Adds a static file to the renderer's assets, and gives the output of its copy. */
bool resources_publish_asset(Renderer *renderer, Str name, Str *output, Diagnostic *error);

void resources_finish(Renderer *renderer);

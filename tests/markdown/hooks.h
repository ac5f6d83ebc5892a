/* Hooks that stand in for a site, and show what they were given.
 *
 * Links: one that starts with `/` or ends in `.md` gets `/base/` before it.
 * Shortcodes: `span` and `box` print their tag and body in a <span> and a <div>; `url` prints
 * `/made`, `image` an <img> of it, and `nothing` nothing; `fail` fails. No others exist. */
#pragma once

#include "markdown/markdown.h"

/* `log` gets a line for each link, and each name that was denied. */
MarkdownHooks hooks_make(Buffer *log);

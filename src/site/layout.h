/* Which files of a site's folder are sources, and of what. Paths are relative to the site. */
#pragma once

#include "base/str.h"

typedef struct {
    Str content;  /* the folder of pages; empty if that is the site's own */
    bool is_bare; /* there is neither `site.yaml` nor `content`, so everything is content */
} Layout;

/* Whether editors or systems leave files of this name about. Hidden names count, but for the few
 * that web hosts ask for. */
bool layout_is_scratch(Str name);

/* Whether the file or folder is a source or leads to some, given that its folder does. */
bool layout_wants(const Layout *layout, Str path);

/* Whether the path is, or lies in, `templates`, `static`, `data`, `i18n` or `themes`. */
bool layout_is_reserved(const Layout *layout, Str path);

/* Whether a source is content. If so, `inside` is its path from the content folder. */
bool layout_is_content(const Layout *layout, Str path, Str *inside);

/* Whether the name ends as Markdown's do. */
bool layout_is_page(Str path);

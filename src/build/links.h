/* The links and ids of a rendered page, in the form in which they are saved and checked.
 *
 * A link is a Read, so that a menu that all pages share is stored and checked once. Its subject is
 * the hash of the path that it asks for, its key is the URL as written, and its value is the hash
 * of its fragment, or 0. */
#pragma once

#include "build/state.h"

/* One thread's working memory. The zero value is ready. */
typedef struct {
    Reads links;
    ARRAY(uint32_t) anchors;
    IdMap known; /* links that mean the same on every page, by key */
    IdMap seen;
    Buffer text;
} LinkCollector;

void link_collector_finish(LinkCollector *collector);

/* Sets the `links` and `anchors` of `made` from the HTML that stands at `url`. */
void links_collect(LinkCollector *collector, Worker *worker, Str url, Str html, Made *made);

/* Sets the subject and value of the link `url`, which stands on the page at `from`. False if it
 * leads to another site. `path` is what it asks for, or has NULL data if that lies outside the
 * base path. */
bool links_describe(Arena *arena, const Settings *settings, Str from, Str url, Read *link,
                    Str *path);

bool links_has_anchor(Str anchors, Hash fragment);

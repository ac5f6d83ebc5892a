/* `site.yaml`, checked and with its defaults filled in. */
#pragma once

#include "data/node.h"
#include "site/layout.h"

typedef enum {
    FEED_ATOM,
    FEED_RSS,
    FEED_JSON,
    FEED_FORMAT_COUNT,
} FeedFormat;

typedef struct {
    const char *name, *file, *media_type;
} FeedFormatInfo;

extern const FeedFormatInfo feed_formats[FEED_FORMAT_COUNT];

typedef enum {
    BROKEN_LINKS_ERROR,
    BROKEN_LINKS_WARN,
    BROKEN_LINKS_IGNORE,
} BrokenLinks;

/* What a language may set for itself. Texts that are not set have NULL data. */
typedef struct {
    Str code, title, description, name, direction;
    const Node *author, *params;
} LanguageSettings;

typedef struct {
    Str section, pattern;
} Permalink;

typedef struct {
    Layout layout;
    Str origin;                        /* "https://example.org", or empty */
    Str base_path;                     /* percent-encoded, with a slash at each end */
    LanguageSettings shared;           /* what the top level of the file sets for all languages */
    ARRAY(LanguageSettings) languages; /* the site's main one first */
    Str zone_name;
    const TimeZone *zone;
    Str encoding;
    Str theme; /* empty to choose by the content */
    const Node *theme_node;
    StrArray taxonomies;
    int64_t paginate; /* 0 for no pagination; -1 if not set */
    ARRAY(Permalink) permalinks;
    struct {
        bool formats[FEED_FORMAT_COUNT];
        int64_t limit; /* 0 for none */
        bool per_section, per_term;
    } feeds;
    bool search, git;
    BrokenLinks broken_links;
    struct {
        bool gfm, heading_ids, highlight, math, smart_punctuation, html;
    } markdown;
    const Node *templates; /* a map, or NULL; the template engine knows its keys */
} Settings;

Settings settings_default(Arena *arena);

/* Applies the file's decoded text. False if it is not a map of keys; after a lesser error, that key
 * keeps its default. */
bool settings_read(Arena *arena, Str text, Settings *settings, Diagnostics *diagnostics);

bool settings_set_base_url(Arena *arena, Settings *settings, Str url, Diagnostic *error);

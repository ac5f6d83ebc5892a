/* A site, loaded: its settings, pages, lists, themes and data. It is made afresh for each build,
 * from files and from what the last build saved of them, and then does not change. */
#pragma once

#include "base/id_map.h"
#include "data/catalogue.h"
#include "site/page.h"
#include "site/scan.h"
#include "site/settings.h"
#include "site/theme.h"

/* The site in one language. */
struct Language {
    const LanguageSettings *settings;
    size_t index;
    Str folder; /* of its outputs: "" or "fr" */
    Str url;
    Str name;     /* in itself: "Français" */
    Value values; /* a dict of the settings, as templates see them */
    Page *root;
    bool has_home_template; /* `root` is not rendered as just another section */
    Page *archive;          /* may be NULL */
    Pages pages;            /* all but the sections, in section order */
    Pages posts;            /* those with a date, newest first */
    Pages taxonomies;
    ARRAY(const Catalogue *) catalogues; /* the first wins */
};

/* A file that is copied as it is. */
typedef struct {
    Source *source;
    Str output;
} Attachment;

struct Site {
    Arena *arena;  /* the first of `arenas` */
    Arena *arenas; /* one a worker */
    Pool *pool;
    SiteRoot root;
    int64_t started; /* by stamp_clock */
    int64_t now;     /* the site's clock, in seconds since 1970 */
    Settings settings;
    Str settings_text;
    Sources sources, builtin;
    Hash sources_key; /* of the settings that what is known of sources depends on */
    StrArray watched; /* folders that matter though no source lies in them */
    Layers layers;
    LayerFiles templates, statics;
    Language *languages;
    size_t language_count;
    int64_t paginate;
    Pages all; /* every page that is published, made up or not */
    Pages sitemap;
    IdMap by_id;                   /* all pages */
    IdMap by_output;               /* the pages of the content, by the hash of their output */
    IdMap sections;                /* by site_section_id */
    ARRAY(Attachment) attachments; /* the content's other files */
    IdMap attachment_ids;          /* by the hash of their source's path in NFC */
    Value data;
    size_t drafts, future;
    int64_t next_due;
};

typedef struct {
    const char *folder;
    const char *output;           /* absolute and without links; may be NULL */
    const char *base_url, *theme; /* NULL to use the setting */
    bool drafts, future;
    const StrArray *changed; /* see Scan */
    Hash known_key;          /* the `sources_key` of the build that the known sources are from */
    Str (*find_title)(Arena *arena, Str markdown);
} SiteOptions;

/* Starts an empty site, whose `sources` the caller may then fill with those of the last build. */
void site_init(Site *site, Pool *pool);
void site_finish(Site *site);

/* Opens the folder and reads the settings and the clock. False if there is no going on. */
bool site_open(Site *site, const SiteOptions *options, Diagnostics *diagnostics);

/* Scans an open site and loads all of it. False if there is no going on. After lesser errors it is
 * true, and the site is as whole as it can be. */
bool site_load(Site *site, const SiteOptions *options, Diagnostics *diagnostics);

/* Reads and decodes a source. Safe from several threads. */
bool site_read_text(const Site *site, Arena *arena, const Source *source, Str *out,
                    Diagnostic *error);

/* Makes up a page with empty lists, and adds it to the site. */
Page *site_add_list(Site *site, Language *language, PageKind kind, Str name, Str output);

static inline Hash site_section_id(const Language *language, Str folder) {
    return hash_mix_str(hash_str(language->settings->code), folder);
}

/* The page of a file or folder, whose path from the site's folder is in NFC; or NULL. `language`
 * chooses among the sections of a folder. */
Page *site_find_page(const Site *site, const Language *language, Str path);

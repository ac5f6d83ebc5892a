/* A page: a Markdown file, or a list that Quoin makes up. It does not change once the site is
 * loaded. Texts that a page lacks are empty. */
#pragma once

#include "site/head.h"

typedef struct Page Page;
typedef struct Language Language;
typedef ARRAY(Page *) Pages;

typedef enum {
    PAGE_ORDINARY,
    PAGE_SECTION,
    PAGE_HOME,
    PAGE_TAXONOMY,
    PAGE_TERM,
    PAGE_ARCHIVE,
    PAGE_NOT_FOUND,
} PageKind;

typedef enum {
    ORDER_WEIGHT,
    ORDER_DATE,
    ORDER_TITLE,
    ORDER_NAME,
} PageOrder;

/* What only a page that lists others has. */
typedef struct {
    Pages pages;      /* a taxonomy's are its terms */
    Pages sections;   /* of a section */
    Pages children;   /* both together */
    Pages feed;       /* the newest dated pages in or below it, if it has feeds */
    int64_t paginate; /* -1 for the site's */
    PageOrder order;
    bool is_reversed;
    Str slug; /* of a term */
} PageLists;

/* A page's place in one taxonomy. */
typedef struct {
    bool is_given;
    StrArray names; /* as written */
    Pages terms;    /* one for each name */
} PageTerms;

typedef struct Cascade Cascade;

/* The `cascade` keys of the sections above a page, nearest first. */
struct Cascade {
    const Node *keys;
    Str path; /* of the file that gives them */
    const Cascade *above;
};

struct Page {
    Hash id; /* the same from one build to the next */
    PageKind kind;
    uint32_t index;    /* in the site's list of all pages */
    uint32_t position; /* in its parent's children */
    bool has_date, has_updated, has_weight;
    bool is_draft, is_left_out, is_template, is_searchable, is_in_sitemap;
    bool is_parsed; /* in this build */
    int64_t time;   /* of `date`, in microseconds since 1970 */
    double weight;
    Str title, description;
    Str name;   /* from the content folder, without language or ending: "posts/a", or "posts" */
    Str output; /* "posts/a/index.html" */
    Str url;
    Language *language;
    Source *source; /* NULL for a page that is made up */
    Head head;
    const Cascade *cascade;
    Date date, updated;
    const Node *template, *layout;
    StrArray *aliases; /* outputs; NULL for none */
    PageTerms *terms;  /* one for each taxonomy; NULL for none */
    PageLists *lists;
    Page *parent, *prev, *next, *prev_in_tree, *next_in_tree;
    Page *translation; /* the next in a ring of all languages' versions; NULL if alone */
};

static inline bool page_is_section(const Page *page) {
    return page->kind == PAGE_SECTION || page->kind == PAGE_HOME;
}

/* The value of a front matter key, the page's own or cascaded, in any letter case; or NULL. */
const Node *page_find_key(const Page *page, Str name);

/* The file that page_find_key takes that value from. The page has a file. */
Str page_key_path(const Page *page, Str name);

/* How messages name it: its file, or else its output. */
static inline Str page_label(const Page *page) {
    return page->source ? page->source->path : page->output;
}

/* Sorts by `order`. Ties, and pages that lack what it asks for, fall to the later orders. */
void pages_sort(Pages *pages, PageOrder order);

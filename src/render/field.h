/* Everything that a render can read of a site. One list yields the enum and the names. */
#pragma once

#include "base/str.h"

typedef enum {
    /* Templates ask for it by name, on a page or on `site`. */
    OF_PAGE = 1 << 0,
    OF_SITE = 1 << 1,
    /* A list of pages that is read in pieces: index 0 is its length, and index n its nth block. */
    IS_LIST = 1 << 2,
    /* Its text is a path into dicts. At index 0 a dict is only known to be one; 1 reads it all. */
    IS_TREE = 1 << 3,
    /* Most renders read it alike, and reading it has no effect, so it may be checked out of turn.
     */
    IS_COMMON = 1 << 4,
    /* Reading it converts the page's text. */
    NEEDS_BODY = 1 << 5,
} FieldFlags;

/* The name of a field that templates cannot ask for is how --explain speaks of it. */
#define FIELDS(X)                                                                                  \
    X(TITLE, "title", OF_PAGE)                                                                     \
    X(URL, "url", OF_PAGE)                                                                         \
    X(PERMALINK, "permalink", OF_PAGE)                                                             \
    X(DESCRIPTION, "description", OF_PAGE)                                                         \
    X(DATE, "date", OF_PAGE)                                                                       \
    X(UPDATED, "updated", OF_PAGE)                                                                 \
    X(DRAFT, "draft", OF_PAGE)                                                                     \
    X(AUTHOR_NAMES, "author_names", OF_PAGE | OF_SITE)                                             \
    X(TERMS, "terms", OF_PAGE)                                                                     \
    X(PAGE_KIND, "page_kind", OF_PAGE)                                                             \
    X(IS_SECTION, "is_section", OF_PAGE)                                                           \
    X(SOURCE, "source", OF_PAGE)                                                                   \
    X(FRONT_MATTER, "front_matter", OF_PAGE)                                                       \
    X(GIT, "git", OF_PAGE)                                                                         \
    X(LANGUAGE, "language", OF_PAGE)                                                               \
    X(LANGUAGE_NAME, "language_name", OF_PAGE)                                                     \
    X(TRANSLATIONS, "translations", OF_PAGE)                                                       \
    X(FEED_LINKS, "feed_links", OF_PAGE | OF_SITE)                                                 \
    X(PARENT, "parent", OF_PAGE)                                                                   \
    X(ANCESTORS, "ancestors", OF_PAGE)                                                             \
    X(PREV, "prev", OF_PAGE)                                                                       \
    X(NEXT, "next", OF_PAGE)                                                                       \
    X(PREV_IN_TREE, "prev_in_tree", OF_PAGE)                                                       \
    X(NEXT_IN_TREE, "next_in_tree", OF_PAGE)                                                       \
    X(INDEX_IN_PARENT, "index_in_parent", OF_PAGE)                                                 \
    X(PAGES, "pages", OF_PAGE | OF_SITE | IS_LIST)                                                 \
    X(SECTIONS, "sections", OF_PAGE | IS_LIST)                                                     \
    X(SUBPAGES, "subpages", OF_PAGE | IS_LIST)                                                     \
    X(BACKLINKS, "backlinks", OF_PAGE | IS_LIST)                                                   \
    X(CONTENT, "content", OF_PAGE | NEEDS_BODY)                                                    \
    X(SUMMARY, "summary", OF_PAGE | NEEDS_BODY)                                                    \
    X(HAS_MORE, "has_more", OF_PAGE | NEEDS_BODY)                                                  \
    X(TOC, "toc", OF_PAGE | NEEDS_BODY)                                                            \
    X(WORD_COUNT, "word_count", OF_PAGE | NEEDS_BODY)                                              \
    X(READING_TIME, "reading_time", OF_PAGE | NEEDS_BODY)                                          \
    X(STARTS_WITH_TITLE, "starts_with_title", OF_PAGE | NEEDS_BODY)                                \
    X(BODY_DEPTH, "nesting of texts", NEEDS_BODY)                                                  \
    X(KEY, "key", 0)                                                                               \
    X(TEXT, "text", 0)                                                                             \
    X(PAGINATOR, "pagination", 0)                                                                  \
    X(PART_COUNT, "number of parts", 0)                                                            \
    X(PART_TOTAL, "number of pages", 0)                                                            \
    X(PART_PAGES, "list of pages", 0)                                                              \
    X(PART_URL, "url", 0)                                                                          \
    X(FEED_PAGES, "list of newest pages", 0)                                                       \
    X(POSTS, "posts", OF_SITE | IS_LIST)                                                           \
    X(ROOT, "root", OF_SITE | IS_COMMON)                                                           \
    X(ARCHIVE, "archive", OF_SITE | IS_COMMON)                                                     \
    X(TAXONOMIES, "taxonomies", OF_SITE | IS_COMMON)                                               \
    X(LANGUAGES, "languages", OF_SITE | IS_COMMON)                                                 \
    X(TODAY, "today", OF_SITE | IS_COMMON)                                                         \
    X(SETTING, "setting", IS_TREE | IS_COMMON)                                                     \
    X(DATA, "data", IS_TREE | IS_COMMON)                                                           \
    X(TEMPLATE, "template", IS_COMMON)                                                             \
    X(TRANSLATION, "translation of", IS_COMMON)                                                    \
    X(CONVERSION, "way of converting Markdown", IS_COMMON)                                         \
    X(NOW, "time", IS_COMMON)                                                                      \
    X(PARSED_DATE, "meaning of the date", 0)                                                       \
    X(NAMED_PAGE, "page", 0)                                                                       \
    X(LINK, "target of the link to", 0)                                                            \
    X(FILE, "file", 0)                                                                             \
    X(ASSET, "asset", 0)                                                                           \
    X(SITEMAP_PAGES, "list of all pages", 0)

#define FIELD_ENUM(symbol, name, flags) FIELD_##symbol,

typedef enum {
    FIELD_NONE,
    FIELDS(FIELD_ENUM) FIELD_COUNT
} Field;

typedef struct {
    Str name;
    unsigned flags;
} FieldInfo;

extern const FieldInfo fields[FIELD_COUNT];

/* One thing to read of a subject. What `index` and `text` mean depends on the field. */
typedef struct {
    Field field;
    uint64_t index; /* below 2^55 */
    Str text;
} Key;

/* Stands before each part of the path of an IS_TREE field. No UTF-8 text has this byte. */
#define TREE_STEP "\xFF"

enum {
    LIST_BLOCK = 16 /* pages in a block of an IS_LIST field */
};

/* The field that templates know by this name on a page or a site, or FIELD_NONE. */
Field field_named(Str name, FieldFlags owner);

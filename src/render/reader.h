/* The one door between a render and the site. Whatever a render learns comes from reader_get, which
 * notes what was asked and a hash of the answer. To know whether an output is still right, a later
 * build asks the same questions again.
 *
 * The code that serves templates (views, functions, filters, conversion) includes this header and
 * none that defines Site, Subject or Worker, so it has no other way in. A test holds it to that. */
#pragma once

#include "highlight/highlight.h"
#include "render/field.h"
#include "render/trace.h"
#include "template/template.h"

/* A page, or the site in one language. It starts with an Object, so it is a template's value. */
typedef struct Subject Subject;
/* One thread's share of a build. */
typedef struct Worker Worker;
typedef struct Patterns Patterns;

typedef enum {
    READING_TEXT, /* a page's own text: its shortcodes, or all of it as a template */
    READING_PAGE,
    READING_ALIAS,
    READING_FEED,
    READING_SITEMAP,
    READING_OTHER,
} ReadingPurpose;

/* One render. */
typedef struct {
    ReadingPurpose purpose;
    Subject *site, *page;
    size_t number; /* of the part of a paginated list */
    Str language;
    Hash seed;
    Arena arena; /* emptied when the reader is closed */
    Buffer text; /* for the result */

    /* These depend on nothing in the site. */
    const TemplateEngine *engine;
    HighlightWorker *highlighter;
    Patterns *patterns;

    /* The rest is private. */
    Worker *worker;
    int64_t opened; /* by stamp_tick */
    Reads common, own;
    IdMap seen;
    unsigned depth;    /* of the deepest page text that it read */
    bool is_unsettled; /* a file changed under it, so its result is not to be saved */
    bool is_blocked;   /* it failed because of a fault that is reported elsewhere */
} Reader;

/* Readers nest, and close in reverse order. `page` is also what gives the language. */
Reader *reader_open(Worker *worker, ReadingPurpose purpose, Subject *page);
/* Gives what was read, which lasts as long as the build. */
Trace reader_trace(Reader *reader);
void reader_close(Reader *reader);

/* The value lasts until the reader is closed. What the subject lacks is undefined. */
bool reader_get(Reader *reader, Subject *subject, Key key, Value *out, Diagnostic *error);

/* For the fields that cannot fail. */
Value reader_peek(Reader *reader, Subject *subject, Key key);

/* A setting that is text, by its path: READER_SETTING(reader, "base_url"). Empty if unset. */
#define READER_SETTING(reader, name)                                                               \
    reader_text(reader, (reader)->site, (Key){FIELD_SETTING, .text = STR(TREE_STEP name)})

static inline Str reader_text(Reader *reader, Subject *subject, Key key) {
    Value value = reader_peek(reader, subject, key);
    return value_is_text(value) ? value_str(value) : STR("");
}

/* The template of this name in the first layer from `layer` on that has one; NULL if none has. */
bool reader_get_template(Reader *reader, Str name, size_t layer, const Template **out,
                         Diagnostic *error);
/* The layer that a template is from. Text in a page counts as the site's own. */
size_t reader_layer_of(const Template *template);

/* The site's `templates` setting, which FIELD_CONVERSION covers. */
const TemplateOptions *reader_site_options(const Reader *reader);

/* These look at the site without noting it, and so are only for the way to an error. */
void reader_suggest_attribute(const Subject *subject, Suggestion *suggestion);
void reader_suggest_template(const Reader *reader, Suggestion *suggestion);

/* Whether every read of the trace gives what it gave then. If not, and `reason` is not NULL, that
 * gains words such as "the title of posts/a.md changed". */
bool reader_verify(Worker *worker, Trace trace, Buffer *reason);

/* The template engine: Jinja 3.1, with Jingoo's additions. This is its one public header.
 *
 * An engine holds the filters, tests and functions. A template is compiled once and never changes,
 * so any number of threads may render it at once. The engine does no I/O and keeps nothing between
 * renders: templates, variables and translations all come from the host, each time that a render
 * first needs them. That is what lets a host record everything that a render read. */
#pragma once

#include "base/diagnostic.h"
#include "value/object.h"

typedef struct TemplateEngine TemplateEngine;
typedef struct Template Template;

/* ---- The engine ---- */

/* Has all the built-ins. Add to it before compiling anything; after that threads may share it. */
TemplateEngine *template_engine_create(void);
void template_engine_destroy(TemplateEngine *engine);

/* `name` must outlive the engine. A later addition replaces an earlier one. */
void template_engine_add_filter(TemplateEngine *engine, const char *name, NativeFunction *filter);
void template_engine_add_test(TemplateEngine *engine, const char *name, NativeFunction *test);
void template_engine_add_function(TemplateEngine *engine, const char *name,
                                  NativeFunction *function);

/* ---- Compiling ---- */

/* Jinja's settings of the same names. Each template keeps those it was compiled with. */
typedef struct {
    bool autoescape, trim_blocks, lstrip_blocks, keep_trailing_newline;
    bool newstyle_gettext, trans_trimmed;
    UndefinedMode undefined;
    Str newline_sequence, line_statement_prefix, line_comment_prefix;
    Str block_start_string, block_end_string;
    Str variable_start_string, variable_end_string;
    Str comment_start_string, comment_end_string;
} TemplateOptions;

/* Jinja's defaults, but with autoescape on. */
TemplateOptions template_options_default(void);

/* Sets one option from its text ("true", "strict", "<%"), which it borrows. Fails for an unknown
 * key, with the nearest known one as a hint, and for a value that does not suit the key. */
bool template_options_set(TemplateOptions *options, Str key, Str text, Diagnostic *error);
bool template_options_has_key(Str key);

typedef struct {
    Str name; /* as templates call it: "page.html" */
    Str path; /* as messages show it: "templates/page.html" */
    Str text; /* valid UTF-8 */
    /* Where `text` starts, if it is part of a larger file; 0 counts as 1. */
    uint32_t first_line, first_column;
    const TemplateOptions *options;
    const void *origin; /* the host's own; see template_origin */
} TemplateSource;

/* Copies what it needs of `source`. The engine must outlive the template. */
bool template_compile(const TemplateEngine *engine, const TemplateSource *source, Template **out,
                      Diagnostic *error);
void template_destroy(Template *template);

const void *template_origin(const Template *template);

/* A value that `extends`, `include` and `import` take in place of a name. */
Value template_to_value(Arena *arena, const Template *template);

/* Whether the template defines a macro or function of this name at its top level, or imports one
 * there with `from`. */
bool template_has_macro(const Template *template, Str name);
void template_suggest_macro(const Template *template, Suggestion *suggestion);

/* A text to translate. `context` and `plural` have NULL data where there is none. */
typedef struct {
    Str context, singular, plural;
    uint32_t line; /* set by template_messages */
} TemplateMessage;

/* The texts of its `trans` tags and of its gettext calls on literals, in the source's order. */
const TemplateMessage *template_messages(const Template *template, size_t *count);

/* ---- Rendering ---- */

/* What a render asks of its host, whose own data is `eval->host`. Any of them may be NULL. They
 * may start another render, with an arena and a buffer of its own. */
typedef struct {
    /* Finds the template that `from` calls `name`; it must outlive the render. Gives NULL if there
     * is none, and fails if there is one that cannot be used. */
    bool (*load)(Eval *eval, Str name, const Template *from, const Template **out);
    /* Offers the names of templates. Called only on the way to an error. */
    void (*suggest_template)(Eval *eval, Suggestion *suggestion);
    /* A name that every template sees, even one imported without context. Gives undefined for an
     * unknown one. It is asked after the render's variables and before the engine's functions. */
    bool (*global)(Eval *eval, Str name, Value *out);
    void (*suggest_global)(Eval *eval, Suggestion *suggestion);
    /* Sets `out` to the translation, in the form for `count` if there is a plural. False if the
     * catalogue has none. */
    bool (*translate)(Eval *eval, const TemplateMessage *message, int64_t count, Str *out);
} TemplateHost;

typedef struct {
    const Template *template;
    const Dict *variables; /* Jinja's context; may be NULL */
    /* Templates whose macros the render sees by their bare names, as if each were imported with
     * context. An earlier one wins. */
    const Template *const *libraries;
    size_t library_count;
    const TemplateHost *host;
    void *host_data;
    Str language;  /* for the names in dates */
    uint64_t seed; /* for `random` and `lipsum` */
} TemplateRender;

/* Appends the result to `out`, or on failure leaves `out` as it was. The render's values go in
 * `arena`, which the caller may rewind afterwards. It uses at most 2 MiB of stack. */
bool template_render(const TemplateRender *render, Arena *arena, Buffer *out, Diagnostic *error);

#include "render/shortcodes.h"

#include "render/host.h"
#include "site/record.h"

static void load_libraries(Shortcodes *shortcodes) {
    Reader *reader = shortcodes->reader;
    const Template *library;
    for (size_t layer = 0; !shortcodes->is_loaded; layer = reader_layer_of(library) + 1) {
        reader_get_template(reader, STR("shortcodes.html"), layer, &library, &shortcodes->error);
        if (library)
            ARRAY_PUSH_IN(&reader->arena, &shortcodes->libraries, library);
        shortcodes->is_loaded = !library;
    }
}

bool shortcodes_has(Shortcodes *shortcodes, Str name, MarkdownPlace place) {
    load_libraries(shortcodes);
    for (size_t i = 0; i < shortcodes->libraries.count; i++)
        if (template_has_macro(shortcodes->libraries.items[i], name))
            return true;
    if (!shortcodes->doubts || shortcodes->error.message)
        return false;
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < shortcodes->libraries.count; i++)
        template_suggest_macro(shortcodes->libraries.items[i], &suggestion);
    Diagnostic *doubt =
        diagnostics_add(shortcodes->doubts, SEVERITY_WARNING,
                        "there is no shortcode `%.*s`, so this stays text", STR_ARG(name));
    diagnostic_place(doubt, shortcodes->path, place.line, place.column);
    diagnostic_hint(doubt, "shortcodes are the macros of templates/shortcodes.html");
    diagnostic_suggest(doubt, suggestion.best);
    return false;
}

static bool run(Shortcodes *shortcodes, const TemplateSource *source, const Dict *variables,
                Buffer *out, Diagnostic *error) {
    Template *template;
    if (!template_compile(shortcodes->reader->engine, source, &template, error))
        return false;
    TemplateRender render = {template, variables, shortcodes->libraries.items,
                             shortcodes->libraries.count};
    bool done = host_render(shortcodes->reader, render, out, error);
    template_destroy(template);
    return done;
}

bool shortcodes_call(Shortcodes *shortcodes, const MarkdownShortcode *call, Buffer *out,
                     Diagnostic *error) {
    Reader *reader = shortcodes->reader;
    /* Calls are always written with Jinja's own delimiters. */
    TemplateOptions options = template_options_default();
    options.undefined = reader_site_options(reader)->undefined;
    Str ending = call->has_body ? STR("{{ _body }}{% endcall %}") : STR("");
    TemplateSource source = {
        shortcodes->path, shortcodes->path,   ARENA_CONCAT(&reader->arena, call->tag, ending),
        call->place.line, call->place.column, &options};
    Value variables = RECORD(&reader->arena, {"_body", value_markup(call->body)});
    reader->seed = hash_mix(reader->seed, call->place.line);
    if (run(shortcodes, &source, variables.dict, out, error))
        return true;
    /* The excerpt is of the call alone; without one, the report quotes the page's line. */
    if (error->path && str_is(shortcodes->path, error->path))
        diagnostic_place(error, shortcodes->path, error->line, error->column);
    return false;
}

bool shortcodes_run_text(Shortcodes *shortcodes, Str text, uint32_t first_line, Str *out,
                         Diagnostic *error) {
    load_libraries(shortcodes);
    if (!shortcodes_finish(shortcodes, error))
        return false;
    TemplateOptions options = *reader_site_options(shortcodes->reader);
    options.keep_trailing_newline = true;
    options.newline_sequence = STR("\n");
    TemplateSource source = {shortcodes->path, shortcodes->path, text, first_line, 1, &options};
    Buffer result = {0};
    bool done = run(shortcodes, &source, NULL, &result, error);
    *out = arena_copy(&shortcodes->reader->arena, buffer_str(&result));
    buffer_finish(&result);
    return done;
}

bool shortcodes_finish(Shortcodes *shortcodes, Diagnostic *error) {
    if (!shortcodes->error.message)
        return true;
    diagnostic_finish(error);
    *error = shortcodes->error;
    shortcodes->error = (Diagnostic){0};
    return false;
}

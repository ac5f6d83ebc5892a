#include "render/functions.h"

#include "base/html.h"
#include "base/path.h"
#include "render/views.h"
#include "site/layout.h"
#include "site/url.h"
#include "value/print.h"
#include "value/undefined.h"

static bool take_path(Eval *eval, const Arguments *arguments, const char *function, Str *out) {
    Value path;
    return ARGUMENTS_BIND(eval, arguments, function, 1, &path, "path") &&
           argument_text(eval, path, "a path", out) && eval_charge(eval, out->length);
}

static Value find_page(Reader *reader, Str path) {
    return reader_peek(reader, reader->site, (Key){FIELD_NAMED_PAGE, .text = path});
}

/* Encodes what may not stand in a URL, and leaves what is encoded already. */
static Str tidy_url(Eval *eval, Str base, Str url) {
    size_t start = eval_text_start(eval);
    buffer_append(&eval->scratch, base);
    escape_url(&eval->scratch, url, "/?#%&=+:@,;!$*");
    Str tidy = arena_copy(eval->arena, str_skip(buffer_str(&eval->scratch), start));
    eval->scratch.length = start;
    return tidy;
}

static Str url_of_path(Eval *eval, Str url) {
    Reader *reader = eval->host;
    if (url_is_absolute(url) || str_starts_with(url, STR("#")))
        return url;
    Str path = url_path(url);
    Value page = layout_is_page(path) ? find_page(reader, path) : value_undefined();
    if (page.kind == VALUE_OBJECT)
        return tidy_url(eval, reader_text(reader, (Subject *)page.object, (Key){FIELD_URL}),
                        str_skip(url, path.length));
    str_take_prefix(&url, STR("/"));
    return tidy_url(eval, READER_SETTING(reader, "base_path"), url);
}

static bool function_url(Eval *eval, const Arguments *arguments, Value *out) {
    Str path;
    if (arguments->count == 1 && value_has_type(arguments->positional[0], &page_type)) {
        *out =
            reader_peek(eval->host, (Subject *)arguments->positional[0].object, (Key){FIELD_URL});
        return true;
    }
    if (!take_path(eval, arguments, "url", &path))
        return false;
    *out = value_string(url_of_path(eval, path));
    return true;
}

static bool function_asset(Eval *eval, const Arguments *arguments, Value *out) {
    Reader *reader = eval->host;
    Str path, name;
    if (!take_path(eval, arguments, "asset", &path))
        return false;
    if (!path_normalise(eval->arena, path, &name))
        return eval_fail(eval, "`%.*s` lies outside static/", STR_ARG(path));
    return reader_get(reader, reader->site, (Key){FIELD_ASSET, .text = name}, out, eval->error);
}

static bool function_get_page(Eval *eval, const Arguments *arguments, Value *out) {
    Str path;
    if (!take_path(eval, arguments, "get_page", &path))
        return false;
    *out = find_page(eval->host, path);
    if (out->kind == VALUE_UNDEFINED)
        *out = undefined_because(
            eval, arena_format(eval->arena, "there is no page `%.*s`", STR_ARG(path)).data);
    return true;
}

static bool function_get_template(Eval *eval, const Arguments *arguments, Value *out) {
    Str path, name;
    const Template *template = NULL;
    if (!take_path(eval, arguments, "get_template", &path) ||
        (path_normalise(eval->arena, path, &name) &&
         !reader_get_template(eval->host, name, 0, &template, eval->error)))
        return false;
    *out = template
               ? template_to_value(eval->arena, template)
               : undefined_because(
                     eval,
                     arena_format(eval->arena, "there is no template `%.*s`", STR_ARG(path)).data);
    return true;
}

static bool function_read_file(Eval *eval, const Arguments *arguments, Value *out) {
    /* It costs the file system as much as this many steps cost the engine. */
    const size_t steps = 2000;
    Reader *reader = eval->host;
    Str path;
    return take_path(eval, arguments, "read_file", &path) && eval_charge(eval, steps) &&
           reader_get(reader, reader->site, (Key){FIELD_FILE, .text = path}, out, eval->error);
}

static bool function_now(Eval *eval, const Arguments *arguments, Value *out) {
    Reader *reader = eval->host;
    if (!arguments_take(eval, arguments, "now", 0, 0, out))
        return false;
    *out = reader_peek(reader, reader->site, (Key){FIELD_NOW});
    return true;
}

/* "https://example.org", or nothing. */
static Str read_origin(Reader *reader) {
    Str origin = READER_SETTING(reader, "base_url");
    str_take_suffix(&origin, READER_SETTING(reader, "base_path"));
    return origin;
}

static bool filter_absolute_url(Eval *eval, const Arguments *arguments, Value *out) {
    Reader *reader = eval->host;
    Str url;
    if (!take_path(eval, arguments, "absolute_url", &url))
        return false;
    if (str_starts_with(url, STR("#")))
        url = ARENA_CONCAT(eval->arena, reader_text(reader, reader->page, (Key){FIELD_URL}), url);
    else if (layout_is_page(url_path(url)) ||
             !str_starts_with(url, READER_SETTING(reader, "base_path")))
        url = url_of_path(eval, url);
    *out = value_string(url_is_absolute(url) ? url
                                             : ARENA_CONCAT(eval->arena, read_origin(reader), url));
    return true;
}

typedef struct {
    Arena *arena;
    Str origin, from;
} Rebasing;

static bool make_absolute(void *context, Str url, size_t offset, Buffer *out) {
    (void)offset;
    const Rebasing *rebasing = context;
    if (url_is_absolute(url))
        return false;
    buffer_append(out, rebasing->origin);
    buffer_append(out, url_resolve(rebasing->arena, rebasing->from, url));
    return true;
}

static bool filter_absolute_links(Eval *eval, const Arguments *arguments, Value *out) {
    Reader *reader = eval->host;
    Value values[2] = {0};
    Rebasing rebasing = {eval->arena, read_origin(reader)};
    if (!ARGUMENTS_BIND(eval, arguments, "absolute_links", 1, values, "html", "url") ||
        !value_escape(eval, values[0], &values[0]) || !eval_afford_text(eval, values[0].length))
        return false;
    if (values[1].kind == VALUE_UNDEFINED)
        values[1] = reader_peek(reader, reader->page, (Key){FIELD_URL});
    if (!argument_text(eval, values[1], "the URL of `absolute_links`", &rebasing.from))
        return false;
    str_take_prefix(&rebasing.from, rebasing.origin);
    size_t start = eval_text_start(eval);
    html_rewrite_urls(&eval->scratch, value_str(values[0]), make_absolute, &rebasing);
    return eval_text_take(eval, start, VALUE_MARKUP, out);
}

void functions_add(TemplateEngine *engine) {
    template_engine_add_function(engine, "url", function_url);
    template_engine_add_function(engine, "asset", function_asset);
    template_engine_add_function(engine, "get_page", function_get_page);
    template_engine_add_function(engine, "get_template", function_get_template);
    template_engine_add_function(engine, "read_file", function_read_file);
    template_engine_add_function(engine, "now", function_now);
    template_engine_add_filter(engine, "absolute_url", filter_absolute_url);
    template_engine_add_filter(engine, "absolute_links", filter_absolute_links);
}

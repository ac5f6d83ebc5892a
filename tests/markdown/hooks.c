#include "hooks.h"

#include "base/escape.h"

static bool on_link(void *context, const MarkdownLink *link, Buffer *out) {
    MarkdownPlace place = markdown_link_place(link);
    buffer_format(context, "link: %u:%u %.*s%s\n", place.line, place.column, STR_ARG(link->url),
                  link->is_generated ? " (generated)" : "");
    Str path = link->url;
    if (!str_take_prefix(&path, STR("/")) && !str_ends_with(path, STR(".md")))
        return false;
    buffer_append(out, STR("/base/"));
    buffer_append(out, path);
    return true;
}

static void on_code_block(void *context, Str info, Str code, Buffer *out) {
    (void)context;
    buffer_append(out, STR("<pre title=\""));
    escape_html_text(out, info);
    buffer_append(out, STR("\">"));
    escape_html_text(out, code);
    buffer_append(out, STR("</pre>"));
}

static bool on_name(void *context, Str name, MarkdownPlace place) {
    static const char *const names[] = {"span", "box", "url", "image", "nothing", "fail"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (str_is(name, names[i]))
            return true;
    buffer_format(context, "denied: %u:%u %.*s\n", place.line, place.column, STR_ARG(name));
    return false;
}

static bool on_call(void *context, const MarkdownShortcode *call, Buffer *out, Diagnostic *error) {
    (void)context;
    if (str_is(call->name, "fail"))
        return diagnostic_fail(error, "the shortcode failed");
    if (str_is(call->name, "url"))
        buffer_append(out, STR("/made"));
    if (str_is(call->name, "image"))
        buffer_append(out, STR("<img src=\"/made\">"));
    if (!str_is(call->name, "span") && !str_is(call->name, "box"))
        return true;
    const char *element = str_is(call->name, "box") ? "div" : "span";
    buffer_format(out, "<%s title=\"", element);
    escape_html_text(out, call->tag);
    buffer_append(out, STR("\">"));
    buffer_append(out, call->body);
    buffer_format(out, "</%s>", element);
    return true;
}

static Str on_word(void *context, Str english) {
    (void)context;
    return str_is(english, "Tip") ? STR("Q&A") : english;
}

MarkdownHooks hooks_make(Buffer *log) {
    return (MarkdownHooks){log, on_link, on_code_block, on_name, on_call, on_word};
}

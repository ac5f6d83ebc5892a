#include "render/host.h"

#include "base/path.h"
#include "render/paginator.h"
#include "render/views.h"

static bool load(Eval *eval, Str name, const Template *from, const Template **out) {
    Str asked = name;
    size_t layer = str_take_prefix(&name, STR("!")) ? reader_layer_of(from) + 1 : 0;
    if (!path_normalise(eval->arena, name, &name))
        return eval_fail(eval, "the template `%.*s` lies outside templates/", STR_ARG(asked));
    return reader_get_template(eval->host, name, layer, out, eval->error);
}

static void suggest_template(Eval *eval, Suggestion *suggestion) {
    reader_suggest_template(eval->host, suggestion);
}

static Value page_of_kind(Reader *reader, Str kind) {
    Value page = value_object((Object *)reader->page);
    Str own = reader_text(reader, reader->page, (Key){FIELD_PAGE_KIND});
    if (str_is(own, "term") && str_is(kind, "taxonomy"))
        return reader_peek(reader, reader->page, (Key){FIELD_PARENT});
    return str_equal(own, kind) ? page : value_undefined();
}

static bool global(Eval *eval, Str name, Value *out) {
    Reader *reader = eval->host;
    *out = value_undefined();
    if (str_is(name, "page"))
        *out = value_object((Object *)reader->page);
    else if (str_is(name, "site"))
        *out = value_object((Object *)reader->site);
    else if (str_is(name, "data"))
        *out = view_of_data(eval);
    else if (str_is(name, "paginator") && reader->purpose == READING_PAGE)
        *out = paginator_create(eval);
    else if (str_is(name, "term") || str_is(name, "taxonomy"))
        *out = page_of_kind(reader, name);
    return true;
}

static void suggest_global(Eval *eval, Suggestion *suggestion) {
    (void)eval;
    static const char *const names[] = {"page", "site", "data", "paginator", "term", "taxonomy"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        suggestion_offer(suggestion, str_from(names[i]));
}

static bool translate(Eval *eval, const TemplateMessage *message, int64_t count, Str *out) {
    /* Plural rules look at a number's last few digits and at whether it is small. */
    const uint64_t large = 1000000000000;
    uint64_t size = count < 0 ? -(uint64_t)count : (uint64_t)count;
    Key key = {FIELD_TRANSLATION, .text = message->singular};
    if (message->plural.data)
        key.index = 1 + (size < large ? size : large + size % large);
    if (message->context.data)
        key.text = ARENA_CONCAT(eval->arena, message->context, STR("\4"), key.text);
    Reader *reader = eval->host;
    *out = reader_text(reader, reader->site, key);
    return out->length > 0;
}

bool host_render(Reader *reader, TemplateRender render, Buffer *out, Diagnostic *error) {
    static const TemplateHost host = {load, suggest_template, global, suggest_global, translate};
    render.host = &host;
    render.host_data = reader;
    render.language = reader->language;
    render.seed = reader->seed;
    return template_render(&render, &reader->arena, out, error);
}

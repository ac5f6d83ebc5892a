#include "render/output.h"

#include "base/path.h"
#include "render/host.h"
#include "site/record.h"

static Value permalink_of(Reader *reader, Str url) {
    str_take_prefix(&url, READER_SETTING(reader, "base_path"));
    return value_string(ARENA_CONCAT(&reader->arena, READER_SETTING(reader, "base_url"), url));
}

static Value newest_update(Reader *reader, const List *pages) {
    Value newest = value_undefined();
    for (size_t i = 0; i < pages->count; i++) {
        Value date = reader_peek(reader, (Subject *)pages->items[i].object, (Key){FIELD_UPDATED});
        if (newest.kind != VALUE_DATE || date_compare(date.date, newest.date) > 0)
            newest = date;
    }
    return newest;
}

static Value describe_feed(Reader *reader, Str url) {
    Subject *owner = reader->page;
    Value pages = reader_peek(reader, owner, (Key){FIELD_FEED_PAGES});
    Str title = READER_SETTING(reader, "title");
    Str description = reader_text(reader, owner, (Key){FIELD_DESCRIPTION});
    if (!str_is(reader_text(reader, owner, (Key){FIELD_PAGE_KIND}), "home"))
        title = ARENA_CONCAT(&reader->arena, reader_text(reader, owner, (Key){FIELD_TITLE}),
                             STR(" | "), title);
    if (description.length == 0)
        description = READER_SETTING(reader, "description");
    return RECORD(
        &reader->arena, {"title", value_string(title)},
        {"description", description.length ? value_string(description) : value_undefined()},
        {"authors", reader_peek(reader, reader->site, (Key){FIELD_AUTHOR_NAMES})},
        {"url", value_string(url)}, {"permalink", permalink_of(reader, url)},
        {"updated", newest_update(reader, pages.list)}, {"pages", pages});
}

static Value describe_sitemap(Reader *reader, size_t count) {
    Arena *arena = &reader->arena;
    List *parts = list_create(arena, count);
    for (size_t i = 1; i <= count; i++)
        list_append(arena, parts, permalink_of(reader, arena_format(arena, "sitemap-%zu.xml", i)));
    Key pages = {FIELD_SITEMAP_PAGES, count ? 0 : reader->number};
    return RECORD(arena, {"parts", record_list(parts)},
                  {"pages", reader_peek(reader, reader->site, pages)});
}

/* XML has no way at all to write most control characters, U+FFFE or U+FFFF. */
static void drop_what_xml_forbids(Buffer *text) {
    size_t kept = 0;
    for (size_t i = 0; i < text->length; i++) {
        unsigned char c = (unsigned char)text->data[i];
        if (c == 0xEF && i + 2 < text->length && text->data[i + 1] == '\xBF' &&
            (text->data[i + 2] == '\xBE' || text->data[i + 2] == '\xBF'))
            i += 2;
        else if (c >= ' ' || c == '\n' || c == '\t' || c == '\r')
            text->data[kept++] = (char)c;
    }
    text->length = kept;
}

bool output_render(Reader *reader, const OutputRecipe *recipe, Diagnostic *error) {
    TemplateRender render = {0};
    if (!reader_get_template(reader, recipe->template, 0, &render.template, error))
        return false;
    if (reader->purpose == READING_FEED)
        render.variables =
            RECORD(&reader->arena, {"feed", describe_feed(reader, recipe->url)}).dict;
    else if (reader->purpose == READING_SITEMAP)
        render.variables =
            RECORD(&reader->arena, {"sitemap", describe_sitemap(reader, recipe->parts)}).dict;
    if (!host_render(reader, render, &reader->text, error))
        return false;
    if (str_is(path_extension(recipe->url), ".xml"))
        drop_what_xml_forbids(&reader->text);
    return true;
}

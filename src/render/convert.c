#include "render/convert.h"

#include "base/html.h"
#include "base/path.h"
#include "base/unicode.h"
#include "render/shortcodes.h"
#include "site/layout.h"
#include "site/url.h"

typedef struct {
    Reader *reader;
    MarkdownOptions options;
    MarkdownSource source;
    bool is_generated; /* the whole text came from a template */
    Shortcodes shortcodes;
    TextLinks links;
} Converter;

Hash convert_describe(const MarkdownOptions *options, Hash template_options) {
    return template_options << 6 | (Hash)options->gfm << 5 | (Hash)options->heading_ids << 4 |
           (Hash)options->highlight << 3 | (Hash)options->math << 2 |
           (Hash)options->smart_punctuation << 1 | options->html;
}

static MarkdownOptions read_options(Reader *reader) {
    Hash bits = (Hash)reader_peek(reader, reader->site, (Key){FIELD_CONVERSION}).integer;
    return (MarkdownOptions){bits >> 5 & 1, bits >> 4 & 1, bits >> 3 & 1,
                             bits >> 2 & 1, bits >> 1 & 1, bits & 1};
}

/* The URL of the source at `path` from `folder`, or nothing. */
static Str find_source(Reader *reader, Str folder, Str path) {
    Arena *arena = &reader->arena;
    Str decoded = url_decode(arena, path), normal;
    if (utf8_valid_prefix(decoded) < decoded.length ||
        !path_normalise(arena, path_join(arena, folder, decoded), &normal))
        return STR("");
    return reader_text(reader, reader->site, (Key){FIELD_LINK, .text = unicode_nfc(arena, normal)});
}

/* A template has put the base path on its URLs already, where an author has not. */
static Str resolve_from_root(const Converter *converter, Str path, bool is_generated) {
    Reader *reader = converter->reader;
    Str base = READER_SETTING(reader, "base_path");
    if (is_generated && str_starts_with(path, base))
        return path;
    Str url = layout_is_page(path) ? find_source(reader, READER_SETTING(reader, "content"), path)
                                   : STR("");
    return url.length ? url : ARENA_CONCAT(&reader->arena, base, str_skip(path, 1));
}

static Str resolve(const Converter *converter, Str url, bool is_generated) {
    Reader *reader = converter->reader;
    Str path = url_path(url), found = STR("");
    if (str_starts_with(path, STR("/"))) {
        found = resolve_from_root(converter, path, is_generated);
    } else if (path.length) {
        Str source = reader_text(reader, reader->page, (Key){FIELD_SOURCE});
        found = find_source(
            reader, source.length ? path_folder(source) : READER_SETTING(reader, "content"), path);
    }
    return found.length ? ARENA_CONCAT(&reader->arena, found, str_skip(url, path.length)) : url;
}

static bool on_link(void *context, const MarkdownLink *link, Buffer *out) {
    Converter *converter = context;
    Reader *reader = converter->reader;
    Str url = link->url;
    if (url_is_absolute(url)) {
        Str base_url = READER_SETTING(reader, "base_url");
        if (base_url.length == 0 || !str_starts_with(url, base_url))
            return false;
    } else {
        url = resolve(converter, url, link->is_generated || converter->is_generated);
    }
    bool is_same = str_equal(url, link->url);
    Str written = arena_copy(&reader->arena, link->url);
    TextLink record = {is_same ? written : url, is_same ? STR("") : written,
                       markdown_link_place(link)};
    ARRAY_PUSH_IN(&reader->arena, &converter->links, record);
    if (!is_same)
        buffer_append(out, url);
    return !is_same;
}

static void on_code_block(void *context, Str info, Str code, Buffer *out) {
    highlight_block(((Converter *)context)->reader->highlighter, info, code, out);
}

static Str on_translate(void *context, Str english) {
    Reader *reader = ((Converter *)context)->reader;
    Str translated = reader_text(reader, reader->site, (Key){FIELD_TRANSLATION, .text = english});
    return translated.length ? translated : english;
}

static bool on_is_shortcode(void *context, Str name, MarkdownPlace place) {
    return shortcodes_has(&((Converter *)context)->shortcodes, name, place);
}

static bool on_shortcode(void *context, const MarkdownShortcode *call, Buffer *out,
                         Diagnostic *error) {
    return shortcodes_call(&((Converter *)context)->shortcodes, call, out, error);
}

static void converter_init(Converter *converter, Reader *reader, Str path, Str text) {
    *converter = (Converter){reader, read_options(reader)};
    converter->source =
        (MarkdownSource){path,
                         text,
                         1,
                         &converter->options,
                         {converter, on_link, on_code_block, .translate = on_translate}};
}

/* A summary is shown on other pages, where "#part" would mean theirs. */
static bool anchor_to_page(void *context, Str url, size_t offset, Buffer *out) {
    (void)offset;
    Reader *reader = context;
    if (url_is_absolute(url) || str_starts_with(url, STR("/")))
        return false;
    Str own = reader_text(reader, reader->page, (Key){FIELD_URL});
    buffer_append(out, url_resolve(&reader->arena, own, url));
    return true;
}

static Str anchor_summary(const Converter *converter, Str summary) {
    Buffer anchored = {0};
    if (converter->links.count)
        html_rewrite_urls(&anchored, summary, anchor_to_page, converter->reader);
    summary =
        arena_copy(&converter->reader->arena, anchored.length ? buffer_str(&anchored) : summary);
    buffer_finish(&anchored);
    return summary;
}

bool convert_text(Reader *reader, const Conversion *conversion, Converted *out, Diagnostic *error) {
    Converter converter;
    converter_init(&converter, reader, conversion->path, conversion->text);
    converter.source.first_line = conversion->first_line;
    converter.shortcodes = (Shortcodes){reader, conversion->path, conversion->doubts};
    converter.is_generated = conversion->is_template;
    if (conversion->is_template) {
        if (!shortcodes_run_text(&converter.shortcodes, conversion->text, conversion->first_line,
                                 &converter.source.text, error))
            return false;
    } else {
        converter.source.hooks.is_shortcode = on_is_shortcode;
        converter.source.hooks.shortcode = on_shortcode;
    }
    bool done =
        markdown_convert(&reader->arena, &converter.source, &reader->text, &out->document, error);
    if (!shortcodes_finish(&converter.shortcodes, error) || !done)
        return false;
    if (reader->text.length > LIMIT_OUTPUT_SIZE)
        return diagnostic_fail_limit(error, "this page's HTML is larger than the limit of %d MiB",
                                     LIMIT_OUTPUT_SIZE >> 20);
    out->document.summary = anchor_summary(&converter, out->document.summary);
    out->links = converter.links;
    return true;
}

bool convert_fragment(Reader *reader, Str text, Buffer *out, Diagnostic *error) {
    Converter converter;
    MarkdownDocument document;
    converter_init(&converter, reader, STR(""), text);
    converter.is_generated = true;
    if (markdown_convert(&reader->arena, &converter.source, out, &document, error))
        return true;
    /* The place that matters is the template's, which the engine adds. */
    bool is_limit = error->is_limit;
    diagnostic_set(error, "in this Markdown, %s", error->message);
    error->is_limit = is_limit;
    return false;
}

#include "site/settings.h"

#include "base/escape.h"
#include "base/path.h"
#include "base/unicode.h"
#include "data/decode.h"
#include "site/keys.h"
#include "site/permalink.h"
#include "site/url.h"

const FeedFormatInfo feed_formats[FEED_FORMAT_COUNT] = {
    [FEED_ATOM] = {"atom", "atom.xml", "application/atom+xml"},
    [FEED_RSS] = {"rss", "rss.xml", "application/rss+xml"},
    [FEED_JSON] = {"json", "feed.json", "application/feed+json"},
};

Settings settings_default(Arena *arena) {
    Settings settings = {
        .layout.content = STR("content"),
        .base_path = STR("/"),
        .zone_name = STR("UTC"),
        .paginate = -1,
        .feeds = {.formats[FEED_ATOM] = true, .limit = 20, .per_section = true, .per_term = true},
        .search = true,
        .git = true,
        .broken_links = BROKEN_LINKS_WARN,
        .markdown = {.gfm = true, .heading_ids = true, .highlight = true, .html = true},
    };
    ARRAY_PUSH_IN(arena, &settings.languages, (LanguageSettings){.code = STR("en")});
    ARRAY_PUSH_IN(arena, &settings.taxonomies, STR("tags"));
    ARRAY_PUSH_IN(arena, &settings.taxonomies, STR("categories"));
    return settings;
}

static bool is_host(Str host) {
    for (size_t i = 0; i < host.length; i++)
        if ((unsigned char)host.data[i] <= ' ' || ascii_is_one_of(host.data[i], "\"'<>\\`"))
            return false;
    return host.length > 0;
}

bool settings_set_base_url(Arena *arena, Settings *settings, Str url, Diagnostic *error) {
    Str rest = url = str_trim(url), path;
    bool is_valid = url.length == 0 || (url.data[0] == '/' && !str_starts_with(url, STR("//")));
    if (str_take_prefix(&rest, STR("https://")) || str_take_prefix(&rest, STR("http://"))) {
        size_t slash = str_find_byte(rest, '/');
        Str host = str_slice(rest, 0, slash == STR_NOT_FOUND ? rest.length : slash);
        is_valid = is_host(host);
        rest = str_skip(rest, host.length);
    }
    if (!is_valid || url_path(url).length < url.length || utf8_valid_prefix(url) < url.length ||
        !path_normalise(arena, url_decode(arena, rest), &path)) {
        diagnostic_set(error, "`%.*s` is not a URL that a site can stand at", STR_ARG(url));
        diagnostic_hint(error, "write it as `https://example.org/` or `https://example.org/blog/`");
        return false;
    }
    settings->origin = str_slice(url, 0, url.length - rest.length);
    settings->base_path = path.length ? url_from_path(arena, STR("/"), path, STR("/")) : STR("/");
    return true;
}

static void report(Entry entry, Diagnostic *error) {
    diagnostics_take(entry.reader->diagnostics, keys_place(entry.reader, entry.value, error));
}

static bool check_code(const KeyReader *reader, const Node *node) {
    bool is_valid = node_is_scalar(node) && node->text.length > 0;
    for (size_t i = 0; is_valid && i < node->text.length; i++) {
        char c = node->text.data[i];
        is_valid = ascii_is_alphanumeric(c) || c == '-' || c == '_';
    }
    if (!is_valid)
        KEYS_REPORT(reader, node, SEVERITY_ERROR, "a language's code is like `fr` or `pt-BR`");
    return is_valid;
}

static void read_language_key(Entry entry, LanguageSettings *language) {
    static const char *const names[] = {"title",  "description", "name", "direction",
                                        "author", "params",      NULL};
    static const char *const directions[] = {"ltr", "rtl", NULL};
    int direction = -1;
    switch (entry_identify(entry, names)) {
    case 0: entry_text(entry, &language->title); break;
    case 1: entry_text(entry, &language->description); break;
    case 2: entry_text(entry, &language->name); break;
    case 3: entry_choice(entry, directions, &direction); break;
    case 4: language->author = node_is_null(entry.value) ? NULL : entry.value; break;
    case 5: language->params = entry_is_map(entry) ? entry.value : NULL; break;
    default: break;
    }
    if (direction >= 0)
        language->direction = str_from(directions[direction]);
}

static void add_language(const KeyReader *reader, Settings *settings, const Node *code,
                         const Node *keys) {
    if (!check_code(reader, code))
        return;
    size_t at = 0;
    while (at < settings->languages.count &&
           !str_equal_ignoring_case(settings->languages.items[at].code, code->text))
        at++;
    if (at == settings->languages.count) {
        LanguageSettings language = settings->shared;
        language.code = code->text;
        language.params = NULL;
        ARRAY_PUSH_IN(reader->arena, &settings->languages, language);
    }
    if (keys && entry_is_map((Entry){reader, code, keys}))
        for (size_t i = 0; i < keys->count; i++)
            read_language_key(entry_at(reader, keys, i), &settings->languages.items[at]);
}

/* Runs last, since a language starts from what the whole site has set. */
static void read_languages(const KeyReader *reader, const Node *file, Settings *settings) {
    settings->languages.count = 0;
    const Node english = {.kind = NODE_QUOTED, .text = STR("en")};
    const Node *first = keys_find(file, STR("language"));
    bool is_set = first && !node_is_null(first) && check_code(reader, first);
    add_language(reader, settings, is_set ? first : &english, NULL);

    const Node *others = keys_find(file, STR("languages"));
    if (!others || node_is_null(others))
        return;
    if (node_is_scalar(others))
        add_language(reader, settings, others, NULL);
    for (size_t i = 0; others->kind == NODE_LIST && i < others->count; i++)
        add_language(reader, settings, &others->items[i], NULL);
    for (size_t i = 0; others->kind == NODE_MAP && i < others->count; i++)
        add_language(reader, settings, node_key(others, i), node_value(others, i));
}

static void read_shared(Entry entry, Settings *settings) {
    read_language_key(entry, &settings->shared);
}

static void read_base_url(Entry entry, Settings *settings) {
    Str url = {0};
    Diagnostic error = {0};
    if (entry_text(entry, &url) &&
        !settings_set_base_url(entry.reader->arena, settings, url, &error))
        report(entry, &error);
}

static void read_content(Entry entry, Settings *settings) {
    Str text = settings->layout.content, folder;
    if (!entry_text(entry, &text))
        return;
    if (str_starts_with(text, STR("/")) || !path_normalise(entry.reader->arena, text, &folder) ||
        layout_is_reserved(&settings->layout, folder))
        entry_refuse(entry, "a folder of its own inside the site, or `.`");
    else
        settings->layout.content = folder;
}

static void read_time_zone(Entry entry, Settings *settings) {
    Diagnostic error = {0};
    if (entry_text(entry, &settings->zone_name) &&
        !time_zone_load(entry.reader->arena, settings->zone_name, &settings->zone, &error))
        report(entry, &error);
}

static void read_encoding(Entry entry, Settings *settings) {
    Str name = {0};
    if (!entry_text(entry, &name) || name.length == 0)
        return;
    if (decode_knows_encoding(name))
        settings->encoding = name;
    else
        entry_refuse(entry, "the name of an encoding, such as `windows-1252`");
}

static void read_theme(Entry entry, Settings *settings) {
    entry_text(entry, &settings->theme);
    settings->theme_node = entry.value;
}

static void read_taxonomies(Entry entry, Settings *settings) {
    StrArray names = {0};
    bool is_on;
    if (node_to_switch(entry.value, &is_on) ? is_on : !entry_words(entry, &names))
        return;
    settings->taxonomies.count = 0;
    for (size_t i = 0; i < names.count; i++) {
        Str name = names.items[i];
        bool is_valid = name.data[0] != '.' && str_find_byte(name, '/') == STR_NOT_FOUND &&
                        str_find_byte(name, '\0') == STR_NOT_FOUND;
        for (size_t j = 0; j < i; j++)
            is_valid &= !str_equal_ignoring_case(name, names.items[j]);
        if (is_valid)
            ARRAY_PUSH_IN(entry.reader->arena, &settings->taxonomies, name);
        else
            entry_refuse(entry, "a list of different words, such as `[tags, series]`");
    }
}

static void read_paginate(Entry entry, Settings *settings) {
    entry_count(entry, &settings->paginate);
}

static void read_permalinks(Entry entry, Settings *settings) {
    if (!entry_is_map(entry))
        return;
    for (size_t i = 0; i < entry.value->count; i++) {
        Entry item = entry_at(entry.reader, entry.value, i);
        Permalink permalink = {0};
        Diagnostic error = {0};
        if (!entry_text(item, &permalink.pattern) || permalink.pattern.length == 0)
            continue;
        if (!path_normalise(entry.reader->arena, item.key->text, &permalink.section))
            entry_refuse(item, "a folder of the content");
        else if (!permalink_check(permalink.pattern, &error))
            report(item, &error);
        else
            ARRAY_PUSH_IN(entry.reader->arena, &settings->permalinks, permalink);
    }
}

static void read_feed_formats(Entry entry, Settings *settings) {
    StrArray words = {0};
    if (!entry_words(entry, &words))
        return;
    memset(settings->feeds.formats, 0, sizeof settings->feeds.formats);
    for (size_t i = 0; i < words.count; i++) {
        size_t format = 0;
        while (format < FEED_FORMAT_COUNT &&
               !str_equal_ignoring_case(words.items[i], str_from(feed_formats[format].name)))
            format++;
        if (format < FEED_FORMAT_COUNT)
            settings->feeds.formats[format] = true;
        else
            entry_refuse(entry, "a list of `atom`, `rss` and `json`");
    }
}

static void read_feeds(Entry entry, Settings *settings) {
    static const char *const names[] = {"formats", "limit", "per_section", "per_term", NULL};
    if (node_to_switch(entry.value, &settings->feeds.formats[FEED_ATOM]) || !entry_is_map(entry))
        return;
    for (size_t i = 0; i < entry.value->count; i++) {
        Entry item = entry_at(entry.reader, entry.value, i);
        switch (entry_identify(item, names)) {
        case 0: read_feed_formats(item, settings); break;
        case 1: entry_count(item, &settings->feeds.limit); break;
        case 2: entry_switch(item, &settings->feeds.per_section); break;
        case 3: entry_switch(item, &settings->feeds.per_term); break;
        default: break;
        }
    }
}

static void read_search(Entry entry, Settings *settings) {
    entry_switch(entry, &settings->search);
}

static void read_git(Entry entry, Settings *settings) {
    entry_switch(entry, &settings->git);
}

static void read_broken_links(Entry entry, Settings *settings) {
    static const char *const names[] = {"error", "warn", "ignore", NULL};
    int choice = (int)settings->broken_links;
    entry_choice(entry, names, &choice);
    settings->broken_links = (BrokenLinks)choice;
}

static void read_markdown(Entry entry, Settings *settings) {
    static const char *const names[] = {"gfm",  "heading_ids", "highlight", "smart_punctuation",
                                        "math", "html",        NULL};
    bool *switches[] = {&settings->markdown.gfm,       &settings->markdown.heading_ids,
                        &settings->markdown.highlight, &settings->markdown.smart_punctuation,
                        &settings->markdown.math,      &settings->markdown.html};
    if (!entry_is_map(entry))
        return;
    for (size_t i = 0; i < entry.value->count; i++) {
        Entry item = entry_at(entry.reader, entry.value, i);
        int which = entry_identify(item, names);
        if (which >= 0)
            entry_switch(item, switches[which]);
    }
}

static void read_templates(Entry entry, Settings *settings) {
    settings->templates = entry_is_map(entry) ? entry.value : NULL;
}

static const struct {
    const char *name;
    void (*read)(Entry entry, Settings *settings);
} keys[] = {
    {"title", read_shared},
    {"description", read_shared},
    {"author", read_shared},
    {"params", read_shared},
    {"base_url", read_base_url},
    {"content", read_content},
    {"language", NULL},
    {"languages", NULL},
    {"timezone", read_time_zone},
    {"encoding", read_encoding},
    {"theme", read_theme},
    {"taxonomies", read_taxonomies},
    {"paginate", read_paginate},
    {"permalinks", read_permalinks},
    {"feeds", read_feeds},
    {"search", read_search},
    {"git", read_git},
    {"broken_links", read_broken_links},
    {"markdown", read_markdown},
    {"templates", read_templates},
};

bool settings_read(Arena *arena, Str text, Settings *settings, Diagnostics *diagnostics) {
    KeyReader reader = {arena, STR("site.yaml"), diagnostics};
    Node file;
    if (!keys_read_file(&reader, text, &file))
        return false;
    const char *names[COUNT_OF(keys) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        names[i] = keys[i].name;
    for (size_t i = 0; i < file.count; i++) {
        Entry entry = entry_at(&reader, &file, i);
        int which = entry_identify(entry, names);
        if (which >= 0 && keys[which].read)
            keys[which].read(entry, settings);
    }
    read_languages(&reader, &file, settings);
    return true;
}

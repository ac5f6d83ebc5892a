#include "site/language.h"

#include "base/path.h"
#include "site/record.h"
#include "site/url.h"

typedef struct {
    const char *code, *name;
    bool is_right_to_left;
} KnownLanguage;

static const KnownLanguage known_languages[] = {
    {"ar", "العربية", true}, {"bg", "Български"},
    {"bn", "বাংলা"},         {"ca", "Català"},
    {"ckb", "کوردی", true},  {"cs", "Čeština"},
    {"da", "Dansk"},         {"de", "Deutsch"},
    {"dv", "ދިވެހި", true},     {"el", "Ελληνικά"},
    {"en", "English"},       {"eo", "Esperanto"},
    {"es", "Español"},       {"et", "Eesti"},
    {"fa", "فارسی", true},   {"fi", "Suomi"},
    {"fr", "Français"},      {"he", "עברית", true},
    {"hi", "हिन्दी"},         {"hr", "Hrvatski"},
    {"hu", "Magyar"},        {"id", "Bahasa Indonesia"},
    {"it", "Italiano"},      {"ja", "日本語"},
    {"ko", "한국어"},        {"lt", "Lietuvių"},
    {"lv", "Latviešu"},      {"nb", "Norsk bokmål"},
    {"nl", "Nederlands"},    {"no", "Norsk"},
    {"pl", "Polski"},        {"ps", "پښتو", true},
    {"pt", "Português"},     {"ro", "Română"},
    {"ru", "Русский"},       {"sk", "Slovenčina"},
    {"sl", "Slovenščina"},   {"sr", "Српски"},
    {"sv", "Svenska"},       {"th", "ไทย"},
    {"tr", "Türkçe"},        {"uk", "Українська"},
    {"ur", "اردو", true},    {"vi", "Tiếng Việt"},
    {"yi", "ייִדיש", true},   {"zh", "中文"},
};

/* "pt" of "pt-BR". */
static Str main_part(Str code) {
    Str part = str_take_until(&code, '-');
    return str_take_until(&part, '_');
}

static const KnownLanguage *look_up(Str code) {
    for (size_t i = 0; i < COUNT_OF(known_languages); i++)
        if (str_equal_ignoring_case(main_part(code), str_from(known_languages[i].code)))
            return &known_languages[i];
    return NULL;
}

void languages_create(Site *site) {
    site->language_count = site->settings.languages.count;
    site->languages = ARENA_ARRAY(site->arena, Language, site->language_count);
    for (size_t i = 0; i < site->language_count; i++) {
        const LanguageSettings *settings = &site->settings.languages.items[i];
        Language *language = &site->languages[i];
        *language = (Language){settings, i, i ? settings->code : STR(""), .name = settings->name};
        language->url = url_from_path(site->arena, site->settings.base_path, language->folder,
                                      i ? STR("/") : STR(""));
        if (language->name.length)
            continue;
        const KnownLanguage *known = look_up(settings->code);
        Str region = str_skip(settings->code, main_part(settings->code).length);
        language->name = known ? str_from(known->name) : settings->code;
        if (known && region.length && site->language_count > 1)
            language->name =
                ARENA_CONCAT(site->arena, language->name, STR(" ("), str_skip(region, 1), STR(")"));
    }
}

/* "pt-BR", "pt_BR" and "pt-br" are one code. */
static bool is_same_code(Str a, Str b) {
    for (size_t i = 0; i < a.length && a.length == b.length; i++)
        if (ascii_is_alphanumeric(a.data[i]) && ascii_lower(a.data[i]) != ascii_lower(b.data[i]))
            return false;
    return a.length == b.length;
}

static void add_catalogues(Site *site, Language *language, const LayerFiles *files, uint32_t layer,
                           Str code, Diagnostics *diagnostics) {
    for (size_t i = 0; i < files->all.count; i++) {
        const LayerFile *file = files->all.items[i];
        Str name = file->name, text;
        if (file->layer != layer || !str_take_suffix(&name, STR(".po")) ||
            !is_same_code(name, code))
            continue;
        const Catalogue *catalogue;
        Diagnostic error = {0};
        if (site_read_text(site, site->arena, file->source, &text, &error) &&
            catalogue_read(site->arena, file->source->path, text, &catalogue, &error))
            ARRAY_PUSH_IN(site->arena, &language->catalogues, catalogue);
        else
            diagnostics_take(diagnostics, &error);
    }
}

/* `over` wins, but two dicts are merged key by key. */
static Value merge(Arena *arena, Value under, Value over) {
    if (under.kind != VALUE_DICT || over.kind != VALUE_DICT)
        return over;
    Dict *merged = dict_create(arena, under.dict->count + over.dict->count);
    for (size_t i = 0; i < under.dict->count; i++)
        dict_set(arena, merged, under.dict->entries[i].key, under.dict->entries[i].value);
    for (size_t i = 0; i < over.dict->count; i++) {
        const DictEntry *entry = &over.dict->entries[i];
        const Value *old = dict_find(under.dict, entry->key);
        dict_set(arena, merged, entry->key, old ? merge(arena, *old, entry->value) : entry->value);
    }
    merged->frozen = true;
    return value_dict(merged);
}

static Value merge_params(const Site *site, const Language *language) {
    Value params = RECORD(site->arena, {NULL});
    for (size_t i = site->layers.count + 1; i-- > 0;) {
        const Node *node = i ? site->layers.items[i - 1].params : language->settings->params;
        if (node)
            params =
                merge(site->arena, params, node_to_value(site->arena, node, site->settings.zone));
    }
    return params;
}

static Value text_or_undefined(Str text) {
    return text.length ? value_string(text) : value_undefined();
}

static Value feed_values(Arena *arena, const Settings *settings) {
    List *formats = list_create(arena, FEED_FORMAT_COUNT);
    for (size_t i = 0; i < FEED_FORMAT_COUNT; i++)
        if (settings->feeds.formats[i])
            list_append(arena, formats, value_string(str_from(feed_formats[i].name)));
    if (formats->count == 0)
        return value_bool(false);
    return RECORD(arena, {"formats", record_list(formats)},
                  {"limit", value_integer(settings->feeds.limit)},
                  {"per_section", value_bool(settings->feeds.per_section)},
                  {"per_term", value_bool(settings->feeds.per_term)});
}

static Value permalink_values(Arena *arena, const Settings *settings) {
    Dict *patterns = dict_create(arena, settings->permalinks.count);
    for (size_t i = 0; i < settings->permalinks.count; i++)
        dict_set(arena, patterns, value_string(settings->permalinks.items[i].section),
                 value_string(settings->permalinks.items[i].pattern));
    patterns->frozen = true;
    return value_dict(patterns);
}

static Value settings_values(const Site *site, const Language *language, Str title) {
    static const char *const link_modes[] = {"error", "warn", "ignore"};
    Arena *arena = site->arena;
    const Settings *all = &site->settings;
    const LanguageSettings *own = language->settings;
    const KnownLanguage *known = look_up(own->code);
    Str direction = known && known->is_right_to_left ? STR("rtl") : STR("ltr");
    Str base_url = all->origin.length ? ARENA_CONCAT(arena, all->origin, all->base_path) : STR("");
    Value markdown = RECORD(arena, {"gfm", value_bool(all->markdown.gfm)},
                            {"heading_ids", value_bool(all->markdown.heading_ids)},
                            {"highlight", value_bool(all->markdown.highlight)},
                            {"math", value_bool(all->markdown.math)},
                            {"smart_punctuation", value_bool(all->markdown.smart_punctuation)},
                            {"html", value_bool(all->markdown.html)});
    return RECORD(
        arena, {"title", value_string(title)}, {"description", text_or_undefined(own->description)},
        {"author", own->author ? node_to_value(arena, own->author, all->zone) : value_undefined()},
        {"base_url", text_or_undefined(base_url)}, {"base_path", value_string(all->base_path)},
        {"url", value_string(language->url)}, {"language", value_string(own->code)},
        {"language_name", value_string(language->name)},
        {"direction", value_string(own->direction.length ? own->direction : direction)},
        {"timezone", value_string(all->zone_name)},
        {"encoding", value_string(all->encoding.length ? all->encoding : STR("utf-8"))},
        {"theme", value_string(all->theme)}, {"content", value_string(all->layout.content)},
        {"paginate", value_integer(site->paginate)}, {"permalinks", permalink_values(arena, all)},
        {"feeds", feed_values(arena, all)}, {"search", value_bool(all->search)},
        {"search_url", value_string(ARENA_CONCAT(arena, language->url, STR("search/")))},
        {"git", value_bool(all->git)},
        {"broken_links", value_string(str_from(link_modes[all->broken_links]))},
        {"markdown", markdown},
        {"templates",
         all->templates ? node_to_value(arena, all->templates, NULL) : RECORD(arena, {NULL})},
        {"params", merge_params(site, language)});
}

void languages_complete(Site *site, Diagnostics *diagnostics) {
    LayerFiles files = {0};
    layer_files_collect(site->arena, &site->layers, STR("i18n/"), &files);
    for (size_t i = 0; i < site->language_count; i++) {
        Language *language = &site->languages[i];
        Str code = language->settings->code;
        for (uint32_t layer = 0; layer < site->layers.count; layer++) {
            add_catalogues(site, language, &files, layer, code, diagnostics);
            if (main_part(code).length < code.length)
                add_catalogues(site, language, &files, layer, main_part(code), diagnostics);
        }
        /* A site and its home page lend each other their titles. The folder's name is no fallback,
         * since the same sources must give the same bytes wherever they lie. */
        Str title = language->settings->title, *home_title = &language->root->title;
        if (home_title->length == 0)
            *home_title = title.length ? title : STR("Home");
        language->values = settings_values(site, language, title.length ? title : *home_title);
    }
    layer_files_finish(&files);
}

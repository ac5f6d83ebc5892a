/* What can be read of the site in one language. */
#include "base/path.h"
#include "base/unicode.h"
#include "render/facts.h"
#include "render/resources.h"
#include "render/templates.h"
#include "site/pagination.h"
#include "site/record.h"
#include "site/url.h"

static Value walk_tree(Value value, Str path) {
    while (str_take_prefix(&path, STR(TREE_STEP))) {
        size_t end = str_find_byte(path, TREE_STEP[0]);
        Str name = str_slice(path, 0, end == STR_NOT_FOUND ? path.length : end);
        const Value *found = value.kind == VALUE_DICT ? dict_find_str(value.dict, name) : NULL;
        if (!found)
            return value_undefined();
        value = *found;
        path = str_skip(path, name.length);
    }
    return value;
}

static Value get_taxonomies(const Question *question, const Language *language) {
    Dict *taxonomies = dict_create(question->arena, language->taxonomies.count);
    for (size_t i = 0; i < language->taxonomies.count; i++) {
        const Page *taxonomy = language->taxonomies.items[i];
        dict_set(question->arena, taxonomies, value_string(taxonomy->name),
                 facts_page(question, taxonomy));
    }
    taxonomies->frozen = true;
    return value_dict(taxonomies);
}

static Value get_languages(const Question *question, const Renderer *renderer) {
    List *sites = list_create(question->arena, renderer->site->language_count);
    for (size_t i = 0; i < renderer->site->language_count; i++)
        list_append(question->arena, sites, value_object(&renderer->sites[i].object));
    return record_list(sites);
}

static Value get_time(const Question *question, const Site *site) {
    Date now = date_from_unix(site->now, site->settings.zone);
    if (question->key.field == FIELD_TODAY)
        now = (Date){now.year, now.month, now.day, .offset = now.offset};
    return value_date(arena_duplicate(question->arena, &now, sizeof now));
}

/* The text is the id, after its context and a byte 4 if it has one, as in gettext's own files. The
 * index is one more than the count, or 0 if there is no plural. */
static Value get_translation(const Language *language, Key key) {
    Str context = {0}, id = key.text, found;
    if (str_find_byte(id, '\4') != STR_NOT_FOUND)
        context = str_take_until(&id, '\4');
    int64_t count = (int64_t)key.index - 1;
    for (size_t i = 0; i < language->catalogues.count; i++)
        if (catalogue_find(language->catalogues.items[i], context, id, key.index ? &count : NULL,
                           &found))
            return value_string(found);
    return value_undefined();
}

/* The text is a path from the content folder. A page of the main language stands for its
 * translation, if it has one. */
static Value get_named_page(const Question *question, const Site *site, const Language *language) {
    Arena *arena = question->arena;
    Str path;
    if (!path_normalise(arena, unicode_nfc(arena, question->key.text), &path))
        return value_undefined();
    path = path_join(arena, site->settings.layout.content, path);
    const Page *page = site_find_page(site, language, path);
    if (!page)
        page = site_find_page(site, language, ARENA_CONCAT(arena, path, STR(".md")));
    for (const Page *other = page && page->language->index == 0 ? page->translation : NULL;
         other && other != page; other = other->translation)
        if (other->language == language)
            return facts_page(question, other);
    return facts_page(question, page);
}

/* The text is a path from the site's folder, in normal form and NFC. The answer is a URL. */
static Value get_link(const Question *question, const Site *site, const Language *language) {
    Str path = question->key.text, base = site->settings.base_path;
    const Page *page = site_find_page(site, language, path);
    if (page)
        return value_string(page->url);
    const Attachment *file = id_map_get(&site->attachment_ids, hash_str(path));
    if (file)
        return value_string(url_from_output(question->arena, base, file->output));
    if (str_take_prefix(&path, STR("static/")) && map_get(&site->statics.by_name, path))
        return value_string(url_from_output(question->arena, base, path));
    return value_undefined();
}

static bool parse_date(const Question *question, const Site *site, Value *out) {
    Date *date = ARENA_NEW(question->arena, Date);
    *out = value_date(date);
    return date_parse(question->key.text, site->settings.zone, date, question->error);
}

static Value get_plain(const Question *question, const Renderer *renderer) {
    const Site *site = renderer->site;
    const Language *language = question->subject->language;
    Key key = question->key;
    switch (key.field) {
    case FIELD_AUTHOR_NAMES: return facts_author_names(question, language->settings->author);
    case FIELD_FEED_LINKS: return facts_feed_links(question, language->root);
    case FIELD_PAGES: return facts_list_piece(question, &language->pages);
    case FIELD_POSTS: return facts_list_piece(question, &language->posts);
    case FIELD_ROOT: return facts_page(question, language->root);
    case FIELD_ARCHIVE: return facts_page(question, language->archive);
    case FIELD_TAXONOMIES: return get_taxonomies(question, language);
    case FIELD_LANGUAGES: return get_languages(question, renderer);
    case FIELD_TODAY:
    case FIELD_NOW: return get_time(question, site);
    case FIELD_SETTING: return walk_tree(language->values, key.text);
    case FIELD_DATA: return walk_tree(site->data, key.text);
    case FIELD_TEMPLATE: return templates_fingerprint(renderer, key.text, key.index);
    case FIELD_TRANSLATION: return get_translation(language, key);
    case FIELD_CONVERSION: return value_integer((int64_t)renderer->conversion);
    case FIELD_NAMED_PAGE: return get_named_page(question, site, language);
    case FIELD_LINK: return get_link(question, site, language);
    case FIELD_SITEMAP_PAGES:
        return facts_pages(question, pages_part(&site->sitemap, SITEMAP_MOST_URLS, key.index));
    default: return value_undefined();
    }
}

bool site_facts_get(const Question *question, Value *out) {
    Renderer *renderer = question->worker->renderer;
    Str text;
    switch (question->key.field) {
    case FIELD_PARSED_DATE: return parse_date(question, renderer->site, out);
    case FIELD_FILE:
        if (!resources_read_file(renderer, question->key.text, &text, question->error))
            return false;
        *out = value_string(text);
        return true;
    case FIELD_ASSET:
        if (!resources_publish_asset(renderer, question->key.text, &text, question->error))
            return false;
        *out = value_string(
            url_from_output(question->arena, renderer->site->settings.base_path, text));
        return true;
    default: *out = get_plain(question, renderer); return true;
    }
}

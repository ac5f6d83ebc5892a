/* What can be read of a page. */
#include "render/backlinks.h"
#include "render/body.h"
#include "render/facts.h"
#include "render/resources.h"
#include "site/pagination.h"
#include "site/record.h"
#include "site/url.h"

enum {
    WORDS_A_MINUTE = 220
};

static const Site *site_of(const Question *question) {
    return question->worker->renderer->site;
}

static Value text_if_any(Str text) {
    return text.length ? value_string(text) : value_undefined();
}

static Value git_date(Arena *arena, GitTime time) {
    Date date = date_from_unix_at_offset(time.seconds, time.offset);
    return value_date(arena_duplicate(arena, &date, sizeof date));
}

static Value get_git(const Question *question, const Page *page) {
    Arena *arena = question->arena;
    const GitFile *file = resources_git(question->worker->renderer, page);
    if (!file)
        return value_undefined();
    List *authors = list_create(arena, file->author_count);
    for (size_t i = 0; i < file->author_count; i++)
        list_append(arena, authors, value_string(file->authors[i]));
    return RECORD(arena, {"created", git_date(arena, file->created)},
                  {"updated", git_date(arena, file->updated)}, {"authors", record_list(authors)},
                  {"commit", value_string(file->commit)});
}

static Value get_updated(const Question *question, const Page *page) {
    if (page->has_updated)
        return value_date(&page->updated);
    const GitFile *file = resources_git(question->worker->renderer, page);
    if (file)
        return git_date(question->arena, file->updated);
    return page->has_date ? value_date(&page->date) : value_undefined();
}

/* None for a taxonomy, whose terms are its FIELD_PAGES and so are read in pieces. */
static Value get_terms(const Question *question, const Page *page) {
    if (page->kind == PAGE_TAXONOMY)
        return value_none();
    const StrArray *names = &site_of(question)->settings.taxonomies;
    Dict *terms = dict_create(question->arena, names->count);
    for (size_t i = 0; i < names->count; i++)
        dict_set(question->arena, terms, value_string(names->items[i]),
                 facts_pages(question, page->terms ? page->terms[i].terms : (Pages){0}));
    terms->frozen = true;
    return value_dict(terms);
}

static Value get_ancestors(const Question *question, const Page *page) {
    Pages above = {0};
    for (const Page *parent = page->parent; parent; parent = parent->parent)
        above.count++;
    above.items = ARENA_ARRAY(question->arena, Page *, above.count);
    for (size_t i = above.count; i-- > 0; page = page->parent)
        above.items[i] = page->parent;
    return facts_pages(question, above);
}

/* In the order of the site's languages, which is that of the ring from where it wraps round. */
static Value get_translations(const Question *question, const Page *page) {
    Pages others = {0};
    for (int is_later = 0; is_later <= 1 && page->translation; is_later++)
        for (Page *other = page->translation; other != page; other = other->translation)
            if ((other->language > page->language) == is_later)
                ARRAY_PUSH_IN(question->arena, &others, other);
    return facts_pages(question, others);
}

static Value get_made_up_key(const Question *question, const Page *page, Str name) {
    if (str_is(name, "name"))
        return value_string(page->kind == PAGE_TERM ? page->title : page->name);
    if (page->kind == PAGE_TERM && str_is(name, "slug"))
        return value_string(page->lists->slug);
    if (page->kind == PAGE_TERM && str_is(name, "taxonomy"))
        return facts_page(question, page->parent);
    return value_undefined();
}

static Value get_key(const Question *question, const Page *page) {
    const Settings *settings = &site_of(question)->settings;
    Str name = question->key.text;
    if (page->kind == PAGE_TERM || page->kind == PAGE_TAXONOMY)
        return get_made_up_key(question, page, name);
    for (size_t i = 0; page->terms && i < settings->taxonomies.count; i++) {
        const PageTerms *terms = &page->terms[i];
        if (!terms->is_given || !str_equal_ignoring_case(name, settings->taxonomies.items[i]))
            continue;
        List *names = list_create(question->arena, terms->names.count);
        for (size_t j = 0; j < terms->names.count; j++)
            list_append(question->arena, names, value_string(terms->names.items[j]));
        return record_list(names);
    }
    const Node *node = page_find_key(page, name);
    return node ? node_to_value(question->arena, node, settings->zone) : value_undefined();
}

/* Takes the headings from `*at` on that lie below one of `level`. */
static Value nest_headings(Arena *arena, const MarkdownHeading *headings, size_t count, size_t *at,
                           int level) {
    List *list = list_create(arena, 0);
    while (*at < count && headings[*at].level > level) {
        const MarkdownHeading *heading = &headings[(*at)++];
        Value children = nest_headings(arena, headings, count, at, heading->level);
        Str url = url_from_path(arena, STR("#"), heading->id, STR(""));
        list_append(arena, list,
                    RECORD(arena, {"level", value_integer(heading->level)},
                           {"id", value_string(heading->id)},
                           {"title", value_string(heading->title)}, {"url", value_string(url)},
                           {"children", children}));
    }
    return record_list(list);
}

static Value get_toc(const Question *question, const Body *body) {
    size_t count, at = 0;
    const MarkdownHeading *headings = body_headings(question->arena, body, &count);
    return nest_headings(question->arena, headings, count, &at, 0);
}

static bool get_from_body(const Question *question, Value *out) {
    const Body *body = body_ensure(question->worker, question->subject, question->error);
    if (!body)
        return false;
    switch (question->key.field) {
    case FIELD_CONTENT: *out = value_integer((int64_t)body->html_hash); break;
    case FIELD_SUMMARY: *out = value_markup(body->summary); break;
    case FIELD_HAS_MORE: *out = value_bool(body->has_more); break;
    case FIELD_STARTS_WITH_TITLE: *out = value_bool(body->starts_with_title); break;
    case FIELD_TOC: *out = get_toc(question, body); break;
    case FIELD_WORD_COUNT: *out = value_integer(body->word_count); break;
    case FIELD_READING_TIME:
        *out = value_integer(((int64_t)body->word_count + WORDS_A_MINUTE - 1) / WORDS_A_MINUTE);
        break;
    default: *out = value_integer(body->depth); break;
    }
    return true;
}

static Value get_pagination(const Question *question, const Page *page) {
    const Site *site = site_of(question);
    size_t number = question->key.index;
    if (!pagination_list(page))
        return value_undefined();
    if (question->key.field != FIELD_PAGINATOR && question->key.field != FIELD_PART_TOTAL)
        question->subject->is_paginated = true;
    switch (question->key.field) {
    case FIELD_PAGINATOR: return value_bool(true);
    case FIELD_PART_COUNT: return value_integer((int64_t)pagination_count(site, page));
    case FIELD_PART_TOTAL: return value_integer((int64_t)pagination_list(page)->count);
    case FIELD_PART_PAGES: return facts_pages(question, pagination_part(site, page, number));
    default:
        if (number < 1 || number > pagination_count(site, page))
            return value_undefined();
        return value_string(url_from_output(question->arena, site->settings.base_path,
                                            pagination_output(question->arena, page, number)));
    }
}

static Value get_list(const Question *question, const Page *page) {
    Field field = question->key.field;
    if (field == FIELD_PAGES && page->lists)
        return facts_list_piece(question, &page->lists->pages);
    if (!page_is_section(page))
        return value_undefined();
    return facts_list_piece(question, field == FIELD_SECTIONS ? &page->lists->sections
                                                              : &page->lists->children);
}

static Value get_plain(const Question *question, const Page *page) {
    static const Str kinds[] = {STR_INIT("page"),     STR_INIT("section"), STR_INIT("home"),
                                STR_INIT("taxonomy"), STR_INIT("term"),    STR_INIT("archive"),
                                STR_INIT("404")};
    const Settings *settings = &site_of(question)->settings;
    Arena *arena = question->arena;
    switch (question->key.field) {
    case FIELD_TITLE: return value_string(page->title);
    case FIELD_URL: return value_string(page->url);
    case FIELD_PERMALINK: return value_string(ARENA_CONCAT(arena, settings->origin, page->url));
    case FIELD_DESCRIPTION: return text_if_any(page->description);
    case FIELD_DATE: return page->has_date ? value_date(&page->date) : value_undefined();
    case FIELD_UPDATED: return get_updated(question, page);
    case FIELD_DRAFT: return value_bool(page->is_draft);
    case FIELD_AUTHOR_NAMES: {
        const Node *authors = page_find_key(page, STR("authors"));
        return facts_author_names(question, authors ? authors : page_find_key(page, STR("author")));
    }
    case FIELD_TERMS: return get_terms(question, page);
    case FIELD_PAGE_KIND: return value_string(kinds[page->kind]);
    case FIELD_IS_SECTION: return value_bool(page_is_section(page));
    case FIELD_SOURCE: return page->source ? value_string(page->source->path) : value_undefined();
    case FIELD_FRONT_MATTER: return node_to_value(arena, &page->head.keys, settings->zone);
    case FIELD_GIT: return get_git(question, page);
    case FIELD_LANGUAGE: return value_string(page->language->settings->code);
    case FIELD_LANGUAGE_NAME: return value_string(page->language->name);
    case FIELD_TRANSLATIONS: return get_translations(question, page);
    case FIELD_FEED_LINKS: return facts_feed_links(question, page);
    case FIELD_PARENT: return facts_page(question, page->parent);
    case FIELD_ANCESTORS: return get_ancestors(question, page);
    case FIELD_PREV: return facts_page(question, page->prev);
    case FIELD_NEXT: return facts_page(question, page->next);
    case FIELD_PREV_IN_TREE: return facts_page(question, page->prev_in_tree);
    case FIELD_NEXT_IN_TREE: return facts_page(question, page->next_in_tree);
    case FIELD_INDEX_IN_PARENT: return value_integer(page->position);
    case FIELD_PAGES:
    case FIELD_SECTIONS:
    case FIELD_SUBPAGES: return get_list(question, page);
    case FIELD_KEY: return get_key(question, page);
    case FIELD_TEXT:
        return value_integer((int64_t)hash_mix_str(page->head.text_hash + page->is_template,
                                                   page->language->settings->code));
    case FIELD_PAGINATOR:
    case FIELD_PART_COUNT:
    case FIELD_PART_TOTAL:
    case FIELD_PART_PAGES:
    case FIELD_PART_URL: return get_pagination(question, page);
    case FIELD_FEED_PAGES:
        return facts_pages(question, page->lists ? page->lists->feed : (Pages){0});
    default: return value_undefined();
    }
}

bool page_facts_get(const Question *question, Value *out) {
    const Page *page = question->subject->page;
    if (fields[question->key.field].flags & NEEDS_BODY)
        return get_from_body(question, out);
    if (question->key.field == FIELD_BACKLINKS) {
        const Pages *pages = backlinks_get(question->worker, page, question->error);
        if (pages)
            *out = facts_list_piece(question, pages);
        return pages != NULL;
    }
    if (question->key.field != FIELD_PERMALINK || site_of(question)->settings.origin.length)
        *out = get_plain(question, page);
    return true;
}

void reader_suggest_attribute(const Subject *subject, Suggestion *suggestion) {
    for (size_t i = 0; i < FIELD_COUNT; i++)
        if (fields[i].flags & (subject->page ? OF_PAGE : OF_SITE))
            suggestion_offer(suggestion, fields[i].name);
    const Dict *settings = subject->language->values.dict;
    for (size_t i = 0; !subject->page && i < settings->count; i++)
        suggestion_offer(suggestion, value_str(settings->entries[i].key));
    for (size_t i = 0; subject->page && i < subject->page->head.keys.count; i++)
        suggestion_offer(suggestion, node_key(&subject->page->head.keys, i)->text);
}

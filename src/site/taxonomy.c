#include "site/taxonomy.h"

#include "base/path.h"
#include "site/slug.h"
#include "site/url.h"

typedef struct {
    Site *site;
    Page *taxonomy;
    size_t index; /* among the site's taxonomies */
    Map by_spelling, by_key;
} Grouping;

static Str key_of(const Grouping *grouping, const Page *term) {
    return str_skip(term->name, grouping->taxonomy->name.length + 1);
}

static Page *term_for(Grouping *grouping, Str spelling) {
    Site *site = grouping->site;
    MapEntry *spelt = map_entry(&grouping->by_spelling, spelling);
    if (spelt->value)
        return spelt->value;
    Str key = slug_term_key(site->arena, spelling);
    MapEntry *keyed = map_entry(&grouping->by_key, key);
    if (!keyed->value) {
        Page *taxonomy = grouping->taxonomy;
        Str name = ARENA_CONCAT(site->arena, taxonomy->name, STR("/"), key);
        Page *term = site_add_list(site, taxonomy->language, PAGE_TERM, name, STR(""));
        term->parent = taxonomy;
        term->title = spelling;
        term->lists->slug = slug_from_term(site->arena, key);
        ARRAY_PUSH_IN(site->arena, &taxonomy->lists->pages, term);
        keyed->value = term;
    }
    return spelt->value = keyed->value;
}

/* Drops a name that only spells an earlier one differently. */
static void add_page(Grouping *grouping, Page *page) {
    Arena *arena = grouping->site->arena;
    PageTerms *own = &page->terms[grouping->index];
    own->terms.items = arena_allocate(arena, own->names.count * sizeof(Page *));
    for (size_t i = 0; i < own->names.count; i++) {
        Page *term = term_for(grouping, own->names.items[i]);
        Pages *pages = &term->lists->pages;
        if (pages->count && pages->items[pages->count - 1] == page)
            continue;
        /* The oldest page names the term, so that a new post does not rename it. */
        term->title = own->names.items[i];
        ARRAY_PUSH_IN(arena, pages, page);
        own->names.items[own->terms.count] = own->names.items[i];
        own->terms.items[own->terms.count++] = term;
    }
    own->names.count = own->terms.count;
}

static void place_term(Grouping *grouping, Map *slugs, Page *term) {
    Site *site = grouping->site;
    Str *slug = &term->lists->slug;
    for (;; *slug = slug_with_mark(site->arena, *slug, key_of(grouping, term))) {
        term->output = ARENA_CONCAT(site->arena, path_folder(grouping->taxonomy->output), STR("/"),
                                    *slug, STR("/index.html"));
        if (!map_get(slugs, *slug) && !id_map_get(&site->by_output, hash_str(term->output)))
            break;
    }
    map_set(slugs, *slug, term);
    term->url = url_from_output(site->arena, site->settings.base_path, term->output);
}

/* Where two terms want one slug, it goes to the one that is spelt as the slug is. */
static void place_terms(Grouping *grouping) {
    Pages *terms = &grouping->taxonomy->lists->pages;
    Map slugs = {0};
    pages_sort(terms, ORDER_NAME);
    for (int plain = 1; plain >= 0; plain--) {
        for (size_t i = 0; i < terms->count; i++) {
            Page *term = terms->items[i];
            bool is_placed = map_get(&slugs, term->lists->slug) == term;
            if (!is_placed && (!plain || str_equal(term->lists->slug, key_of(grouping, term))))
                place_term(grouping, &slugs, term);
        }
    }
    map_finish(&slugs);
}

static Str capitalised(Arena *arena, Str name) {
    char *text = arena_duplicate(arena, name.data, name.length);
    if (ascii_is_letter(text[0]))
        text[0] &= ~0x20;
    return (Str){text, name.length};
}

static void build_taxonomy(Site *site, Language *language, size_t index, const Pages *sorted) {
    Str name = site->settings.taxonomies.items[index];
    Str output = path_join(site->arena, url_spelling(site->arena, name), STR("index.html"));
    Grouping grouping = {site, site_add_list(site, language, PAGE_TAXONOMY, name, output), index};
    grouping.taxonomy->title = capitalised(site->arena, name);
    ARRAY_PUSH_IN(site->arena, &language->taxonomies, grouping.taxonomy);
    for (size_t i = 0; i < sorted->count; i++)
        if (sorted->items[i]->terms && sorted->items[i]->language == language)
            add_page(&grouping, sorted->items[i]);
    place_terms(&grouping);
    map_finish(&grouping.by_spelling);
    map_finish(&grouping.by_key);
}

void taxonomies_build(Site *site, const Pages *sorted) {
    for (size_t i = 0; i < site->language_count; i++)
        for (size_t j = 0; j < site->settings.taxonomies.count; j++)
            build_taxonomy(site, &site->languages[i], j, sorted);
}

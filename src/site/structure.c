#include "site/structure.h"

#include "base/path.h"
#include "site/taxonomy.h"

static const LayerFile *template_named(const Site *site, Str name) {
    return map_get(&site->templates.by_name, name);
}

const LayerFile *structure_template(const Site *site, Arena *scratch, const Page *page) {
    static const Str names[] = {
        [PAGE_ORDINARY] = STR_INIT("page.html"), [PAGE_SECTION] = STR_INIT("section.html"),
        [PAGE_HOME] = STR_INIT("index.html"),    [PAGE_TAXONOMY] = STR_INIT("taxonomy.html"),
        [PAGE_TERM] = STR_INIT("term.html"),     [PAGE_ARCHIVE] = STR_INIT("archive.html"),
        [PAGE_NOT_FOUND] = STR_INIT("404.html"),
    };
    const LayerFile *found = NULL;
    if (page->template) {
        Str name = str_trim(page->template->text);
        found = template_named(site, name);
        return found ? found : template_named(site, ARENA_CONCAT(scratch, name, STR(".html")));
    }
    if (page->layout) {
        Str name = ARENA_CONCAT(scratch, str_trim(page->layout->text), STR(".html"));
        /* Jekyll's `layout: base` means a frame around the text; a theme's base.html is a frame
         * around blocks, and would lose it. */
        found = template_named(site, name);
        if (found && found->source->is_builtin && !str_equal(name, names[PAGE_ORDINARY]))
            found = NULL;
    }
    if (!found)
        found = template_named(site, names[page->kind]);
    if (!found && page->kind == PAGE_HOME)
        found = template_named(site, names[PAGE_SECTION]);
    if (!found && page->source)
        found = template_named(site, names[PAGE_ORDINARY]);
    return found;
}

const LayerFile *structure_makes(const Site *site, const Page *page) {
    bool is_empty = page->kind == PAGE_TAXONOMY && page->lists->pages.count == 0;
    return is_empty ? NULL : structure_template(site, site->arena, page);
}

static void sort_list(Pages *pages, const PageLists *lists) {
    pages_sort(pages, lists->order);
    for (size_t i = 0; lists->is_reversed && i < pages->count / 2; i++) {
        Page *swapped = pages->items[i];
        pages->items[i] = pages->items[pages->count - 1 - i];
        pages->items[pages->count - 1 - i] = swapped;
    }
}

/* Orders a section and all below it. `last` is the page before it in reading order, and the result
 * is the last page within it. */
static Page *order_section(Page *section, Page *last) {
    PageLists *lists = section->lists;
    sort_list(&lists->pages, lists);
    sort_list(&lists->sections, lists);
    sort_list(&lists->children, lists);
    for (size_t i = 1; i < lists->pages.count; i++) {
        lists->pages.items[i]->prev = lists->pages.items[i - 1];
        lists->pages.items[i - 1]->next = lists->pages.items[i];
    }
    for (size_t i = 0; i < lists->children.count; i++) {
        Page *child = lists->children.items[i];
        child->position = (uint32_t)i;
        child->prev_in_tree = last;
        last->next_in_tree = child;
        last = page_is_section(child) ? order_section(child, child) : child;
    }
    return last;
}

/* One sort serves every list: each is filled in the order of the whole. */
static void fill_lists(Site *site) {
    Arena *arena = site->arena;
    Pages sorted = {arena_duplicate(arena, site->all.items, site->all.count * sizeof(Page *)),
                    site->all.count};
    pages_sort(&sorted, ORDER_WEIGHT);
    for (size_t i = 0; i < sorted.count; i++) {
        Page *page = sorted.items[i];
        if (!page->parent)
            continue;
        PageLists *lists = page->parent->lists;
        ARRAY_PUSH_IN(arena, &lists->children, page);
        if (page->kind == PAGE_SECTION) {
            ARRAY_PUSH_IN(arena, &lists->sections, page);
            continue;
        }
        ARRAY_PUSH_IN(arena, &lists->pages, page);
        ARRAY_PUSH_IN(arena, &page->language->pages, page);
        if (page->has_date)
            ARRAY_PUSH_IN(arena, &page->language->posts, page);
    }
    taxonomies_build(site, &sorted);
}

static void add_to_feed(const Site *site, Page *owner, Page *post) {
    int64_t limit = site->settings.feeds.limit;
    if (limit == 0 || (int64_t)owner->lists->feed.count < limit)
        ARRAY_PUSH_IN(site->arena, &owner->lists->feed, post);
}

static void fill_feeds(const Site *site, const Language *language) {
    const Settings *settings = &site->settings;
    for (size_t i = 0; i < language->posts.count && settings->origin.length; i++) {
        Page *post = language->posts.items[i];
        for (Page *above = post->parent; above; above = above->parent)
            if (settings->feeds.per_section || !above->parent)
                add_to_feed(site, above, post);
        for (size_t j = 0;
             settings->feeds.per_term && post->terms && j < settings->taxonomies.count; j++)
            for (size_t k = 0; k < post->terms[j].terms.count; k++)
                add_to_feed(site, post->terms[j].terms.items[k], post);
    }
}

static Page *add_special(Site *site, Language *language, PageKind kind, Str output, Str title) {
    Page *page = site_add_list(site, language, kind, STR(""), output);
    page->title = title;
    if (structure_template(site, site->arena, page) &&
        !id_map_get(&site->by_output, hash_str(page->output)))
        return page;
    site->all.count--;
    return NULL;
}

/* Pages of one name, and made-up pages of one kind and name, are translations of each other. Each
 * ring runs in the order of the languages. */
static void link_translations(const Site *site) {
    IdMap firsts = {0};
    for (size_t i = 0; i < site->language_count; i++) {
        for (size_t j = 0; j < site->all.count; j++) {
            Page *page = site->all.items[j];
            if (page->language->index != i || !(page->source || structure_makes(site, page)))
                continue;
            Page *first = id_map_add(&firsts, hash_mix_str(page->kind, page->name), page);
            Page *last = first;
            while (last && last->translation && last->translation != first)
                last = last->translation;
            if (last && last->language != page->language) {
                last->translation = page;
                page->translation = first;
            }
        }
    }
    id_map_finish(&firsts);
}

void structure_build(Site *site) {
    id_map_reserve(&site->by_output, site->all.count);
    for (size_t i = 0; i < site->all.count; i++)
        id_map_add(&site->by_output, hash_str(site->all.items[i]->output), site->all.items[i]);
    fill_lists(site);
    for (size_t i = 0; i < site->language_count; i++) {
        Language *language = &site->languages[i];
        language->has_home_template = structure_template(site, site->arena, language->root) !=
                                      template_named(site, STR("section.html"));
        order_section(language->root, language->root);
        pages_sort(&language->posts, ORDER_DATE);
        fill_feeds(site, language);
        if (language->posts.count)
            language->archive = add_special(site, language, PAGE_ARCHIVE, STR("archive/index.html"),
                                            STR("Archive"));
        if (language->archive)
            language->archive->lists->pages = language->posts;
        add_special(site, language, PAGE_NOT_FOUND, STR("404.html"), STR("Page not found"));
    }
    if (site->language_count > 1)
        link_translations(site);
    id_map_reserve(&site->by_id, site->all.count);
    for (size_t i = 0; i < site->all.count; i++) {
        Page *page = site->all.items[i];
        page->index = (uint32_t)i;
        /* Two files can differ only in how their accents are composed. */
        while (id_map_add(&site->by_id, page->id, page))
            page->id++;
    }
}

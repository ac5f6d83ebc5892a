#include "build/plan.h"

#include "base/path.h"
#include "base/unicode.h"
#include "site/pagination.h"
#include "site/structure.h"
#include "site/url.h"

void plan_finish(Plan *plan) {
    ARRAY_FINISH(&plan->all);
    ARRAY_FINISH(&plan->jobs);
    id_map_finish(&plan->by_id);
}

/* The file to blame for an output; empty if Quoin makes it up. */
static Str origin_of(const Output *output) {
    if (output->source)
        return output->source->path;
    bool is_own = output->purpose == READING_PAGE || output->purpose == READING_ALIAS;
    return is_own && output->page->source ? output->page->source->path : STR("");
}

static Str describe(Arena *arena, const Output *output) {
    if (output->kind >= OUTPUT_SEARCH_TEXT)
        return STR("the search index");
    if (output->source)
        return output->source->path;
    const char *role = output->purpose == READING_ALIAS ? "an alias of "
                       : output->number > 1             ? "a later part of "
                                                        : "";
    return ARENA_CONCAT(arena, str_from(role), page_label(output->page));
}

static void report_clash(const Plan *plan, const Output *first, const Output *second) {
    Arena *arena = plan->site->arena;
    Str url = url_from_output(arena, plan->site->settings.base_path, first->path);
    Str one = describe(arena, first), other = describe(arena, second);
    Diagnostic *error =
        diagnostics_add(plan->diagnostics, SEVERITY_ERROR, "%.*s and %.*s both have the URL `%.*s`",
                        STR_ARG(one), STR_ARG(other), STR_ARG(url));
    Str path = origin_of(second).length ? origin_of(second) : origin_of(first);
    if (path.length)
        diagnostic_place(error, path, 0, 0);
    diagnostic_hint(error, "rename one, or give a page another `slug` or `url`");
}

Output *plan_add(Plan *plan, Output output, Output *after) {
    output.id = hash_str(output.path);
    Output *added = arena_duplicate(plan->site->arena, &output, sizeof output);
    const Output *holder = id_map_add(&plan->by_id, output.id, added);
    if (holder) {
        report_clash(plan, holder, added);
        return NULL;
    }
    ARRAY_PUSH(&plan->all, added);
    if (after)
        after->then = added;
    else
        ARRAY_PUSH(&plan->jobs, added);
    return added;
}

/* For what Quoin or a theme would make, which gives way to anything of the user's. */
static Output *add_if_free(Plan *plan, Output output) {
    return plan_find(plan, output.path) ? NULL : plan_add(plan, output, NULL);
}

static const LayerFile *template_named(const Plan *plan, const char *name) {
    return map_get(&plan->site->templates.by_name, str_from(name));
}

static Output rendering(Str path, ReadingPurpose purpose, const Page *page,
                        const LayerFile *template) {
    return (Output){path,         .kind = OUTPUT_TEMPLATE, .purpose = purpose, .number = 1,
                    .page = page, .template = template};
}

static void report_missing_template(const Plan *plan, const Page *page) {
    const Site *site = plan->site;
    if (!page->template) {
        Diagnostic *error = diagnostics_add(plan->diagnostics, SEVERITY_ERROR,
                                            "there is no template `page.html` for the pages");
        diagnostic_hint(error, "write templates/page.html, or set `theme` to `blog` or `docs`");
        return;
    }
    Suggestion suggestion = {.word = page->template->text};
    for (size_t i = 0; i < site->templates.all.count; i++)
        suggestion_offer(&suggestion, site->templates.all.items[i]->name);
    Diagnostic *error = diagnostics_add(plan->diagnostics, SEVERITY_ERROR,
                                        "there is no template `%.*s`", STR_ARG(suggestion.word));
    diagnostic_place(error, page_key_path(page, STR("template")), page->template->line,
                     page->template->column);
    diagnostic_suggest(error, suggestion.best);
}

static void add_pages_of_files(Plan *plan) {
    Site *site = plan->site;
    for (size_t i = 0; i < site->all.count; i++) {
        const Page *page = site->all.items[i];
        const LayerFile *template =
            page->source ? structure_template(site, site->arena, page) : NULL;
        if (template)
            plan_add(plan, rendering(page->output, READING_PAGE, page, template), NULL);
        else if (page->source)
            report_missing_template(plan, page);
    }
}

static void add_copies(Plan *plan) {
    const Site *site = plan->site;
    for (size_t i = 0; i < site->attachments.count; i++) {
        const Attachment *file = &site->attachments.items[i];
        plan_add(plan, (Output){file->output, .source = file->source}, NULL);
    }
    for (size_t i = 0; i < site->statics.all.count; i++) {
        const LayerFile *file = site->statics.all.items[i];
        if (file->layer == 0)
            plan_add(plan, (Output){file->name, .source = file->source}, NULL);
        else
            add_if_free(plan, (Output){file->name, .source = file->source});
    }
}

static void add_aliases(Plan *plan, const Page *page) {
    for (size_t i = 0; page->aliases && i < page->aliases->count; i++) {
        const Output *holder = plan_find(plan, page->aliases->items[i]);
        if (!holder || holder->page != page)
            plan_add(plan,
                     rendering(page->aliases->items[i], READING_ALIAS, page,
                               template_named(plan, "alias.html")),
                     NULL);
    }
}

static void add_made_up_page(Plan *plan, const Page *page) {
    const LayerFile *template = structure_makes(plan->site, page);
    if (template)
        add_if_free(plan, rendering(page->output, READING_PAGE, page, template));
}

void plan_first_round(Plan *plan) {
    Site *site = plan->site;
    id_map_reserve(&plan->by_id,
                   site->all.count + site->attachments.count + site->statics.all.count);
    add_pages_of_files(plan);
    add_copies(plan);
    for (size_t i = 0; i < site->all.count; i++)
        add_aliases(plan, site->all.items[i]);
    for (size_t i = 0; i < site->all.count; i++)
        if (!site->all.items[i]->source)
            add_made_up_page(plan, site->all.items[i]);
    for (size_t i = 0; i < plan->all.count; i++) {
        const Output *output = plan->all.items[i];
        if (output->purpose == READING_PAGE && output->page->is_in_sitemap &&
            !str_is(path_name(output->path), "404.html"))
            ARRAY_PUSH_IN(site->arena, &site->sitemap, (Page *)output->page);
    }
}

static void add_later_parts(Plan *plan, const Output *first) {
    Site *site = plan->site;
    for (uint32_t number = 2; number <= pagination_count(site, first->page); number++) {
        Output part = rendering(pagination_output(site->arena, first->page, number), READING_PAGE,
                                first->page, first->template);
        part.number = number;
        plan_add(plan, part, NULL);
    }
}

static void add_feeds(Plan *plan, const Page *page) {
    Site *site = plan->site;
    for (size_t i = 0; i < FEED_FORMAT_COUNT && page->lists && page->lists->feed.count; i++) {
        const char *name = feed_formats[i].file;
        if (site->settings.feeds.formats[i])
            add_if_free(plan, rendering(page_output_beside(site->arena, page, str_from(name)),
                                        READING_FEED, page, template_named(plan, name)));
    }
}

static void add_sitemap(Plan *plan) {
    Site *site = plan->site;
    Output sitemap = rendering(STR("sitemap.xml"), READING_SITEMAP, site->languages[0].root,
                               template_named(plan, "sitemap.xml"));
    uint32_t parts = (uint32_t)((site->sitemap.count + SITEMAP_MOST_URLS - 1) / SITEMAP_MOST_URLS);
    sitemap.parts = parts > 1 ? parts : 0;
    if (!add_if_free(plan, sitemap) || parts <= 1)
        return;
    for (sitemap.parts = 0; sitemap.number <= parts; sitemap.number++) {
        sitemap.path = arena_format(site->arena, "sitemap-%u.xml", sitemap.number);
        add_if_free(plan, sitemap);
    }
}

static int compare_assets(const void *a, const void *b) {
    return str_compare((*(const Asset *const *)a)->output, (*(const Asset *const *)b)->output);
}

void plan_assets(Plan *plan, const Renderer *renderer) {
    ARRAY(const Asset *) assets = {0};
    size_t cursor = 0;
    for (const MapEntry *entry; (entry = map_next(&renderer->assets, &cursor));)
        ARRAY_PUSH(&assets, entry->value);
    ARRAY_SORT(&assets, compare_assets);
    for (size_t i = 0; i < assets.count; i++)
        add_if_free(plan, (Output){assets.items[i]->output, .source = assets.items[i]->source});
    ARRAY_FINISH(&assets);
}

void plan_second_round(Plan *plan, const Renderer *renderer) {
    Site *site = plan->site;
    size_t planned = plan->all.count;
    /* The sitemap goes first, since it is the longest job. */
    if (site->settings.origin.length)
        add_sitemap(plan);
    for (size_t i = 0; i < site->all.count; i++)
        add_feeds(plan, site->all.items[i]);
    for (size_t i = 0; i < planned; i++) {
        const Output *output = plan->all.items[i];
        if (output->purpose == READING_PAGE && output->page->lists &&
            renderer_subject(renderer, output->page)->is_paginated)
            add_later_parts(plan, output);
    }
    add_if_free(plan, rendering(STR("robots.txt"), READING_OTHER, site->languages[0].root,
                                template_named(plan, "robots.txt")));
}

static bool has_capitals(Str path) {
    for (size_t i = 0; i < path.length; i++)
        if ((path.data[i] >= 'A' && path.data[i] <= 'Z') || path.data[i] & 0x80)
            return true;
    return false;
}

static void check_case(const Plan *plan, IdMap *folded, const Output *output) {
    Arena *arena = plan->site->arena;
    if (!has_capitals(output->path) || utf8_valid_prefix(output->path) < output->path.length)
        return;
    Hash id = hash_str(unicode_fold_case(arena, unicode_nfc(arena, output->path)));
    const Output *other = id_map_add(folded, id, output);
    if (!other && id != output->id)
        other = id_map_get(&plan->by_id, id);
    if (!other)
        return;
    Str name = describe(arena, other);
    Diagnostic *warning =
        diagnostics_add(plan->diagnostics, SEVERITY_WARNING,
                        "the outputs `%.*s` and `%.*s`, of %.*s, differ only in case",
                        STR_ARG(output->path), STR_ARG(other->path), STR_ARG(name));
    diagnostic_hint(warning, "on macOS and Windows one would replace the other");
    if (origin_of(output).length)
        diagnostic_place(warning, origin_of(output), 0, 0);
}

/* `checked` is a folder that is known to be no file, as are those above it. */
static void check_folders(const Plan *plan, const Output *output, Str *checked) {
    Str folder = path_folder(output->path);
    for (Str above = folder; above.length && !path_is_within(*checked, above);
         above = path_folder(above)) {
        const Output *file = plan_find(plan, above);
        if (!file)
            continue;
        Str one = describe(plan->site->arena, file), other = describe(plan->site->arena, output);
        diagnostics_add(plan->diagnostics, SEVERITY_ERROR,
                        "`%.*s` would be both a file, for %.*s, and a folder, for %.*s",
                        STR_ARG(above), STR_ARG(one), STR_ARG(other));
    }
    *checked = folder;
}

void plan_check_paths(const Plan *plan) {
    IdMap folded = {0};
    Str checked = STR("");
    for (size_t i = 0; i < plan->all.count; i++) {
        check_case(plan, &folded, plan->all.items[i]);
        check_folders(plan, plan->all.items[i], &checked);
    }
    id_map_finish(&folded);
}

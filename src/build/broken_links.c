#include "build/broken_links.h"

#include "base/path.h"
#include "build/links.h"
#include "build/messages.h"
#include "build/nearest.h"
#include "render/body.h"
#include "site/url.h"

enum {
    MOST_HINTED_ERRORS = 200 /* a hint takes a look at every output */
};

/* A link where it was written. */
typedef struct {
    Str path;
    MarkdownPlace place;
    Str written;
    Str url, from;    /* as it stands in an output, and that output's URL */
    const Page *page; /* whose text has it, or NULL */
    const Output *target;
    size_t order;
} Fault;

typedef struct Written Written;

/* A link of a page's text. Those that lead to one place are chained. */
struct Written {
    const Page *page;
    TextLink link;
    bool is_reported;
    Written *next;
};

typedef struct {
    const Plan *plan;
    Renderer *renderer;
    Arena *arena;
    IdMap by_page;    /* chains, by page and meaning */
    IdMap anywhere;   /* the first of each meaning, once every text is indexed */
    bool *is_indexed; /* for each page */
    bool is_all_indexed;
    IdMap reported; /* links of templates, by key */
    ARRAY(Fault) faults;
} Search;

static Hash meaning_of(const Read *link) {
    return hash_mix(link->subject, link->value);
}

static void index_text(Search *search, const Page *page) {
    const Body *body = renderer_subject(search->renderer, page)->body;
    if (!body || search->is_indexed[page->index])
        return;
    search->is_indexed[page->index] = true;
    TextLinks links = body_links(search->arena, body);
    for (size_t i = 0; i < links.count; i++) {
        Read link;
        Str path;
        if (!links_describe(search->arena, &search->plan->site->settings, page->url,
                            links.items[i].url, &link, &path))
            continue;
        Written *written = ARENA_NEW(search->arena, Written);
        *written = (Written){page, links.items[i]};
        Written *first =
            id_map_add(&search->by_page, hash_mix(page->id, meaning_of(&link)), written);
        if (first) {
            written->next = first->next;
            first->next = written;
        } else {
            id_map_add(&search->anywhere, meaning_of(&link), written);
        }
    }
}

/* In the output's own page, or else in one whose summary or content it may show. */
static Written *find_in_texts(Search *search, const Output *output, const Read *link) {
    const Site *site = search->plan->site;
    index_text(search, output->page);
    Written *own = id_map_get(&search->by_page, hash_mix(output->page->id, meaning_of(link)));
    if (own)
        return own;
    for (size_t i = 0; !search->is_all_indexed && i < site->all.count; i++)
        index_text(search, site->all.items[i]);
    search->is_all_indexed = true;
    return id_map_get(&search->anywhere, meaning_of(link));
}

static size_t find_quoted(Str text, Str url) {
    for (size_t start = 0, at; (at = str_find(str_skip(text, start), url)) != STR_NOT_FOUND;
         start = at + 1) {
        at += start;
        size_t end = at + url.length;
        if (at > 0 && ascii_is_one_of(text.data[at - 1], "\"'= ") &&
            (end == text.length || ascii_is_one_of(text.data[end], "\"'> \n,")))
            return at;
    }
    return STR_NOT_FOUND;
}

static bool locate_in(Str path, Str text, Str url, Fault *fault) {
    size_t offset = url.length ? find_quoted(text, url) : STR_NOT_FOUND;
    if (offset == STR_NOT_FOUND)
        return false;
    Diagnostic place = {0};
    diagnostic_locate(&place, path, text, offset);
    fault->path = path;
    fault->place = (MarkdownPlace){place.line, place.column};
    diagnostic_finish(&place);
    return true;
}

/* Looks for the URL as it stands, and as `url()` would have been given it. */
static void locate_elsewhere(const Search *search, Fault *fault) {
    const Site *site = search->plan->site;
    Str base = site->settings.base_path, forms[3] = {fault->url};
    if (str_starts_with(fault->url, base)) {
        forms[1] = str_skip(fault->url, base.length - 1);
        forms[2] = str_skip(fault->url, base.length);
    }
    for (size_t form = 0; form < COUNT_OF(forms); form++) {
        for (size_t i = 0; i < site->templates.all.count; i++) {
            const Source *source = site->templates.all.items[i]->source;
            if (!source->is_builtin &&
                locate_in(source->path, search->renderer->templates[i].text, forms[form], fault))
                return;
        }
        if (locate_in(STR("site.yaml"), site->settings_text, forms[form], fault))
            return;
    }
}

static void trace_link(Search *search, const Output *output, BrokenRead broken) {
    const Site *site = search->plan->site;
    Written *written = find_in_texts(search, output, broken.link);
    for (Written *each = written; each && !each->is_reported; each = each->next) {
        const TextLink *link = &each->link;
        each->is_reported = true;
        ARRAY_PUSH(&search->faults,
                   (Fault){each->page->source->path, link->place,
                           link->written.length ? link->written : link->url, link->url,
                           each->page->url, each->page, broken.target, search->faults.count});
    }
    const Blob *url = id_map_get(search->renderer->traces, broken.link->key);
    if (written || !url || id_map_add(&search->reported, broken.link->key, url))
        return;
    Fault fault = {output->template->source->path,
                   {0},
                   url->bytes,
                   url->bytes,
                   url_from_output(search->arena, site->settings.base_path, output->path),
                   NULL,
                   broken.target,
                   search->faults.count};
    if (search->reported.count <= MOST_HINTED_ERRORS)
        locate_elsewhere(search, &fault);
    if (fault.place.line == 0 && output->page->source)
        fault.path = output->page->source->path;
    ARRAY_PUSH(&search->faults, fault);
}

static int compare_faults(const void *a, const void *b) {
    const Fault *first = a, *second = b;
    int order = str_compare(first->path, second->path);
    if (order)
        return order;
    if (first->place.line != second->place.line)
        return first->place.line < second->place.line ? -1 : 1;
    if (first->place.column != second->place.column)
        return first->place.column < second->place.column ? -1 : 1;
    order = str_compare(first->written, second->written);
    return order ? order : (first->order > second->order) - (first->order < second->order);
}

static void add_hint(const Search *search, const Fault *fault, Diagnostic *message) {
    const Settings *settings = &search->plan->site->settings;
    Read link;
    Str path;
    links_describe(search->arena, settings, fault->from, fault->url, &link, &path);
    if (fault->target)
        diagnostic_suggest(message, nearest_heading(search->arena, search->renderer,
                                                    fault->target->page, fault->url));
    else if (!path.data)
        diagnostic_hint(message, "the site stands at `%.*s`; in a template, `url()` adds that",
                        STR_ARG(settings->base_path));
    else if (fault->page && !url_is_absolute(fault->written))
        nearest_source(search->arena, search->plan->site, fault->page, fault->written, message);
    if (fault->target || message->hint || layout_is_page(path))
        return;
    Str url = nearest_output(search->arena, search->plan, path);
    /* In a page's text the base path is added for the author. */
    if (url.length && fault->page)
        url = str_skip(url, settings->base_path.length - 1);
    diagnostic_suggest(message, url);
}

static void report_faults(const Search *search, Diagnostics *diagnostics) {
    bool is_error = search->plan->site->settings.broken_links == BROKEN_LINKS_ERROR;
    Severity severity = is_error ? SEVERITY_ERROR : SEVERITY_WARNING;
    size_t counts[2] = {0};
    for (size_t i = 0; i < search->faults.count; i++) {
        const Fault *fault = &search->faults.items[i];
        Diagnostic *message =
            fault->target ? diagnostics_add(diagnostics, severity,
                                            "the link `%.*s` names an anchor that its page lacks",
                                            STR_ARG(fault->written))
                          : diagnostics_add(diagnostics, severity, "the link `%.*s` leads nowhere",
                                            STR_ARG(fault->written));
        diagnostic_place(message, fault->path, fault->place.line, fault->place.column);
        if (!fault->page)
            diagnostic_trail(message, "on the page at %.*s", STR_ARG(fault->from));
        if (counts[fault->target != NULL]++ <
            (is_error ? MOST_HINTED_ERRORS : MOST_WARNINGS_OF_A_KIND))
            add_hint(search, fault, message);
    }
}

void broken_links_report(const Plan *plan, Renderer *renderer, const BrokenReads *found,
                         Diagnostics *diagnostics) {
    Arena arena = {0};
    Search search = {plan, renderer, &arena,
                     .is_indexed = ARENA_ARRAY(&arena, bool, plan->site->all.count)};
    for (size_t i = 0; i < plan->all.count; i++)
        for (size_t j = 0; j < found[i].count && plan->all.items[i]->template; j++)
            trace_link(&search, plan->all.items[i], found[i].items[j]);
    ARRAY_SORT(&search.faults, compare_faults);
    report_faults(&search, diagnostics);
    id_map_finish(&search.by_page);
    id_map_finish(&search.anywhere);
    id_map_finish(&search.reported);
    ARRAY_FINISH(&search.faults);
    arena_finish(&arena);
}

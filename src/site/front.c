#include "site/front.h"

#include <math.h>

#include "base/path.h"
#include "base/unicode.h"
#include "site/keys.h"
#include "site/permalink.h"
#include "site/site.h"
#include "site/url.h"

enum {
    DATE_LENGTH = sizeof "2024-03-05" - 1
};

typedef struct {
    Arena *arena;
    const Settings *settings;
    Page *page;
    FrontNotes *notes;
    KeyReader reader; /* for the file that the key in hand is from */
    bool is_foreign;
    uint32_t seen; /* a bit for each of `keys` */
    Str slug, address;
    Node address_node;
    Str address_path;
} Front;

/* Notes a key whose value is of no use here, and is probably meant for another generator. */
static void ignore(Front *front, Entry entry) {
    FrontNotes *notes = front->notes;
    if (front->is_foreign)
        return;
    front->is_foreign = true;
    notes->foreign_pages++;
    if (!notes->first_foreign || front->page < notes->first_foreign) {
        notes->first_foreign = front->page;
        notes->first_foreign_key = entry.key;
        notes->first_foreign_path = front->reader.path;
    }
}

/* Whether the value is text and not, say, the `false` of `layout: false`. */
static bool is_usable_text(Front *front, Entry entry) {
    const Node *value = entry.value;
    if (node_is_scalar(value) &&
        (value->kind == NODE_QUOTED || !(str_equal_ignoring_case(value->text, STR("true")) ||
                                         str_equal_ignoring_case(value->text, STR("false")))))
        return str_trim(value->text).length > 0;
    ignore(front, entry);
    return false;
}

static void read_title(Front *front, Entry entry) {
    entry_text(entry, &front->page->title);
    front->page->title = str_trim(front->page->title);
}

static void read_description(Front *front, Entry entry) {
    if (node_is_scalar(entry.value))
        front->page->description = str_trim(entry.value->text);
    else
        ignore(front, entry);
}

static bool read_any_date(Front *front, Entry entry, Date *out) {
    Diagnostic error = {0};
    if (!node_is_scalar(entry.value))
        return entry_refuse(entry, "a date, such as 2024-03-05");
    if (str_trim(entry.value->text).length == 0)
        return false;
    if (date_parse(entry.value->text, front->settings->zone, out, &error))
        return true;
    diagnostics_take(entry.reader->diagnostics, keys_place(entry.reader, entry.value, &error));
    return false;
}

static void read_date(Front *front, Entry entry) {
    front->page->has_date = read_any_date(front, entry, &front->page->date);
}

static void read_updated(Front *front, Entry entry) {
    front->page->has_updated = read_any_date(front, entry, &front->page->updated);
}

static void read_draft(Front *front, Entry entry) {
    front->page->is_left_out |= !entry_switch(entry, &front->page->is_draft);
}

static void read_jinja(Front *front, Entry entry) {
    entry_switch(entry, &front->page->is_template);
}

/* Other generators put maps under these two keys; only a switch means anything here. */
static void read_search(Front *front, Entry entry) {
    node_to_switch(entry.value, &front->page->is_searchable);
}

static void read_sitemap(Front *front, Entry entry) {
    node_to_switch(entry.value, &front->page->is_in_sitemap);
}

static void read_weight(Front *front, Entry entry) {
    Node plain = *entry.value;
    plain.kind = NODE_PLAIN;
    Value value =
        node_is_scalar(entry.value) ? node_to_value(front->arena, &plain, NULL) : value_none();
    front->page->has_weight =
        value.kind == VALUE_INTEGER || (value.kind == VALUE_FLOAT && isfinite(value.number));
    if (front->page->has_weight)
        front->page->weight = value.kind == VALUE_FLOAT ? value.number : (double)value.integer;
    else
        ignore(front, entry);
}

static void read_template(Front *front, Entry entry) {
    if (is_usable_text(front, entry))
        front->page->template = entry.value;
}

static void read_layout(Front *front, Entry entry) {
    if (is_usable_text(front, entry))
        front->page->layout = entry.value;
}

static void note_address(Front *front, Entry entry) {
    front->address_node = *entry.value;
    front->address_path = front->reader.path;
}

static void read_slug(Front *front, Entry entry) {
    if (!is_usable_text(front, entry))
        return;
    front->slug = url_spelling(front->arena, str_trim(entry.value->text));
    if (front->address.length == 0)
        note_address(front, entry);
}

static Str decode_address(Arena *arena, Str text) {
    Str decoded = url_decode(arena, text = str_trim(text));
    return unicode_nfc(arena, utf8_valid_prefix(decoded) == decoded.length ? decoded : text);
}

static void read_url(Front *front, Entry entry) {
    if (!is_usable_text(front, entry))
        return;
    if (url_is_absolute(entry.value->text)) {
        ignore(front, entry);
        return;
    }
    front->address = decode_address(front->arena, entry.value->text);
    note_address(front, entry);
}

static void refuse_address(Front *front, Str path, const Node *node, Str address) {
    KeyReader reader = {front->arena, path, &front->notes->diagnostics};
    KEYS_REPORT(&reader, node, SEVERITY_ERROR, "the address `%.*s` lies outside the site's output",
                STR_ARG(address));
}

static void read_aliases(Front *front, Entry entry) {
    StrArray *aliases = front->page->aliases = ARENA_NEW(front->arena, StrArray);
    if (node_is_scalar(entry.value) && entry.value->text.length)
        ARRAY_PUSH_IN(front->arena, aliases, entry.value->text);
    else
        entry_words(entry, aliases);
    size_t kept = 0;
    for (size_t i = 0; i < aliases->count; i++) {
        Str alias = aliases->items[i];
        if (!url_is_absolute(alias) &&
            url_output_for(front->arena, decode_address(front->arena, alias),
                           &aliases->items[kept]))
            kept++;
        else
            refuse_address(front, front->reader.path, entry.value, alias);
    }
    aliases->count = kept;
}

static void read_sort_by(Front *front, Entry entry) {
    static const char *const orders[] = {"weight", "date",   "title", "name", "-weight",
                                         "-date",  "-title", "-name", NULL};
    int choice = 0;
    if (!front->page->lists)
        return;
    if (!node_is_scalar(entry.value) || !str_is(entry.value->text, "none"))
        entry_choice(entry, orders, &choice);
    front->page->lists->order = (PageOrder)(choice % (ORDER_NAME + 1));
    front->page->lists->is_reversed = choice > ORDER_NAME;
}

static void read_paginate(Front *front, Entry entry) {
    bool is_on = false;
    if (front->page->lists && !(node_to_switch(entry.value, &is_on) && is_on))
        entry_count(entry, &front->page->lists->paginate);
}

static void read_cascade(Front *front, Entry entry) {
    if (front->page->lists)
        entry_is_map(entry);
}

static const struct {
    Str name;
    void (*read)(Front *front, Entry entry);
} keys[] = {
    {STR_INIT("title"), read_title},     {STR_INIT("date"), read_date},
    {STR_INIT("updated"), read_updated}, {STR_INIT("draft"), read_draft},
    {STR_INIT("slug"), read_slug},       {STR_INIT("description"), read_description},
    {STR_INIT("url"), read_url},         {STR_INIT("aliases"), read_aliases},
    {STR_INIT("weight"), read_weight},   {STR_INIT("template"), read_template},
    {STR_INIT("layout"), read_layout},   {STR_INIT("jinja"), read_jinja},
    {STR_INIT("search"), read_search},   {STR_INIT("sitemap"), read_sitemap},
    {STR_INIT("sort_by"), read_sort_by}, {STR_INIT("paginate"), read_paginate},
    {STR_INIT("cascade"), read_cascade},
};

static bool is_key(Entry entry, Str name) {
    return entry.key->text.length == name.length && str_equal_ignoring_case(entry.key->text, name);
}

static void read_terms(Front *front, Entry entry) {
    const StrArray *taxonomies = &front->settings->taxonomies;
    Page *page = front->page;
    for (size_t i = 0; i < taxonomies->count; i++) {
        if (!is_key(entry, taxonomies->items[i]))
            continue;
        if (!page->terms)
            page->terms = ARENA_ARRAY(front->arena, PageTerms, taxonomies->count);
        if (!page->terms[i].is_given)
            entry_words(entry, &page->terms[i].names);
        page->terms[i].is_given = true;
    }
}

/* A key that an earlier map had, even without a value, is passed over. */
static void read_map(Front *front, const Node *map, Str path) {
    front->reader.path = path;
    for (size_t i = 0; i < map->count; i++) {
        Entry entry = entry_at(&front->reader, map, i);
        size_t which = 0;
        while (which < COUNT_OF(keys) && !is_key(entry, keys[which].name))
            which++;
        if (which == COUNT_OF(keys)) {
            read_terms(front, entry);
            continue;
        }
        if (!(front->seen >> which & 1) && !node_is_null(entry.value))
            keys[which].read(front, entry);
        front->seen |= 1U << which;
    }
}

/* Takes a date off the front of "2024-03-05-name". */
static bool take_date(Str *name, const TimeZone *zone, Date *out) {
    if (name->length < DATE_LENGTH || name->data[4] != '-' ||
        (name->length > DATE_LENGTH && !ascii_is_one_of(name->data[DATE_LENGTH], "-_ ")) ||
        !date_parse_iso(str_slice(*name, 0, DATE_LENGTH), zone, out))
        return false;
    if (name->length > DATE_LENGTH + 1)
        *name = str_skip(*name, DATE_LENGTH + 1);
    return true;
}

/* The pattern of the nearest section above the page that has one. */
static Str find_pattern(const Settings *settings, Str folder) {
    const Permalink *best = NULL;
    for (size_t i = 0; i < settings->permalinks.count; i++) {
        const Permalink *permalink = &settings->permalinks.items[i];
        if (path_is_within(folder, permalink->section) &&
            (!best || permalink->section.length > best->section.length))
            best = permalink;
    }
    return best ? best->pattern : STR("");
}

/* The page's address by its place, `slug` and pattern. Empty if its name alone decides. */
static Str make_address(const Front *front, Str short_name) {
    Arena *arena = front->arena;
    const Page *page = front->page;
    Str folder = path_folder(page->name), address;
    Str pattern = page->kind == PAGE_ORDINARY ? find_pattern(front->settings, folder) : STR("");
    if (page->kind == PAGE_HOME || (pattern.length == 0 && front->slug.length == 0))
        return STR("");
    PermalinkParts parts = {page->has_date ? &page->date : NULL,
                            front->slug.length ? front->slug : url_spelling(arena, short_name),
                            page->title, url_spelling(arena, path_name(page->name)),
                            url_spelling(arena, folder)};
    if (pattern.length == 0 || !permalink_expand(arena, pattern, &parts, &address))
        address = ARENA_CONCAT(arena, parts.folder, STR("/"),
                               front->slug.length ? front->slug : parts.filename, STR("/"));
    return path_join(arena, page->language->folder, address);
}

static void place_page(Front *front, Str short_name) {
    Arena *arena = front->arena;
    Page *page = front->page;
    Str address = front->address.length ? front->address : make_address(front, short_name);
    if (address.length == 0) {
        Str folder = page->language->folder, name = url_spelling(arena, page->name);
        page->output = ARENA_CONCAT(arena, folder, folder.length ? STR("/") : STR(""), name,
                                    name.length ? STR("/index.html") : STR("index.html"));
    } else if (!url_output_for(arena, address, &page->output)) {
        refuse_address(front, front->address_path, &front->address_node, address);
        page->is_left_out = true;
        return;
    }
    page->url = url_from_output(arena, front->settings->base_path, page->output);
}

void front_apply(Arena *arena, const Settings *settings, Page *page, FrontNotes *notes) {
    Front front = {arena,
                   settings,
                   page,
                   notes,
                   {arena, .diagnostics = &notes->diagnostics},
                   .address_path = page->source->path};
    page->is_searchable = page->is_in_sitemap = true;
    read_map(&front, &page->head.keys, page->source->path);
    for (const Cascade *cascade = page->cascade; cascade; cascade = cascade->above)
        read_map(&front, cascade->keys, cascade->path);

    Str short_name = path_name(page->name);
    Date named;
    if (take_date(&short_name, settings->zone, &named) && !page->has_date) {
        page->date = named;
        page->has_date = true;
    }
    if (page->has_date)
        page->time = date_to_unix(&page->date) * 1000000 + page->date.microsecond;
    if (page->title.length == 0)
        page->title = page->head.heading.length ? page->head.heading : short_name;
    place_page(&front, short_name);
}

void front_notes_report(FrontNotes *notes, size_t count, Diagnostics *diagnostics) {
    const FrontNotes *first = NULL;
    size_t pages = 0;
    for (size_t i = 0; i < count; i++) {
        diagnostics_take_all(diagnostics, &notes[i].diagnostics);
        pages += notes[i].foreign_pages;
        if (notes[i].first_foreign && (!first || notes[i].first_foreign < first->first_foreign))
            first = &notes[i];
    }
    if (!first)
        return;
    KeyReader reader = {NULL, first->first_foreign_path, diagnostics};
    Diagnostic *warning = KEYS_REPORT(&reader, first->first_foreign_key, SEVERITY_WARNING,
                                      "`%.*s` has a value that Quoin cannot use, so it is ignored",
                                      STR_ARG(first->first_foreign_key->text));
    if (pages > 1)
        diagnostic_trail(warning, "and likewise in %zu other %s", pages - 1,
                         pages == 2 ? "page" : "pages");
}

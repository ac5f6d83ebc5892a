#include "site/content.h"

#include <stdatomic.h>

#include "base/path.h"
#include "base/unicode.h"
#include "site/front.h"
#include "site/keys.h"
#include "site/url.h"

enum {
    MOST_PAST_LIMITS = 8 /* reading such a file can be slow, and the cause is by then plain */
};

typedef struct Folder Folder;

/* A folder of the content with pages in or below it. */
struct Folder {
    Str path; /* from the content folder, in NFC */
    Folder *parent;
    bool is_section;
    Page **own;               /* for each language, its index page or NULL */
    const Cascade **cascades; /* for each language, what the pages below it inherit */
};

typedef struct {
    Site *site;
    const SiteOptions *options;
    Page *pages;
    Folder **folder_of; /* for each page */
    size_t count;
    Page **page_of; /* for each source, or NULL */
    Map folders;
    ARRAY(Folder *) ordered; /* each after its parent */
    FrontNotes *notes;       /* one a worker */
    atomic_uint past_limits;
} Content;

static Folder *folder_at(Content *content, Str path) {
    Folder *folder = map_get(&content->folders, path);
    if (folder)
        return folder;
    Site *site = content->site;
    folder = ARENA_NEW(site->arena, Folder);
    folder->path = path;
    folder->own = ARENA_ARRAY(site->arena, Page *, site->language_count);
    folder->cascades = ARENA_ARRAY(site->arena, const Cascade *, site->language_count);
    if (path.length) {
        folder->parent = folder_at(content, path_folder(path));
        folder->parent->is_section = true;
    } else {
        folder->is_section = true;
    }
    map_set(&content->folders, path, folder);
    ARRAY_PUSH_IN(site->arena, &content->ordered, folder);
    return folder;
}

/* Takes a language's code off the end of "post.fr". */
static Language *take_language(const Site *site, Str *name) {
    Str code = path_extension(*name);
    for (size_t i = 0; site->language_count > 1 && code.length && i < site->language_count; i++) {
        if (str_equal_ignoring_case(str_skip(code, 1), site->languages[i].settings->code)) {
            name->length -= code.length;
            return &site->languages[i];
        }
    }
    return &site->languages[0];
}

/* The lower, the better its claim to be its folder's page. */
enum {
    RANK_INDEX,
    RANK_SECTION_INDEX,
    RANK_README,
    RANK_ORDINARY
};

static int rank_of(const Page *page) {
    Str name = path_name(page->name);
    if (str_is(name, "index"))
        return RANK_INDEX;
    if (str_is(name, "_index"))
        return RANK_SECTION_INDEX;
    return str_is(name, "README") ? RANK_README : RANK_ORDINARY;
}

static void add_page(Content *content, Source *source, Str inside) {
    Site *site = content->site;
    Page *page = &content->pages[content->count];
    bool is_ascii = utf8_is_ascii(source->path);
    page->source = source;
    page->id = is_ascii ? source->id : hash_str(unicode_nfc(site->arena, source->path));
    page->name = is_ascii ? inside : unicode_nfc(site->arena, inside);
    page->name.length -= path_extension(page->name).length;
    page->language = take_language(site, &page->name);

    Str path = path_folder(page->name);
    Folder *folder = content->count ? content->folder_of[content->count - 1] : NULL;
    if (!folder || !str_equal(folder->path, path))
        folder = folder_at(content, path);
    content->folder_of[content->count++] = folder;
    content->page_of[source - site->sources.items] = page;

    Page **own = &folder->own[page->language->index];
    int rank = rank_of(page);
    folder->is_section |= *own || rank == RANK_ORDINARY || rank == RANK_SECTION_INDEX;
    if (rank < (*own ? rank_of(*own) : RANK_ORDINARY))
        *own = page;
}

static void sort_sources(Content *content, Diagnostics *diagnostics) {
    Site *site = content->site;
    for (size_t i = 0; i < site->sources.count; i++) {
        Source *source = &site->sources.items[i];
        Str inside;
        if (source->kind != SOURCE_FILE ||
            !layout_is_content(&site->settings.layout, source->path, &inside))
            continue;
        if (!layout_is_page(inside))
            ARRAY_PUSH(&site->attachments, (Attachment){source, inside});
        else if (utf8_valid_prefix(source->path) == source->path.length)
            add_page(content, source, inside);
        else
            diagnostic_place(
                diagnostics_add(diagnostics, SEVERITY_ERROR, "this file's name is not UTF-8"),
                source->path, 0, 0);
    }
}

static void load_source(void *context, size_t index, unsigned worker) {
    Content *content = context;
    Site *site = content->site;
    Source *source = &site->sources.items[index];
    Page *page = content->page_of[index];
    if (!page) {
        if (source->kind == SOURCE_FILE &&
            !source_restamp(source, site->root.folder, site->started))
            source->hash = 0;
        return;
    }
    if (content->past_limits >= MOST_PAST_LIMITS)
        return;
    HeadLoader loader = {site->root.folder, site->started, site->settings.encoding,
                         content->options->find_title};
    Diagnostics *list = &content->notes[worker].diagnostics;
    HeadResult result = head_load(&site->arenas[worker], &loader, source, &page->head, list);
    page->is_parsed = result == HEAD_PARSED;
    if (result == HEAD_FAILED) {
        page->is_left_out = true;
        content->past_limits += list->items[list->count - 1].is_limit;
    }
}

/* A language with no file for a section takes the cascade of the main language's. */
static void settle_folder(Content *content, Folder *folder) {
    Site *site = content->site;
    for (size_t i = 0; i < site->language_count; i++) {
        const Cascade *above = folder->parent ? folder->parent->cascades[i] : NULL;
        Page *own = folder->own[i], *giver = own ? own : folder->own[0];
        const Node *keys = giver ? keys_find(&giver->head.keys, STR("cascade")) : NULL;
        folder->cascades[i] = above;
        if (keys && keys->kind == NODE_MAP) {
            Cascade cascade = {keys, giver->source->path, above};
            folder->cascades[i] = arena_duplicate(site->arena, &cascade, sizeof cascade);
        }
        if (!own)
            continue;
        own->name = folder->path;
        own->cascade = above;
        if (folder->is_section) {
            own->kind = folder->parent ? PAGE_SECTION : PAGE_HOME;
            own->lists = ARENA_NEW(site->arena, PageLists);
            own->lists->paginate = -1;
        }
    }
}

static void interpret_page(void *context, size_t index, unsigned worker) {
    Content *content = context;
    Page *page = &content->pages[index];
    const Folder *folder = content->folder_of[index];
    if (page != folder->own[page->language->index])
        page->cascade = folder->cascades[page->language->index];
    if (!page->is_left_out)
        front_apply(&content->site->arenas[worker], &content->site->settings, page,
                    &content->notes[worker]);
}

static void leave_out_unpublished(Content *content, Page *page) {
    Site *site = content->site;
    int64_t due = page->time / 1000000;
    if (page->is_left_out)
        return;
    if (page->is_draft && !content->options->drafts) {
        site->drafts++;
        page->is_left_out = true;
    } else if (page->has_date && due > site->now && !content->options->future) {
        site->future++;
        site->next_due = site->next_due && site->next_due < due ? site->next_due : due;
        page->is_left_out = true;
    }
}

/* The section of a folder, which is made up if it has no published file. */
static Page *section_of(Content *content, Folder *folder, Language *language) {
    Site *site = content->site;
    Page **own = &folder->own[language->index];
    if (*own && !(*own)->is_left_out)
        return *own;
    Str output = path_join(site->arena, url_spelling(site->arena, folder->path), STR("index.html"));
    Page *section = site_add_list(site, language, folder->parent ? PAGE_SECTION : PAGE_HOME,
                                  folder->path, output);
    section->title = path_name(folder->path);
    if (folder->parent) {
        section->cascade = folder->parent->cascades[language->index];
        section->parent = section_of(content, folder->parent, language);
    }
    return *own = section;
}

static void publish(Content *content) {
    Site *site = content->site;
    for (size_t i = 0; i < content->count; i++)
        leave_out_unpublished(content, &content->pages[i]);
    for (size_t i = 0; i < content->count; i++) {
        Page *page = &content->pages[i];
        if (page->is_left_out)
            continue;
        Folder *folder = content->folder_of[i];
        if (page == folder->own[page->language->index])
            folder = folder->parent;
        if (folder)
            page->parent = section_of(content, folder, page->language);
        ARRAY_PUSH(&site->all, page);
    }
    for (size_t i = 0; i < site->language_count; i++) {
        Language *language = &site->languages[i];
        language->root = section_of(content, folder_at(content, STR("")), language);
        for (size_t j = 0; j < content->ordered.count; j++) {
            const Folder *folder = content->ordered.items[j];
            if (folder->own[i])
                id_map_add(&site->sections, site_section_id(language, folder->path),
                           folder->own[i]);
        }
    }
}

/* The files in the folder of a single page are that page's, and wait as long as it does. */
static bool is_unpublished(const Content *content, Str path) {
    const Folder *folder;
    while (!(folder = map_get(&content->folders, path)))
        path = path_folder(path);
    for (size_t i = 0; i < content->site->language_count; i++)
        if (folder->own[i] && !folder->own[i]->is_left_out)
            return false;
    return !folder->is_section;
}

static void place_attachments(Content *content) {
    Site *site = content->site;
    size_t kept = 0;
    for (size_t i = 0; i < site->attachments.count; i++) {
        Attachment file = site->attachments.items[i];
        Str folder = unicode_nfc(site->arena, path_folder(file.output));
        if (is_unpublished(content, folder))
            continue;
        file.output =
            path_join(site->arena, url_spelling(site->arena, folder), path_name(file.output));
        site->attachments.items[kept] = file;
        id_map_add(&site->attachment_ids, hash_str(unicode_nfc(site->arena, file.source->path)),
                   &site->attachments.items[kept++]);
    }
    site->attachments.count = kept;
}

bool content_load(Site *site, const SiteOptions *options, Diagnostics *diagnostics) {
    size_t most = site->sources.count;
    Content content = {site, options};
    for (size_t i = 0; i < most; i++)
        content.count += layout_is_page(site->sources.items[i].path);
    content.pages = ARENA_ARRAY(site->arena, Page, content.count);
    content.folder_of = ARENA_ARRAY(site->arena, Folder *, content.count);
    content.page_of = ARENA_ARRAY(site->arena, Page *, most);
    content.notes = ARENA_ARRAY(site->arena, FrontNotes, pool_size(site->pool));
    content.count = 0;
    sort_sources(&content, diagnostics);
    pool_run(site->pool, most, load_source, &content);

    bool goes_on = content.past_limits < MOST_PAST_LIMITS;
    if (goes_on) {
        for (size_t i = 0; i < content.ordered.count; i++)
            settle_folder(&content, content.ordered.items[i]);
        pool_run(site->pool, content.count, interpret_page, &content);
        publish(&content);
        place_attachments(&content);
    }
    front_notes_report(content.notes, pool_size(site->pool), diagnostics);
    map_finish(&content.folders);
    return goes_on;
}

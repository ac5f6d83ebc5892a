#include "site/site.h"

#include <errno.h>
#include <limits.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/path.h"
#include "data/decode.h"
#include "site/content.h"
#include "site/data_files.h"
#include "site/language.h"
#include "site/structure.h"
#include "site/url.h"

void site_init(Site *site, Pool *pool) {
    *site = (Site){.pool = pool, .root.folder = -1};
    site->arena = site->arenas = memory_zeroed(pool_size(pool), sizeof(Arena));
}

void site_finish(Site *site) {
    if (site->root.folder >= 0)
        close(site->root.folder);
    ARRAY_FINISH(&site->sources);
    ARRAY_FINISH(&site->watched);
    ARRAY_FINISH(&site->all);
    ARRAY_FINISH(&site->attachments);
    layer_files_finish(&site->templates);
    layer_files_finish(&site->statics);
    id_map_finish(&site->by_id);
    id_map_finish(&site->by_output);
    id_map_finish(&site->sections);
    id_map_finish(&site->attachment_ids);
    for (unsigned i = 0; i < pool_size(site->pool); i++)
        arena_finish(&site->arenas[i]);
    free(site->arenas);
}

bool site_read_text(const Site *site, Arena *arena, const Source *source, Str *out,
                    Diagnostic *error) {
    Str bytes = source->bytes;
    if (!bytes.data &&
        !file_read(arena, site->root.folder, source->path.data, LIMIT_SOURCE_SIZE, &bytes, NULL))
        return file_fail(error, "read", source->path);
    return decode_text(arena, source->path, bytes, site->settings.encoding, out, error);
}

static bool open_root(Site *site, const SiteOptions *options, Diagnostic *error) {
    char real[PATH_MAX], reason[128];
    site->root.folder = open(options->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (site->root.folder < 0 || !realpath(options->folder, real))
        return diagnostic_fail(error, "cannot open the site `%s`: %s", options->folder,
                               strerror_r(errno, reason, sizeof reason));
    site->root.real_path = arena_copy(site->arena, str_from(real));
    Str output = str_from(options->output);
    if (output.length && path_is_within(output, site->root.real_path)) {
        site->root.output = str_skip(output, site->root.real_path.length);
        str_take_prefix(&site->root.output, STR("/"));
    }
    return true;
}

static bool read_clock(Site *site, Diagnostic *error) {
    const int64_t last_second_of_9999 = 253402214399;
    site->now = site->started / 1000000000;
    Str epoch = str_trim(str_from(getenv("SOURCE_DATE_EPOCH")));
    if (epoch.length &&
        (!str_to_integer(epoch, &site->now) || site->now < 0 || site->now > last_second_of_9999))
        return diagnostic_fail(error, "SOURCE_DATE_EPOCH must be seconds since 1970, not `%.*s`",
                               STR_ARG(epoch));
    return true;
}

static bool exists(const Site *site, const char *path) {
    return faccessat(site->root.folder, path, F_OK, AT_SYMLINK_NOFOLLOW) == 0;
}

/* The file names its own encoding, so that is looked for in the bytes before they are decoded. */
static Str declared_encoding(Str bytes) {
    while (bytes.length) {
        Str line = str_take_until(&bytes, '\n');
        if (!str_equal_ignoring_case(str_take_until(&line, ':'), STR("encoding")))
            continue;
        Str name = str_trim(str_take_until(&line, '#'));
        if (name.length > 2 && (name.data[0] == '"' || name.data[0] == '\''))
            name = str_slice(name, 1, name.length - 1);
        return decode_knows_encoding(name) ? name : STR("");
    }
    return STR("");
}

static bool read_settings(Site *site, Diagnostics *diagnostics, Diagnostic *error) {
    const Str path = STR("site.yaml");
    if (!exists(site, path.data)) {
        if (!exists(site, "content"))
            site->settings.layout = (Layout){.is_bare = true};
        if (exists(site, "site.yml"))
            diagnostic_place(diagnostics_add(diagnostics, SEVERITY_WARNING,
                                             "settings are read from `site.yaml`, not this file"),
                             STR("site.yml"), 0, 0);
        return true;
    }
    Str real, bytes, text;
    if (scan_resolve(site->arena, &site->root, path, &real) != SOURCE_FILE) {
        diagnostic_set(error, "this link does not lead to a file inside the site");
        diagnostic_place(error, path, 0, 0);
        return false;
    }
    ARRAY_PUSH(&site->watched, path_folder(real));
    if (!file_read(site->arena, site->root.folder, path.data, LIMIT_SOURCE_SIZE, &bytes, NULL))
        return file_fail(error, "read", path);
    if (!decode_text(site->arena, path, bytes, declared_encoding(bytes), &text, error))
        return false;
    site->settings_text = text;
    return settings_read(site->arena, text, &site->settings, diagnostics);
}

bool site_open(Site *site, const SiteOptions *options, Diagnostics *diagnostics) {
    Diagnostic error = {0};
    Settings *settings = &site->settings;
    site->started = stamp_clock();
    *settings = settings_default(site->arena);
    bool done = open_root(site, options, &error) && read_clock(site, &error) &&
                read_settings(site, diagnostics, &error) &&
                (!options->base_url ||
                 settings_set_base_url(site->arena, settings, str_from(options->base_url), &error));
    if (error.message)
        diagnostics_take(diagnostics, &error);
    if (options->theme) {
        settings->theme = str_from(options->theme);
        settings->theme_node = NULL;
    }
    site->sources_key = hash_mix(hash_str(settings->encoding), settings->layout.is_bare);
    site->sources_key = hash_mix_str(site->sources_key, settings->layout.content);
    return done;
}

/* With no theme named, a site is a blog if most of its pages have dates. */
static Str choose_theme(const Site *site) {
    if (site->settings.theme.length)
        return site->settings.theme;
    size_t pages = 0, dated = 0;
    for (size_t i = 0; i < site->all.count; i++) {
        pages += site->all.items[i]->kind == PAGE_ORDINARY;
        dated += site->all.items[i]->kind == PAGE_ORDINARY && site->all.items[i]->has_date;
    }
    return dated * 2 > pages ? STR("blog") : STR("docs");
}

bool site_load(Site *site, const SiteOptions *options, Diagnostics *diagnostics) {
    if (options->known_key != site->sources_key)
        site->sources.count = 0;
    Scan scan = {&site->root, &site->settings.layout, options->changed, site->pool, site->arenas};
    scan_sources(&scan, &site->sources, &site->watched, diagnostics);
    languages_create(site);
    if (!content_load(site, options, diagnostics))
        return false;

    site->settings.theme = choose_theme(site);
    if (!theme_load_chain(site, site->settings.theme, diagnostics))
        return false;
    for (size_t i = site->layers.count; i-- > 0;)
        if (site->layers.items[i].paginate >= 0)
            site->paginate = site->layers.items[i].paginate;
    layer_files_collect(site->arena, &site->layers, STR("templates/"), &site->templates);
    layer_files_collect(site->arena, &site->layers, STR("static/"), &site->statics);
    data_files_load(site, diagnostics);
    languages_complete(site, diagnostics);
    structure_build(site);
    return true;
}

Page *site_add_list(Site *site, Language *language, PageKind kind, Str name, Str output) {
    Page *page = ARENA_NEW(site->arena, Page);
    page->id = hash_mix(site_section_id(language, name), kind);
    page->kind = kind;
    page->language = language;
    page->name = name;
    page->head.keys.kind = NODE_MAP;
    page->lists = ARENA_NEW(site->arena, PageLists);
    page->lists->paginate = -1;
    page->is_in_sitemap = kind != PAGE_NOT_FOUND;
    page->output = path_join(site->arena, language->folder, output);
    page->url = url_from_output(site->arena, site->settings.base_path, page->output);
    ARRAY_PUSH(&site->all, page);
    return page;
}

Page *site_find_page(const Site *site, const Language *language, Str path) {
    Page *page = id_map_get(&site->by_id, hash_str(path));
    Str folder = STR("");
    if (page || (!str_equal(path, site->settings.layout.content) &&
                 !layout_is_content(&site->settings.layout, path, &folder)))
        return page;
    page = id_map_get(&site->sections, site_section_id(language, folder));
    if (!page || page->is_left_out)
        page = id_map_get(&site->sections, site_section_id(&site->languages[0], folder));
    return page && !page->is_left_out ? page : NULL;
}

/* `quoin new`: a draft with its title and date filled in. */
#include <unicase.h>

#include "base/path.h"
#include "base/unicode.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/open_site.h"
#include "cli/scaffold.h"

enum {
    DATE_LENGTH = sizeof "2024-03-05" - 1
};

/* The current folder if it is a site, or else the nearest above it that has settings. A folder with
 * none above it is itself the content. `inside` is the way back down. */
static Str find_site(Arena *arena, Str *inside) {
    char *real = realpath(".", NULL);
    Str here = arena_copy(arena, str_from(real)), up = STR(".");
    free(real);
    *inside = STR("");
    if (scaffold_exists(STR("content")))
        return up;
    for (Str folder = here; folder.length; folder = path_folder(folder)) {
        if (scaffold_exists(path_join(arena, folder, STR("site.yaml")))) {
            *inside = str_skip(here, folder.length + (folder.length < here.length));
            return up;
        }
        up = scaffold_path(arena, up.data, STR(".."));
    }
    return STR(".");
}

/* The page's path from the site. What was typed starts from the current folder if that leads into
 * the content, and otherwise from the content folder. */
static bool place_page(const Site *site, Str inside, Str typed, Str *out, Diagnostic *error) {
    Arena *arena = site->arena;
    Str content = site->settings.layout.content, name = typed;
    if (str_ends_with(name, STR("/")))
        name = ARENA_CONCAT(arena, name, STR("index"));
    if (!layout_is_page(name))
        name = ARENA_CONCAT(arena, name, STR(".md"));

    bool is_absolute = str_starts_with(name, STR("/"));
    if (is_absolute && path_is_within(name, site->root.real_path)) {
        name = str_skip(name, site->root.real_path.length);
        is_absolute = false;
        inside = STR("");
    }
    if (!is_absolute && path_normalise(arena, path_join(arena, inside, name), out) &&
        path_is_within(*out, content))
        return true;
    if (is_absolute || !path_normalise(arena, name, &name))
        return diagnostic_fail(error, "`%.*s` is outside the site's content", STR_ARG(typed));
    *out = path_join(arena, content, name);
    return true;
}

static bool check_is_built(const Site *site, Str path, Diagnostic *error) {
    const Layout *layout = &site->settings.layout;
    for (Str part = path; part.length; part = path_folder(part))
        if (!layout_wants(layout, part) || layout_is_reserved(layout, part))
            return diagnostic_fail(error, "builds take no pages from `%.*s`", STR_ARG(part));
    return true;
}

/* The file's name without its language; for an index, the name of its folder. */
static Str page_name(const Settings *settings, Str path) {
    Str name = path_stem(path), suffix = path_extension(name);
    for (size_t i = 0; suffix.length && i < settings->languages.count; i++)
        if (str_equal_ignoring_case(str_skip(suffix, 1), settings->languages.items[i].code))
            name = path_stem(path_stem(path));
    if (!str_is(name, "index") && !str_is(name, "_index") && !str_is(name, "README"))
        return name;
    Str folder = path_folder(path);
    return str_equal(folder, settings->layout.content) ? STR("Home") : path_name(folder);
}

/* Hyphens and underscores stand for spaces, in a name that has none of its own. */
static Str title_from_name(Arena *arena, Str name) {
    bool has_spaces = str_find_byte(name, ' ') != STR_NOT_FOUND;
    Buffer words = {0};
    for (size_t at = 0; at < name.length;) {
        bool is_first = at == 0;
        uint32_t c = utf8_next(name, &at);
        if ((c == '-' || c == '_') && !has_spaces)
            c = ' ';
        utf8_append(&words, is_first ? uc_totitle(c) : c);
    }
    Str title = arena_copy(arena, str_trim(buffer_str(&words)));
    buffer_finish(&words);
    return title.length ? unicode_nfc(arena, title) : name;
}

/* In double quotes, with escapes for all that YAML cannot hold or takes for the end of a line. */
static void append_yaml_text(Buffer *out, Str text) {
    buffer_append_byte(out, '"');
    for (size_t at = 0; at < text.length;) {
        uint32_t c = utf8_next(text, &at);
        if (c == '"' || c == '\\')
            buffer_format(out, "\\%c", (char)c);
        else if (c < ' ' || (c >= 0x7F && c < 0xA0) || c == 0x2028 || c == 0x2029 || c == 0xFEFF ||
                 c == 0xFFFE || c == 0xFFFF)
            buffer_format(out, "\\u%04X", c);
        else
            utf8_append(out, c);
    }
    buffer_append_byte(out, '"');
}

static void append_front_matter(Buffer *out, const Site *site, Str path, const char *title) {
    Str name = page_name(&site->settings, path);
    Date date = date_from_unix(site->now, site->settings.zone);
    bool name_has_date =
        name.length >= DATE_LENGTH &&
        (name.length == DATE_LENGTH || ascii_is_one_of(name.data[DATE_LENGTH], "-_ ")) &&
        date_parse_iso(str_slice(name, 0, DATE_LENGTH), NULL, &date);
    if (!name_has_date)
        name = title_from_name(site->arena, name);
    else if (name.length > DATE_LENGTH + 1)
        name = title_from_name(site->arena, str_skip(name, DATE_LENGTH + 1));

    buffer_append(out, STR("---\ntitle: "));
    append_yaml_text(out, title ? str_from(title) : name);
    buffer_append(out, STR("\ndate: "));
    date_format(out, &date, name_has_date ? STR("%Y-%m-%d") : STR("%Y-%m-%dT%H:%M:%S%:z"), STR(""));
    buffer_append(out, STR("\ndraft: true\n---\n\n"));
}

static bool check_text(const char *what, const char *text, Diagnostic *error) {
    return utf8_valid_prefix(str_from(text)) == str_from(text).length ||
           diagnostic_fail(error, "%s is not valid UTF-8", what);
}

/* `made` is the new file's path from the current folder. */
static bool make_page(const OpenSite *open, const CommandLine *arguments, Str inside, Buffer *made,
                      Diagnostic *error) {
    const Site *site = &open->site;
    const char *title = arguments_value(arguments, "title");
    Str path;
    if (!check_text("the path", arguments->operand, error) ||
        !check_text("the title", title, error) ||
        !place_page(site, inside, str_from(arguments->operand), &path, error) ||
        !check_is_built(site, path, error))
        return false;

    Buffer text = {0};
    append_front_matter(&text, site, path, title);
    path = inside.length && path_is_within(path, inside)
               ? str_skip(path, inside.length + 1)
               : scaffold_path(site->arena, open->options.folder, path);
    bool done = scaffold_create(path, buffer_str(&text), error);
    buffer_format(made, "%.*s\n", STR_ARG(path));
    buffer_finish(&text);
    return done;
}

static Status run(const CommandLine *arguments) {
    Arena arena = {0};
    Buffer made = {0};
    Diagnostic error = {0};
    OpenSite open;
    Str inside, folder = find_site(&arena, &inside);
    Status status = STATUS_DONE;
    if (open_site_init(&open, folder.data))
        status = make_page(&open, arguments, inside, &made, &error)
                     ? console_result(buffer_str(&made))
                     : console_fail(&error);
    if (open_site_finish(&open) != STATUS_DONE)
        status = STATUS_FAILED;
    buffer_finish(&made);
    arena_finish(&arena);
    return status;
}

static const Flag FLAGS[] = {
    {"title", 0, "Use this title (default: from the file's name)", {"TEXT"}},
    {0},
};

const Command new_command = {
    .name = "new",
    .summary = "Make a draft page with its title and date filled in",
    .description = "Run it anywhere in a site. PATH starts from `content/`, or from the current "
                   "folder if that leads into it. `.md` is added, or `index.md` after a slash. "
                   "It prints the file's path, and never overwrites one.\n"
                   "The date is now, in the site's time zone, unless the name starts with one. To "
                   "publish the page, remove `draft: true`.",
    .examples = "quoin new posts/first-snow\n"
                "$EDITOR \"$(quoin new guide/faq --title 'Questions & answers')\"\n",
    .operand = {"PATH", OFFER_FILES},
    .needs_operand = true,
    .flags = FLAGS,
    .run = run,
};

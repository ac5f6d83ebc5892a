/* `quoin theme list`, `eject` and `add`. */
#include <dirent.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/path.h"
#include "base/suggest.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/open_site.h"
#include "cli/scaffold.h"
#include "data/decode.h"
#include "git/clone.h"
#include "site/builtin.h"
#include "site/keys.h"

/* The name of the built-in theme whose `theme.yaml` this is, or nothing. */
static Str builtin_theme_of(const EmbeddedFile *file) {
    Str rest = file->path, name = str_take_until(&rest, '/');
    return str_is(rest, "theme.yaml") && !str_is(name, "core") ? name : STR("");
}

/* ---- list ---- */

/* The first line of `description`. What is wrong with the file is left for a build to say. */
static Str read_description(Arena *arena, Str bytes) {
    Diagnostics ignored = {0};
    Diagnostic error = {0};
    KeyReader reader = {arena, STR("theme.yaml"), &ignored};
    const Node *node = NULL;
    Node file;
    if (decode_text(arena, reader.path, bytes, STR(""), &bytes, &error) &&
        keys_read_file(&reader, bytes, &file))
        node = keys_find(&file, STR("description"));
    diagnostics_finish(&ignored);
    diagnostic_finish(&error);
    Str text = node && node_is_scalar(node) ? node->text : STR("");
    return str_take_until(&text, '\n');
}

static void append_row(Buffer *out, Str name, const char *place, Str description, bool is_used) {
    size_t start = out->length;
    buffer_format(out, "%c %-14.*s %-9s %.*s", is_used ? '*' : ' ', STR_ARG(name), place,
                  STR_ARG(description));
    out->length = str_trim_end(buffer_str(out)).length;
    for (size_t i = start; i < out->length; i++)
        if ((unsigned char)out->data[i] < ' ')
            out->data[i] = '?';
    buffer_append_byte(out, '\n');
}

static int compare_entries(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* Says whether one of them is the theme in use. */
static bool list_own_themes(Buffer *out, const Site *site) {
    struct dirent **entries = NULL;
    bool has_used = false;
    int count = scandirat(site->root.folder, "themes", &entries, NULL, compare_entries);
    for (int i = 0; i < count; i++) {
        Str name = str_from(entries[i]->d_name), bytes = {0}, real;
        Str folder = arena_format(site->arena, "themes/%s/", name.data);
        Str file = path_join(site->arena, folder, STR("theme.yaml"));
        if (!layout_is_scratch(name) && faccessat(site->root.folder, folder.data, F_OK, 0) == 0) {
            if (scan_resolve(site->arena, &site->root, file, &real) == SOURCE_FILE)
                file_read(site->arena, site->root.folder, file.data, LIMIT_SOURCE_SIZE, &bytes,
                          NULL);
            bool is_used = str_equal(name, site->settings.theme);
            append_row(out, name, "themes/", read_description(site->arena, bytes), is_used);
            has_used |= is_used;
        }
        free(entries[i]);
    }
    free(entries);
    return has_used;
}

static Status run_list(const CommandLine *arguments) {
    OpenSite open;
    Buffer text = {0};
    if (open_site_init(&open, arguments->operand)) {
        const Site *site = &open.site;
        bool uses_own = !site->settings.layout.is_bare && list_own_themes(&text, site);
        for (size_t i = 0; i < builtin_themes.count; i++) {
            const EmbeddedFile *file = &builtin_themes.files[i];
            Str name = builtin_theme_of(file);
            if (name.length)
                append_row(&text, name, "built-in", read_description(site->arena, file->bytes),
                           !uses_own && str_equal(name, site->settings.theme));
        }
    }
    Status status = open_site_finish(&open);
    if (status == STATUS_DONE)
        status = console_result(buffer_str(&text));
    buffer_finish(&text);
    return status;
}

/* ---- eject and add ---- */

/* Fills `folder`, which does not exist. */
typedef bool ThemeFetcher(Arena *arena, Str source, Str folder, Diagnostic *error);

static bool copy_builtin(Arena *arena, Str name, Str folder, Diagnostic *error) {
    for (size_t i = 0; i < builtin_themes.count; i++) {
        Str path = builtin_themes.files[i].path;
        if (str_equal(str_take_until(&path, '/'), name) && !path_is_within(path, STR("starter")) &&
            !scaffold_create(path_join(arena, folder, path), builtin_themes.files[i].bytes, error))
            return false;
    }
    return true;
}

static bool clone_theme(Arena *arena, Str url, Str folder, Diagnostic *error) {
    if (!git_clone_into(url.data, folder.data, error))
        return false;
    if (scaffold_exists(path_join(arena, folder, STR("theme.yaml"))) ||
        scaffold_exists(path_join(arena, folder, STR("templates"))))
        return true;
    return diagnostic_fail(error, "`%s` is not a theme: it has no `theme.yaml` and no `templates`",
                           url.data);
}

static void say_how_to_use(Arena *arena, Str name, bool is_ejected) {
    console_say("The theme is now in themes/%.*s.", STR_ARG(name));
    if (!scaffold_exists(STR("site.yaml")) && !scaffold_exists(STR("content")))
        console_say("This folder has no site.yaml. To use the theme, make one that says:\n"
                    "  content: .\n  theme: %.*s",
                    STR_ARG(name));
    else if (is_ejected)
        console_say("It takes the place of the built-in one.");
    else
        console_say("To use it, set `theme: %.*s` in site.yaml. To try it first, run:\n"
                    "  quoin serve --theme %s",
                    STR_ARG(name), scaffold_shell_word(arena, name).data);
}

/* Makes themes/NAME whole, or not at all. */
static Status install(Str name, Str source, ThemeFetcher *fetch) {
    Arena arena = {0};
    Diagnostic error = {0};
    Str folder = path_join(&arena, STR("themes"), name);
    bool had_themes = scaffold_exists(STR("themes"));
    if (scaffold_exists(folder)) {
        diagnostic_set(&error, "`%s` already exists, and was left as it is", folder.data);
        diagnostic_hint(&error, "move it away, or choose another name with `--name`");
    } else if (fetch(&arena, source, folder, &error)) {
        say_how_to_use(&arena, name, str_equal(name, source) && fetch == copy_builtin);
    } else {
        scaffold_remove(folder.data);
        if (!had_themes)
            rmdir("themes");
    }
    arena_finish(&arena);
    return error.message ? console_fail(&error) : STATUS_DONE;
}

static bool choose_name(const CommandLine *arguments, Str *name, Diagnostic *error) {
    if (arguments_has(arguments, "name"))
        *name = str_from(arguments_value(arguments, "name"));
    if (name->length && !layout_is_scratch(*name) && !str_contains(*name, STR("/")) &&
        !str_is(*name, "none") && !str_is(*name, "core"))
        return true;
    diagnostic_set(error, "a theme cannot be named `%.*s`", STR_ARG(*name));
    diagnostic_hint(error, "choose another name with `--name`");
    return false;
}

static Status run_eject(const CommandLine *arguments) {
    Str builtin = str_from(arguments->operand), name = builtin;
    Suggestion suggestion = {.word = builtin};
    Diagnostic error = {0};
    for (size_t i = 0; i < builtin_themes.count; i++) {
        Str candidate = builtin_theme_of(&builtin_themes.files[i]);
        if (str_equal(candidate, builtin))
            return choose_name(arguments, &name, &error) ? install(name, builtin, copy_builtin)
                                                         : arguments_refuse(arguments, &error);
        suggestion_offer(&suggestion, candidate);
    }
    diagnostic_set(&error, "there is no built-in theme `%s`", arguments->operand);
    diagnostic_hint(&error, "`quoin theme list` shows them");
    diagnostic_suggest(&error, suggestion.best);
    return console_fail(&error);
}

/* As git names a clone: "paper" for "host:paper.git", "/x/paper/" and "/x/paper/.git". */
static Str name_from_url(Str url) {
    while (str_take_suffix(&url, STR("/")) || str_take_suffix(&url, STR(".git")))
        continue;
    Str name = path_name(url);
    size_t colon = str_find_last_byte(name, ':');
    return colon == STR_NOT_FOUND ? name : str_skip(name, colon + 1);
}

static Status run_add(const CommandLine *arguments) {
    Str url = str_from(arguments->operand), name = name_from_url(url);
    Diagnostic error = {0};
    return choose_name(arguments, &name, &error) ? install(name, url, clone_theme)
                                                 : arguments_refuse(arguments, &error);
}

static const Flag NAME_FLAGS[] = {
    {"name", 0, "Give the theme's folder this name", {"NAME"}},
    {0},
};

const Command theme_list_command = {
    .name = "theme list",
    .summary = "List the site's themes and the built-in ones",
    .description = "A star marks the one that `site.yaml` names.",
    .operand = {"DIR", OFFER_FOLDERS},
    .run = run_list,
};

const Command theme_eject_command = {
    .name = "theme eject",
    .summary = "Copy a built-in theme into themes/, to edit it",
    .description = "Run it in the site's folder. The copy takes the place of the built-in theme of "
                   "its name. `blog` and `docs` extend `base`, which can be ejected too.\n"
                   "To change only a part, put a template of the same name in `templates/` "
                   "instead.",
    .examples = "quoin theme eject blog\n",
    .operand = {"NAME", OFFER_WORDS, "base blog docs"},
    .needs_operand = true,
    .flags = NAME_FLAGS,
    .run = run_eject,
};

const Command theme_add_command = {
    .name = "theme add",
    .summary = "Clone a theme into themes/",
    .description = "Run it in the site's folder. The theme is named after its repository, which "
                   "may be a local one. The settings stay as they are.",
    .examples = "quoin theme add https://example.org/themes/paper.git\n",
    .operand = {"GIT_URL", OFFER_FOLDERS},
    .needs_operand = true,
    .flags = NAME_FLAGS,
    .run = run_add,
};

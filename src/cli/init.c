/* `quoin init`: copies a built-in theme's starter site. */
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/scaffold.h"
#include "site/builtin.h"

static bool has_starter(Str prefix) {
    for (size_t i = 0; i < builtin_themes.count; i++)
        if (str_starts_with(builtin_themes.files[i].path, prefix))
            return true;
    return false;
}

static bool copy_starter(Arena *arena, Str prefix, const char *folder, Diagnostic *error) {
    Str settings = scaffold_path(arena, folder, STR("site.yaml"));
    if (scaffold_exists(settings)) {
        diagnostic_set(error, "there is a site here already, so nothing was written");
        diagnostic_place(error, settings, 0, 0);
        return false;
    }
    for (size_t i = 0; i < builtin_themes.count; i++) {
        Str name = builtin_themes.files[i].path;
        if (!str_take_prefix(&name, prefix))
            continue;
        Str path = scaffold_path(arena, folder, name);
        if (scaffold_exists(path))
            console_say("Kept %s as it was.", path.data);
        else if (!scaffold_create(path, builtin_themes.files[i].bytes, error))
            return false;
    }
    return true;
}

static Status run(const CommandLine *arguments) {
    const char *folder = arguments->operand, *theme = arguments_value(arguments, "theme");
    Arena arena = {0};
    Diagnostic error = {0};
    Status status = STATUS_DONE;
    Str prefix = arena_format(&arena, "%s/starter/", theme ? theme : "blog");
    if (!has_starter(prefix)) {
        diagnostic_set(&error, "`--theme` takes `blog` or `docs`, not `%s`", theme);
        status = arguments_refuse(arguments, &error);
    } else if (!copy_starter(&arena, prefix, folder, &error)) {
        status = console_fail(&error);
    } else {
        console_say("Made a site in %s. To see it, run:\n  quoin serve %s --open", folder,
                    scaffold_shell_word(&arena, str_from(folder)).data);
    }
    arena_finish(&arena);
    return status;
}

static const Flag FLAGS[] = {
    {"theme", 0, "Start with blog or docs (default: blog)", {"NAME", OFFER_WORDS, "blog docs"}},
    {0},
};

const Command init_command = {
    .name = "init",
    .summary = "Make a small working site",
    .description = "Makes DIR if need be, and puts settings and a few pages in it. It overwrites "
                   "nothing, and refuses a folder that has a `site.yaml`.",
    .examples = "quoin init my-blog\n"
                "quoin init manual --theme docs\n",
    .operand = {"DIR", OFFER_FOLDERS},
    .needs_operand = true,
    .flags = FLAGS,
    .run = run,
};

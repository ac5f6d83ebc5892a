/* `quoin messages`: the texts of a site's templates, for translators. */
#include "base/path.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/open_site.h"
#include "cli/pot.h"
#include "cli/scaffold.h"
#include "render/templates.h"

static void gather(OpenSite *open, Pot *pot) {
    RenderTools tools;
    Renderer renderer;
    TraceStore traces = {0};
    render_tools_init(&tools);
    renderer_init(&renderer, &open->site, &tools, &(RenderOptions){0}, &traces, &open->diagnostics);
    for (size_t i = 0; i < open->site.templates.all.count; i++) {
        const LayerFile *file = open->site.templates.all.items[i];
        const Template *template;
        Diagnostic error = {0};
        if (!templates_compile(&renderer, file, &template, &error)) {
            diagnostics_take(&open->diagnostics, &error);
            continue;
        }
        size_t count;
        const TemplateMessage *messages = template_messages(template, &count);
        for (size_t j = 0; j < count; j++)
            pot_add(pot, file->source->path, &messages[j]);
    }
    renderer_finish(&renderer);
    render_tools_finish(&tools);
}

static Status write_pot(const OpenSite *open, const Pot *pot, const char *output) {
    Str path =
        output ? str_from(output)
               : scaffold_path(open->site.arena, open->options.folder, STR("i18n/messages.pot"));
    Buffer text = {0};
    Diagnostic error = {0};
    Status status = STATUS_DONE;
    pot_write(&text, pot, open->site.settings.shared.title);
    if (str_is(path, "-")) {
        status = console_result(buffer_str(&text));
    } else if (file_make_folders(AT_FDCWD, path_folder(path)) &&
               file_replace(AT_FDCWD, path.data, buffer_str(&text))) {
        console_say("Wrote %zu text%s to %s.", pot->entries.count,
                    pot->entries.count == 1 ? "" : "s", path.data);
    } else {
        file_fail(&error, "write", path);
        status = console_fail(&error);
    }
    buffer_finish(&text);
    return status;
}

static Status run(const CommandLine *arguments) {
    OpenSite open;
    Pot pot = {0};
    Status status = STATUS_FAILED;
    if (open_site_init(&open, arguments->operand) &&
        site_load(&open.site, &open.options, &open.diagnostics)) {
        gather(&open, &pot);
        if (diagnostics_count(&open.diagnostics, SEVERITY_ERROR) == 0)
            status = write_pot(&open, &pot, arguments_value(arguments, "output"));
    }
    pot_finish(&pot);
    open_site_finish(&open);
    return status;
}

static const Flag FLAGS[] = {
    {"output", 'o', "Write this file, or for - standard output", {"FILE", OFFER_FILES}},
    {0},
};

const Command messages_command = {
    .name = "messages",
    .summary = "Write the templates' texts as a .pot file",
    .description = "Gathers the `trans` tags and gettext calls in the templates of the site and of "
                   "its themes into `i18n/messages.pot`. To translate them, save a copy as "
                   "`i18n/LANGUAGE.po` and fill it in.",
    .examples = "quoin messages\n"
                "msgmerge --update i18n/fr.po i18n/messages.pot\n",
    .operand = {"DIR", OFFER_FOLDERS},
    .flags = FLAGS,
    .run = run,
};

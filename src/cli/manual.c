/* `quoin manual`: the manual page, in roff, made from the tables. */
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/help.h"

static const char OPENING[] =
    ".TH QUOIN 1 \"\" \"Quoin " QUOIN_VERSION "\" \"User Commands\"\n"
    ".SH NAME\nquoin \\- " HELP_TAGLINE "\n"
    ".SH SYNOPSIS\n.B quoin\n.I COMMAND\n.RI [ FLAGS ]\n.br\n"
    ".B quoin\n.BR \\-\\-help \" | \" \\-\\-version\n"
    ".SH DESCRIPTION\n"
    "Quoin builds a blog or a documentation site from Markdown files with YAML front matter.\n"
    "A rebuild redoes only what a change can affect, and equals a clean build byte for byte.\n"
    ".PP\nResults go to standard output, and messages to standard error.\n"
    ".SH COMMANDS\n";

typedef struct {
    const char *term, *meaning;
} Definition;

static const Definition STATUSES[] = {
    {"0", "Done."},
    {"1", "The input has errors, or a file could not be read or written."},
    {"2", "Wrong usage."},
    {0},
};

static const Definition VARIABLES[] = {
    {"NO_COLOR", "If not empty, messages have no colour."},
    {"SOURCE_DATE_EPOCH", "The time to take as now, in seconds since 1970."},
    {0},
};

static const Definition FILES[] = {
    {"site.yaml", "The settings."},
    {"content/", "The pages. A folder with neither this nor `site.yaml` is itself the content."},
    {"templates/, static/, data/, i18n/", "Templates, files to copy, data and translations."},
    {"themes/NAME/", "Themes, which win over the built-in ones."},
    {"public/", "The output."},
    {".quoin/", "What makes the next build short. It is safe to delete."},
    {0},
};

/* Appends a line of text, with what is in `backticks` in bold. */
static void append_line(Buffer *out, Str text) {
    bool bold = false;
    if (str_starts_with(text, STR(".")) || str_starts_with(text, STR("'")))
        buffer_append(out, STR("\\&"));
    for (size_t i = 0; i < text.length; i++) {
        switch (text.data[i]) {
        case '`':
            bold = !bold;
            buffer_append(out, bold ? STR("\\fB") : STR("\\fR"));
            break;
        case '-': buffer_append(out, STR("\\-")); break;
        case '\\': buffer_append(out, STR("\\e")); break;
        case '\'': buffer_append(out, STR("\\(aq")); break;
        default: buffer_append_byte(out, text.data[i]);
        }
    }
    buffer_append_byte(out, '\n');
}

static void append_flag(Buffer *out, Arena *arena, const Flag *flag) {
    Str letter = flag->letter ? arena_format(arena, "`-%c`, ", flag->letter) : STR("");
    Str value = flag->value.name ? arena_format(arena, " %s", flag->value.name) : STR("");
    buffer_append(out, STR(".TP\n"));
    append_line(out,
                arena_format(arena, "%.*s`--%s`%.*s", STR_ARG(letter), flag->name, STR_ARG(value)));
    append_line(out, arena_format(arena, "%s.", flag->help));
}

static void append_command(Buffer *out, Arena *arena, const Command *command) {
    buffer_append(out, STR(".SS "));
    help_usage(out, command);
    buffer_append_byte(out, '\n');
    append_line(out, arena_format(arena, "%s.", command->summary));
    for (Str rest = str_from(command->description); rest.length;) {
        buffer_append(out, STR(".PP\n"));
        append_line(out, str_take_until(&rest, '\n'));
    }
    /* The last flag is --help, which the synopsis covers. */
    for (size_t i = 0; command_flag_at(command, i + 1); i++)
        append_flag(out, arena, command_flag_at(command, i));
    if (!command->examples)
        return;
    buffer_append(out, STR(".PP\nFor example:\n.IP\n.EX\n"));
    for (Str rest = str_from(command->examples); rest.length;)
        append_line(out, str_take_until(&rest, '\n'));
    buffer_append(out, STR(".EE\n"));
}

static void append_definitions(Buffer *out, const char *heading, const Definition *list) {
    buffer_format(out, ".SH %s\n", heading);
    for (; list->term; list++) {
        buffer_format(out, ".TP\n.B %s\n", list->term);
        append_line(out, str_from(list->meaning));
    }
}

static Status run(const CommandLine *arguments) {
    (void)arguments;
    Arena arena = {0};
    Buffer page = {0};
    buffer_append(&page, str_from(OPENING));
    for (size_t i = 0; command_at(i); i++)
        append_command(&page, &arena, command_at(i));
    append_definitions(&page, "EXIT STATUS", STATUSES);
    append_definitions(&page, "ENVIRONMENT", VARIABLES);
    append_definitions(&page, "FILES", FILES);
    Status status = console_result(buffer_str(&page));
    buffer_finish(&page);
    arena_finish(&arena);
    return status;
}

const Command manual_command = {
    .name = "manual",
    .summary = "Print the manual page",
    .description = "The page is in roff. Installing Quoin puts it where `man quoin` finds it.",
    .examples = "quoin manual | man -l -\n",
    .run = run,
};

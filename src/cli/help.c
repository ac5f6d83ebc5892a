#include "cli/help.h"

enum {
    HELP_WIDTH = 80,
    HELP_COLUMN = 26, /* where the text beside a command or flag starts */
};

static size_t current_column(const Buffer *out) {
    size_t newline = str_find_last_byte(buffer_str(out), '\n');
    return newline == STR_NOT_FOUND ? out->length : out->length - newline - 1;
}

/* Continues the current line, and starts further ones at `indent`. */
static void append_wrapped(Buffer *out, Str text, size_t indent) {
    for (bool first = true; text.length; first = false) {
        Str word = str_take_until(&text, ' ');
        if (!first && current_column(out) + 1 + word.length > HELP_WIDTH) {
            buffer_append_byte(out, '\n');
            buffer_append_repeated(out, ' ', indent);
        } else if (!first) {
            buffer_append_byte(out, ' ');
        }
        buffer_append(out, word);
    }
    buffer_append_byte(out, '\n');
}

static void append_beside(Buffer *out, const char *text) {
    size_t column = current_column(out);
    buffer_append_repeated(out, ' ', column + 2 < HELP_COLUMN ? HELP_COLUMN - column : 2);
    append_wrapped(out, str_from(text), HELP_COLUMN);
}

static void append_name_and_operand(Buffer *out, const Command *command) {
    buffer_append(out, str_from(command->name));
    if (command->operand.name)
        buffer_format(out, command->needs_operand ? " %s" : " [%s]", command->operand.name);
}

static void append_flag(Buffer *out, const Flag *flag) {
    if (flag->letter)
        buffer_format(out, "  -%c, --%s", flag->letter, flag->name);
    else
        buffer_format(out, "      --%s", flag->name);
    if (flag->value.name)
        buffer_format(out, " %s", flag->value.name);
    append_beside(out, flag->help);
}

void help_usage(Buffer *out, const Command *command) {
    buffer_append(out, STR("quoin "));
    append_name_and_operand(out, command);
    if (command->flags || command->shared_flags)
        buffer_append(out, STR(" [FLAGS]"));
}

void help_overview(Buffer *out, Str group) {
    if (group.length)
        buffer_format(out, "Usage: quoin %.*s COMMAND\n", STR_ARG(group));
    else
        buffer_append(out, STR("Quoin: " HELP_TAGLINE ".\n\nUsage: quoin COMMAND [FLAGS]\n"));
    buffer_append(out, STR("\nCommands:\n"));
    const Command *command;
    for (size_t i = 0; (command = command_at(i)); i++) {
        if (group.length && !str_equal(group, command_first_word(command)))
            continue;
        buffer_append(out, STR("  "));
        append_name_and_operand(out, command);
        append_beside(out, command->summary);
    }
    if (group.length)
        return;
    buffer_append(out, STR("\nFlags:\n"));
    append_flag(out, &(Flag){"help", 'h', "Show this help, or after a command its own"});
    append_flag(out, &(Flag){"version", 'V', "Show the version"});
    buffer_append(out, STR("\nTo start:\n  quoin init my-site\n  quoin serve my-site --open\n"));
}

void help_describe(Buffer *out, const Command *command) {
    buffer_format(out, "%s.\n\nUsage: ", command->summary);
    help_usage(out, command);
    buffer_append_byte(out, '\n');
    for (Str rest = str_from(command->description); rest.length;) {
        buffer_append_byte(out, '\n');
        append_wrapped(out, str_take_until(&rest, '\n'), 0);
    }
    buffer_append(out, STR("\nFlags:\n"));
    const Flag *flag;
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++)
        append_flag(out, flag);
    if (command->examples)
        buffer_append(out, STR("\nExamples:\n"));
    for (Str rest = str_from(command->examples); rest.length;) {
        Str line = str_take_until(&rest, '\n');
        buffer_format(out, "  %.*s\n", STR_ARG(line));
    }
}

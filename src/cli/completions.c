/* `quoin completions`: scripts for bash, zsh and fish, made from the tables. Each script takes the
 * first word or two as the command, and then offers that command's flags and operand. */
#include "cli/arguments.h"
#include "cli/console.h"

/* Whether this is the first command with its first word. */
static bool opens_group(size_t index) {
    return index == 0 || !str_equal(command_first_word(command_at(index - 1)),
                                    command_first_word(command_at(index)));
}

static bool is_grouped(size_t index) {
    return command_second_word(command_at(index)).length > 0;
}

/* What to show beside a first word. */
static const char *first_word_summary(size_t index) {
    return is_grouped(index) ? "Has commands of its own" : command_at(index)->summary;
}

/* Appends `text` for use inside single quotes, with a backslash before each byte of `special`. */
static void append_quoted(Buffer *out, const char *text, const char *special) {
    for (; *text; text++) {
        if (strchr(special, *text))
            buffer_append_byte(out, '\\');
        if (*text == '\'')
            buffer_append(out, STR("'\\''"));
        else if (*text != '`')
            buffer_append_byte(out, *text);
    }
}

/* ---- bash ---- */

static const char BASH_OPENING[] =
    "_quoin_offer() {\n"
    "    [[ $1 == -W ]] || compopt -o filenames 2>/dev/null\n"
    "    mapfile -t COMPREPLY < <(compgen \"$@\" -- \"$word\")\n"
    "}\n\n"
    "_quoin() {\n"
    "    local word=$2 previous=$3 command=${COMP_WORDS[*]:1:COMP_CWORD-1}\n"
    "    [[ $word != = ]] || word=\n"
    "    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD-2]}\n"
    "    COMPREPLY=()\n"
    "    case \"$command \" in\n";

static void bash_offer(Buffer *out, Parameter parameter) {
    switch (parameter.offer) {
    case OFFER_NOTHING: buffer_append(out, STR(":")); break;
    case OFFER_FILES: buffer_append(out, STR("_quoin_offer -f")); break;
    case OFFER_FOLDERS: buffer_append(out, STR("_quoin_offer -d")); break;
    case OFFER_WORDS: buffer_format(out, "_quoin_offer -W '%s'", parameter.words); break;
    }
    buffer_append(out, STR(" ;;\n"));
}

static void bash_command(Buffer *out, const Command *command) {
    const Flag *flag;
    buffer_format(out, "    '%s '*)\n        case \"$previous $word\" in\n", command->name);
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++) {
        if (!flag->value.name)
            continue;
        buffer_format(out, "        '--%s '*", flag->name);
        if (flag->letter)
            buffer_format(out, " | '-%c '*", flag->letter);
        buffer_append(out, STR(") "));
        bash_offer(out, flag->value);
    }
    buffer_append(out, STR("        *' -'*) _quoin_offer -W '"));
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++)
        buffer_format(out, "%s--%s", i ? " " : "", flag->name);
    buffer_append(out, STR("' ;;\n        *) "));
    bash_offer(out, command->operand);
    buffer_append(out, STR("        esac ;;\n"));
}

static void write_bash(Buffer *out) {
    buffer_append(out, str_from(BASH_OPENING));
    buffer_append(out, STR("    ' ' | 'help ') _quoin_offer -W '"));
    for (size_t i = 0; command_at(i); i++)
        if (opens_group(i))
            buffer_format(out, "%.*s ", STR_ARG(command_first_word(command_at(i))));
    buffer_append(out, STR("--help --version' ;;\n"));
    for (size_t i = 0; command_at(i); i++) {
        if (is_grouped(i) && opens_group(i)) {
            buffer_format(out, "    '%.*s ') _quoin_offer -W '",
                          STR_ARG(command_first_word(command_at(i))));
            for (size_t j = i; command_at(j) && (j == i || !opens_group(j)); j++)
                buffer_format(out, "%.*s ", STR_ARG(command_second_word(command_at(j))));
            buffer_append(out, STR("--help' ;;\n"));
        }
        bash_command(out, command_at(i));
    }
    buffer_append(out, STR("    esac\n}\n\ncomplete -F _quoin quoin\n"));
}

/* ---- zsh ---- */

static void zsh_offer(Buffer *out, Parameter parameter) {
    buffer_format(out, ":%s:", parameter.name);
    switch (parameter.offer) {
    case OFFER_NOTHING: buffer_append(out, STR(" ")); break;
    case OFFER_FILES: buffer_append(out, STR("_files")); break;
    case OFFER_FOLDERS: buffer_append(out, STR("_files -/")); break;
    case OFFER_WORDS: buffer_format(out, "(%s)", parameter.words); break;
    }
}

static void zsh_flag(Buffer *out, const Flag *flag, bool by_letter) {
    bool has_value = flag->value.name != NULL;
    buffer_format(out, " \\\n            '%s", flag->repeats ? "*" : "");
    if (by_letter)
        buffer_format(out, "-%c%s[", flag->letter, has_value ? "+" : "");
    else
        buffer_format(out, "--%s%s[", flag->name, has_value ? "=" : "");
    append_quoted(out, flag->help, "[]:\\");
    buffer_append_byte(out, ']');
    if (has_value)
        zsh_offer(out, flag->value);
    buffer_append_byte(out, '\'');
}

static void zsh_command(Buffer *out, const Command *command) {
    int words = command_second_word(command).length ? 2 : 1;
    buffer_format(out, "    '%s '*)\n        shift %d words\n        (( CURRENT -= %d ))\n",
                  command->name, words, words);
    buffer_append(out, STR("        _arguments -s -S"));
    const Flag *flag;
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++) {
        zsh_flag(out, flag, false);
        if (flag->letter)
            zsh_flag(out, flag, true);
    }
    if (command->operand.name) {
        buffer_append(out, STR(" \\\n            '1"));
        zsh_offer(out, command->operand);
        buffer_append_byte(out, '\'');
    }
    buffer_append(out, STR(" ;;\n"));
}

static void zsh_choice(Buffer *out, Str word, const char *summary) {
    buffer_format(out, "            '%.*s:", STR_ARG(word));
    append_quoted(out, summary, "");
    buffer_append(out, STR("'\n"));
}

static void write_zsh(Buffer *out) {
    const char *list_end = "        )\n        _describe command choices ;;\n";
    buffer_append(out, STR("#compdef quoin\n\n_quoin() {\n    local -a choices\n"
                           "    case \"${words[2,CURRENT-1]} \" in\n"
                           "    ' ' | 'help ')\n        choices=(\n"));
    for (size_t i = 0; command_at(i); i++)
        if (opens_group(i))
            zsh_choice(out, command_first_word(command_at(i)), first_word_summary(i));
    zsh_choice(out, STR("--help"), "Show the help");
    zsh_choice(out, STR("--version"), "Show the version");
    buffer_append(out, str_from(list_end));
    for (size_t i = 0; command_at(i); i++) {
        if (is_grouped(i) && opens_group(i)) {
            buffer_format(out, "    '%.*s ')\n        choices=(\n",
                          STR_ARG(command_first_word(command_at(i))));
            for (size_t j = i; command_at(j) && (j == i || !opens_group(j)); j++)
                zsh_choice(out, command_second_word(command_at(j)), command_at(j)->summary);
            buffer_append(out, str_from(list_end));
        }
        zsh_command(out, command_at(i));
    }
    /* The script is either loaded from $fpath, as the function itself, or sourced. */
    buffer_append(out, STR("    esac\n}\n\nif [[ $funcstack[1] == _quoin ]]; then\n"
                           "    _quoin \"$@\"\nelse\n    compdef _quoin quoin\nfi\n"));
}

/* ---- fish ---- */

static const char FISH_OPENING[] =
    "function __quoin_after -a pattern\n"
    "    set -l words (commandline -opc)\n"
    "    string match -q -- $pattern \"$words[2..-1] \"\n"
    "end\n\n"
    "complete -c quoin -f\n"
    "complete -c quoin -n '__quoin_after \" \"' -s h -l help -d 'Show the help'\n"
    "complete -c quoin -n '__quoin_after \" \"' -s V -l version -d 'Show the version'\n";

static void fish_start(Buffer *out, Str before, const char *wildcard) {
    buffer_format(out, "complete -c quoin -n '__quoin_after \"%.*s %s\"'", STR_ARG(before),
                  wildcard);
}

static void fish_end(Buffer *out, const char *description) {
    buffer_append(out, STR(" -d '"));
    append_quoted(out, description, "\\");
    buffer_append(out, STR("'\n"));
}

static void fish_offer(Buffer *out, Parameter parameter) {
    switch (parameter.offer) {
    case OFFER_NOTHING: buffer_append(out, STR(" -f")); break;
    case OFFER_FILES: buffer_append(out, STR(" -F")); break;
    case OFFER_FOLDERS: buffer_append(out, STR(" -f -a '(__fish_complete_directories)'")); break;
    case OFFER_WORDS: buffer_format(out, " -f -a '%s'", parameter.words); break;
    }
}

static void fish_command(Buffer *out, const Command *command) {
    const Flag *flag;
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++) {
        fish_start(out, str_from(command->name), "*");
        buffer_format(out, " -l %s", flag->name);
        if (flag->letter)
            buffer_format(out, " -s %c", flag->letter);
        if (flag->value.name) {
            buffer_append(out, STR(" -r"));
            fish_offer(out, flag->value);
        }
        fish_end(out, flag->help);
    }
    if (command->operand.offer != OFFER_NOTHING) {
        fish_start(out, str_from(command->name), "*");
        fish_offer(out, command->operand);
        buffer_append_byte(out, '\n');
    }
}

static void fish_choice(Buffer *out, Str before, Str word, const char *summary) {
    fish_start(out, before, "");
    buffer_format(out, " -a %.*s", STR_ARG(word));
    fish_end(out, summary);
}

static void write_fish(Buffer *out) {
    buffer_append(out, str_from(FISH_OPENING));
    for (size_t i = 0; command_at(i); i++) {
        const Command *command = command_at(i);
        buffer_append_byte(out, '\n');
        if (opens_group(i))
            fish_choice(out, STR(""), command_first_word(command), first_word_summary(i));
        if (is_grouped(i))
            fish_choice(out, command_first_word(command), command_second_word(command),
                        command->summary);
        fish_command(out, command);
    }
}

static Status run(const CommandLine *arguments) {
    static const struct {
        const char *name;
        void (*write)(Buffer *out);
    } shells[] = {{"bash", write_bash}, {"zsh", write_zsh}, {"fish", write_fish}};
    for (size_t i = 0; i < COUNT_OF(shells); i++) {
        if (strcmp(shells[i].name, arguments->operand) != 0)
            continue;
        Buffer script = {0};
        shells[i].write(&script);
        Status status = console_result(buffer_str(&script));
        buffer_finish(&script);
        return status;
    }
    Diagnostic error = {0};
    diagnostic_set(&error, "there are no completions for `%s`", arguments->operand);
    diagnostic_hint(&error, "the shells are bash, zsh and fish");
    return arguments_refuse(arguments, &error);
}

const Command completions_command = {
    .name = "completions",
    .summary = "Print the completions for bash, zsh or fish",
    .description = "Installing Quoin puts all three where the shells find them.",
    .examples = "source <(quoin completions bash)\n"
                "quoin completions fish > ~/.config/fish/completions/quoin.fish\n",
    .operand = {"SHELL", OFFER_WORDS, "bash zsh fish"},
    .needs_operand = true,
    .run = run,
};

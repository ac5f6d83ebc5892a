/* Finds the command that the first words name, and runs it. */
#include "base/pool.h"
#include "base/suggest.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/help.h"

typedef struct {
    char **words; /* after the program's name; they end in NULL */
    Status status;
} Invocation;

/* What people type who come from other generators. */
static const struct {
    const char *group, *typed, *meant;
} SYNONYMS[] = {
    {"", "preview", "serve"},  {"", "watch", "serve"},      {"", "dev", "serve"},
    {"", "generate", "build"}, {"", "create", "init"},      {"", "lint", "check"},
    {"", "man", "manual"},     {"theme", "install", "add"}, {"theme", "ls", "list"},
};

static bool asks_for_help(const char *word) {
    return str_is(str_from(word), "--help") || str_is(str_from(word), "-h");
}

static Status show_help(const Command *command, Str group) {
    Buffer text = {0};
    if (command)
        help_describe(&text, command);
    else
        help_overview(&text, group);
    Status status = console_result(buffer_str(&text));
    buffer_finish(&text);
    return status;
}

static Status refuse_missing_command(Str group) {
    Buffer text = {0};
    help_overview(&text, group);
    console_say("%.*s", (int)text.length - 1, text.data);
    buffer_finish(&text);
    return STATUS_USAGE;
}

/* `word` is the first word, or the second after that of a group such as "theme". */
static Status refuse_unknown_command(Str group, Str word) {
    Suggestion suggestion = {.word = word};
    const Command *command;
    if (!group.length) {
        suggestion_offer(&suggestion, STR("help"));
        suggestion_offer(&suggestion, STR("--help"));
        suggestion_offer(&suggestion, STR("--version"));
    }
    for (size_t i = 0; (command = command_at(i)); i++) {
        if (!group.length)
            suggestion_offer(&suggestion, command_first_word(command));
        else if (str_equal(group, command_first_word(command)))
            suggestion_offer(&suggestion, command_second_word(command));
    }
    for (size_t i = 0; i < COUNT_OF(SYNONYMS); i++)
        if (str_is(group, SYNONYMS[i].group) && str_is(word, SYNONYMS[i].typed))
            suggestion.best = str_from(SYNONYMS[i].meant);

    const char *space = group.length ? " " : "";
    Diagnostic error = {0};
    diagnostic_set(&error, "there is no command `%.*s%s%.*s`", STR_ARG(group), space,
                   STR_ARG(word));
    if (!suggestion.best.length && str_starts_with(word, STR("-")))
        diagnostic_hint(&error, "flags come after the command");
    diagnostic_suggest(&error, suggestion.best);
    console_fail(&error);
    console_say("Run `quoin %.*s%s--help` for a list.", STR_ARG(group), space);
    return STATUS_USAGE;
}

static Status run_command(const Command *command, char **words) {
    CommandLine arguments;
    Diagnostic error = {0};
    Status status;
    if (!arguments_parse(command, words, &arguments, &error))
        status = arguments_refuse(&arguments, &error);
    else if (arguments_has(&arguments, "help"))
        status = show_help(command, STR(""));
    else
        status = command->run(&arguments);
    arguments_finish(&arguments);
    return status;
}

static Status dispatch(char **words) {
    Str first = str_from(words[0]);
    if (str_is(first, "--version") || str_is(first, "-V"))
        return console_result(STR("quoin " QUOIN_VERSION "\n"));
    bool only_help = str_is(first, "help") || asks_for_help(words[0]);
    words += only_help;

    Str group = {0};
    const Command *command;
    for (size_t i = 0; words[0] && (command = command_at(i)); i++) {
        if (!str_is(command_first_word(command), words[0]))
            continue;
        Str second = command_second_word(command);
        if (!second.length || str_is(second, words[1]))
            return only_help ? show_help(command, group)
                             : run_command(command, words + (second.length ? 2 : 1));
        group = command_first_word(command);
    }
    const char *word = words[group.length ? 1 : 0];
    if (word ? asks_for_help(word) : only_help)
        return show_help(NULL, group);
    return word ? refuse_unknown_command(group, str_from(word)) : refuse_missing_command(group);
}

static void *run(void *context) {
    Invocation *invocation = context;
    invocation->status = dispatch(invocation->words);
    return NULL;
}

int main(int argc, char **argv) {
    memory_tune();
    /* The size of the main thread's stack is not ours to choose, and the limits need a large one.
     */
    Invocation invocation = {.words = argv + (argc > 0)};
    pthread_t thread;
    if (!thread_start(&thread, run, &invocation))
        memory_exhausted();
    pthread_join(thread, NULL);
    return (int)invocation.status;
}

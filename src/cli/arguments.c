#include "cli/arguments.h"

#include <inttypes.h>

#include "base/suggest.h"
#include "cli/console.h"
#include "cli/help.h"

static const Flag *find_by_name(const Command *command, Str name) {
    const Flag *flag;
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++)
        if (str_is(name, flag->name))
            break;
    return flag;
}

static const Flag *find_by_letter(const Command *command, char letter) {
    const Flag *flag;
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++)
        if (flag->letter == letter)
            break;
    return flag;
}

/* The flag that `name` is a slip for, or else the first that it is the start of. */
static Str nearest_flag(const Command *command, Str name) {
    Suggestion suggestion = {.word = name};
    Str longer = {0};
    const Flag *flag;
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++) {
        Str candidate = str_from(flag->name);
        suggestion_offer(&suggestion, candidate);
        if (!longer.length && name.length > 1 && str_starts_with(candidate, name))
            longer = candidate;
    }
    return suggestion.best.length ? suggestion.best : longer;
}

static bool fail_unknown(const Command *command, const char *word, Diagnostic *error) {
    Str rest = str_from(word), typed = str_take_until(&rest, '='), name = typed;
    while (str_take_prefix(&name, STR("-")))
        continue;
    diagnostic_set(error, "`quoin %s` has no flag `%.*s`", command->name, STR_ARG(typed));

    const Command *other;
    for (size_t i = 0; (other = command_at(i)) && !find_by_name(other, name); i++)
        continue;
    Str nearest = nearest_flag(command, name);
    if (nearest.length)
        diagnostic_hint(error, "did you mean `--%.*s`?", STR_ARG(nearest));
    else if (other)
        diagnostic_hint(error, "`--%.*s` belongs to `quoin %s`", STR_ARG(name), other->name);
    return false;
}

/* Adds a flag. `attached` is the value in the flag's own word, or NULL to take the next word. */
static bool add_flag(CommandLine *out, const Flag *flag, const char *attached, char *const **words,
                     Diagnostic *error) {
    const char *value = attached;
    if (!flag->value.name) {
        if (attached)
            return diagnostic_fail(error, "`--%s` takes no value", flag->name);
        value = "";
    } else {
        if (!attached && **words && !str_starts_with(str_from(**words), STR("--")))
            value = *(*words)++;
        if (!value || !*value)
            return diagnostic_fail(error, "`--%s` needs a value: %s", flag->name, flag->value.name);
    }
    ARRAY_PUSH(&out->given, (Argument){flag, value});
    return true;
}

static bool parse_name(CommandLine *out, const char *word, char *const **words, Diagnostic *error) {
    Str rest = str_from(word + 2);
    const Flag *flag = find_by_name(out->command, str_take_until(&rest, '='));
    if (!flag)
        return fail_unknown(out->command, word, error);
    const char *equals = strchr(word, '=');
    return add_flag(out, flag, equals ? equals + 1 : NULL, words, error);
}

static bool parse_letters(CommandLine *out, const char *word, char *const **words,
                          Diagnostic *error) {
    /* "-output" is a slip for "--output", and not "-o utput". */
    if (find_by_name(out->command, str_from(word + 1)))
        return fail_unknown(out->command, word, error);
    for (const char *at = word + 1; *at; at++) {
        const Flag *flag = find_by_letter(out->command, *at);
        if (!flag)
            return fail_unknown(out->command, word, error);
        if (flag->value.name)
            return add_flag(out, flag, at[1] ? at + 1 + (at[1] == '=') : NULL, words, error);
        ARRAY_PUSH(&out->given, (Argument){flag, ""});
    }
    return true;
}

static bool parse_operand(CommandLine *out, const char *word, Diagnostic *error) {
    const Command *command = out->command;
    if (!command->operand.name)
        return diagnostic_fail(error, "`quoin %s` has no use for `%s`", command->name, word);
    if (out->operand)
        return diagnostic_fail(error, "`quoin %s` takes one %s, but got `%s` and `%s`",
                               command->name, command->operand.name, out->operand, word);
    if (!*word)
        return diagnostic_fail(error, "%s is empty", command->operand.name);
    out->operand = word;
    return true;
}

bool arguments_parse(const Command *command, char *const *words, CommandLine *out,
                     Diagnostic *error) {
    *out = (CommandLine){.command = command};
    bool flags_ended = false, ok = true;
    while (ok && *words) {
        const char *word = *words++;
        if (flags_ended || word[0] != '-' || !word[1])
            ok = parse_operand(out, word, error);
        else if (word[1] != '-')
            ok = parse_letters(out, word, &words, error);
        else if (word[2])
            ok = parse_name(out, word, &words, error);
        else
            flags_ended = true;
    }
    if (ok && command->needs_operand && !out->operand && !arguments_has(out, "help"))
        return diagnostic_fail(error, "`quoin %s` needs a %s", command->name,
                               command->operand.name);
    return ok;
}

void arguments_finish(CommandLine *arguments) {
    ARRAY_FINISH(&arguments->given);
}

bool arguments_has(const CommandLine *arguments, const char *flag) {
    return arguments_value(arguments, flag) != NULL;
}

const char *arguments_value(const CommandLine *arguments, const char *flag) {
    for (size_t i = arguments->given.count; i-- > 0;)
        if (strcmp(arguments->given.items[i].flag->name, flag) == 0)
            return arguments->given.items[i].value;
    return NULL;
}

const char *arguments_value_at(const CommandLine *arguments, const char *flag, size_t index) {
    for (size_t i = 0; i < arguments->given.count; i++)
        if (strcmp(arguments->given.items[i].flag->name, flag) == 0 && index-- == 0)
            return arguments->given.items[i].value;
    return NULL;
}

bool arguments_integer(const CommandLine *arguments, const char *flag, int64_t least, int64_t most,
                       int64_t *out, Diagnostic *error) {
    const char *value = arguments_value(arguments, flag);
    int64_t number;
    if (!value)
        return true;
    if (!str_to_integer(str_from(value), &number) || number < least || number > most)
        return diagnostic_fail(error,
                               "`--%s` takes a number from %" PRId64 " to %" PRId64 ", not `%s`",
                               flag, least, most, value);
    *out = number;
    return true;
}

Status arguments_refuse(const CommandLine *arguments, Diagnostic *error) {
    Buffer usage = {0};
    help_usage(&usage, arguments->command);
    console_fail(error);
    console_say("Usage: %s\nRun `quoin %s --help` for more.", buffer_terminated(&usage),
                arguments->command->name);
    buffer_finish(&usage);
    return STATUS_USAGE;
}

/* A command line, read against a command's tables. Flags and the operand come in any order, as
 * `--name value`, `--name=value`, `-n value`, `-nvalue` or `-qn value`, and `--` ends the flags.
 * All strings borrow from argv. */
#pragma once

#include "base/diagnostic.h"
#include "cli/command.h"

typedef struct {
    const Flag *flag;
    const char *value; /* "" for a switch */
} Argument;

struct CommandLine {
    const Command *command;
    const char *operand; /* or NULL */
    ARRAY(Argument) given;
};

/* `words` are those after the command's name, and end in NULL. */
bool arguments_parse(const Command *command, char *const *words, CommandLine *out,
                     Diagnostic *error);
void arguments_finish(CommandLine *arguments);

bool arguments_has(const CommandLine *arguments, const char *flag);

/* The last value given, or NULL. */
const char *arguments_value(const CommandLine *arguments, const char *flag);

/* For a flag that repeats: its values by position, then NULL. */
const char *arguments_value_at(const CommandLine *arguments, const char *flag, size_t index);

/* Leaves `*out` as it is if the flag was not given. */
bool arguments_integer(const CommandLine *arguments, const char *flag, int64_t least, int64_t most,
                       int64_t *out, Diagnostic *error);

/* Prints and finishes `error`, with the command's usage, and returns STATUS_USAGE. */
Status arguments_refuse(const CommandLine *arguments, Diagnostic *error);

/* Commands and their flags are tables. Parsing, help, suggestions, the manual page and the shells'
 * completions are all made from them. To add a command, define a Command in a file of its own and
 * name it in COMMANDS. */
#pragma once

#include "base/array.h"

typedef enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1, /* the input has errors */
    STATUS_USAGE = 2,
} Status;

/* What a shell should offer for a value. */
typedef enum {
    OFFER_NOTHING,
    OFFER_FILES,
    OFFER_FOLDERS,
    OFFER_WORDS,
} Offer;

/* An operand, or what follows a flag. */
typedef struct {
    const char *name; /* "DIR"; NULL if there is no value */
    Offer offer;
    const char *words; /* for OFFER_WORDS, with spaces between */
} Parameter;

/* Lists of flags end in one without a name. */
typedef struct {
    const char *name; /* without its dashes */
    char letter;      /* or 0 */
    const char *help; /* a short phrase, with a capital and no full stop */
    Parameter value;
    bool repeats;
} Flag;

typedef struct CommandLine CommandLine;

typedef struct {
    const char *name;        /* "build", or "theme add" */
    const char *summary;     /* like a flag's help */
    const char *description; /* sentences; a newline starts a paragraph */
    const char *examples;    /* lines, each ending in a newline; or NULL */
    Parameter operand;
    bool needs_operand;
    const Flag *flags, *shared_flags; /* either may be NULL */
    Status (*run)(const CommandLine *arguments);
} Command;

/* In the order of the help. X(name) stands for `const Command name_command`. */
/* clang-format off */
#define COMMANDS(X) \
    X(init) \
    X(new) \
    X(build) \
    X(serve) \
    X(check) \
    X(render) \
    X(theme_list) \
    X(theme_eject) \
    X(theme_add) \
    X(messages) \
    X(completions) \
    X(manual)
/* clang-format on */

#define DECLARE_COMMAND(name) extern const Command name##_command;
COMMANDS(DECLARE_COMMAND)
#undef DECLARE_COMMAND

/* Commands by position, then NULL. */
const Command *command_at(size_t index);

/* A command's own flags, its shared ones and --help by position, then NULL. */
const Flag *command_flag_at(const Command *command, size_t index);

/* The two words of "theme add". The second is empty for a command of one word. */
Str command_first_word(const Command *command);
Str command_second_word(const Command *command);

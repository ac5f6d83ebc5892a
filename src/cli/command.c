#include "cli/command.h"

const Command *command_at(size_t index) {
#define COMMAND_ADDRESS(name) &name##_command,
    static const Command *const commands[] = {COMMANDS(COMMAND_ADDRESS)};
#undef COMMAND_ADDRESS
    return index < COUNT_OF(commands) ? commands[index] : NULL;
}

const Flag *command_flag_at(const Command *command, size_t index) {
    static const Flag help[] = {{"help", 'h', "Show this help"}, {0}};
    const Flag *const lists[] = {command->flags, command->shared_flags, help};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const Flag *flag = lists[i]; flag && flag->name; flag++)
            if (index-- == 0)
                return flag;
    return NULL;
}

Str command_first_word(const Command *command) {
    Str name = str_from(command->name);
    return str_take_until(&name, ' ');
}

Str command_second_word(const Command *command) {
    Str name = str_from(command->name);
    str_take_until(&name, ' ');
    return name;
}

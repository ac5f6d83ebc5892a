/* The text of --help, made from the tables. Each function appends. */
#pragma once

#include "base/buffer.h"
#include "cli/command.h"

#define HELP_TAGLINE "turn Markdown into a website through Jinja templates"

/* "quoin build [DIR] [FLAGS]" */
void help_usage(Buffer *out, const Command *command);

/* Lists the commands whose first word is `group`, or all of them if it is empty. */
void help_overview(Buffer *out, Str group);

void help_describe(Buffer *out, const Command *command);

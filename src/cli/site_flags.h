/* The flags that `build`, `serve` and `check` share. */
#pragma once

#include "build/build.h"
#include "cli/arguments.h"

/* For a command's `shared_flags`. */
extern const Flag site_flags[];

/* Fills `options` from them, and its folder from the operand. The command itself reads "quiet". */
bool site_flags_read(const CommandLine *arguments, BuildOptions *options, Diagnostic *error);

/* What the user sees. Results go to standard output, and all else to standard error, where colour
 * and progress appear only on a terminal. */
#pragma once

#include "base/diagnostic.h"
#include "cli/command.h"

/* Whether standard error is a terminal that can redraw a line. */
bool console_is_terminal(void);

void console_diagnostic(const Diagnostic *diagnostic);

/* Prints and finishes `error`, and returns STATUS_FAILED. */
Status console_fail(Diagnostic *error);

/* Prints a line on standard error. Control characters, but for newlines, are made harmless. */
void console_say(const char *format, ...) PRINTF_LIKE(1);

/* Writes to standard output at once. A failure, such as a full disk, is reported. */
Status console_result(Str text);

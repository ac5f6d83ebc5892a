#include "cli/console.h"

#include <errno.h>
#include <unistd.h>

#include "base/file.h"

bool console_is_terminal(void) {
    return isatty(STDERR_FILENO) && !str_is(str_from(getenv("TERM")), "dumb");
}

static bool wants_colour(void) {
    return console_is_terminal() && str_from(getenv("NO_COLOR")).length == 0;
}

/* One write keeps a message whole among threads. If it fails there is nowhere to say so. */
static void flush_message(Buffer *text) {
    (void)file_write_all(STDERR_FILENO, buffer_str(text));
    buffer_finish(text);
}

void console_diagnostic(const Diagnostic *diagnostic) {
    Buffer text = {0};
    diagnostic_format(&text, diagnostic, wants_colour());
    flush_message(&text);
}

Status console_fail(Diagnostic *error) {
    console_diagnostic(error);
    diagnostic_finish(error);
    return STATUS_FAILED;
}

void console_say(const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < text.length; i++)
        if ((unsigned char)text.data[i] < ' ' && text.data[i] != '\n')
            text.data[i] = '?';
    buffer_append_byte(&text, '\n');
    flush_message(&text);
}

Status console_result(Str text) {
    if (file_write_all(STDOUT_FILENO, text))
        return STATUS_DONE;
    Diagnostic error = {0};
    diagnostic_set(&error, "cannot write to standard output: %s", strerror(errno));
    return console_fail(&error);
}

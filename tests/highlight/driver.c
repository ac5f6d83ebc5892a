/* Highlights blocks for the Python tests. Each block on standard input is an info string and code,
 * and each on standard output is HTML; every one of these ends in a NUL. The stylesheet comes last.
 */
#include <stdio.h>
#include <stdlib.h>

#include "highlight/highlight.h"

int main(void) {
    Buffer input = {0}, out = {0};
    for (size_t count; (count = fread(buffer_reserve(&input, BUFSIZ), 1, BUFSIZ, stdin));)
        input.length += count;
    Highlighter *highlighter = highlighter_create();
    HighlightWorker *worker = highlight_worker_create(highlighter);
    for (Str rest = buffer_str(&input); rest.length; out.length = 0) {
        Str info = str_take_until(&rest, '\0');
        highlight_block(worker, info, str_take_until(&rest, '\0'), &out);
        fwrite(buffer_terminated(&out), 1, out.length + 1, stdout);
    }
    printf("%.*s", STR_ARG(highlight_stylesheet()));
    highlight_worker_destroy(worker);
    highlighter_destroy(highlighter);
    buffer_finish(&input);
    buffer_finish(&out);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* The first line is an info string and the rest is code. If the first byte is not ASCII, it and the
 * next choose a language by number instead, since few names would be found by chance. */
#include <stdlib.h>

#include "base/escape.h"
#include "highlight/highlight.h"
#include "highlight/machine.h"

/* Compiled rules are kept from one input to the next, as they are from one block to the next. */
static Highlighter *highlighter;
static HighlightWorker *worker;
static Machine machine;

static void finish(void) {
    highlight_worker_destroy(worker);
    highlighter_destroy(highlighter);
}

static void check_that_the_text_survives(Str html, Str code) {
    Buffer text = {0}, wanted = {0};
    Str rest = str_skip(html, str_find(html, STR("<pre>")));
    (void)str_take_suffix(&rest, STR("\n"));
    while (rest.length) {
        buffer_append(&text, str_take_until(&rest, '<'));
        (void)str_take_until(&rest, '>');
    }
    escape_html_text(&wanted, code);
    if (!str_equal(buffer_str(&text), buffer_str(&wanted)))
        abort();
    buffer_finish(&text);
    buffer_finish(&wanted);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!worker) {
        highlighter = highlighter_create();
        worker = highlight_worker_create(highlighter);
        atexit(finish);
        machine_init(&machine, dispatch_cache_create(), regex_cache_create());
    }
    Str code = {(const char *)data, size};
    if (size > 2 && data[0] >= 0x80) {
        unsigned language = (data[0] << 8 | data[1]) % highlight_summary.language_count;
        (void)machine_paint(&machine, language, str_skip(code, 2));
        return 0;
    }
    Str info = str_take_until(&code, '\n');
    Buffer html = {0};
    highlight_block(worker, info, code, &html);
    check_that_the_text_survives(buffer_str(&html), code);
    buffer_finish(&html);
    return 0;
}

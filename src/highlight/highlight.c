#include "highlight/highlight.h"

#include "base/escape.h"
#include "highlight/machine.h"
#include "highlight/options.h"

struct Highlighter {
    DispatchCache *dispatch;
    RegexCache *regexes;
};

struct HighlightWorker {
    Machine machine;
};

Highlighter *highlighter_create(void) {
    Highlighter *highlighter = memory_allocate(sizeof *highlighter);
    *highlighter = (Highlighter){dispatch_cache_create(), regex_cache_create()};
    return highlighter;
}

void highlighter_destroy(Highlighter *highlighter) {
    if (!highlighter)
        return;
    dispatch_cache_destroy(highlighter->dispatch);
    regex_cache_destroy(highlighter->regexes);
    free(highlighter);
}

HighlightWorker *highlight_worker_create(Highlighter *highlighter) {
    HighlightWorker *worker = memory_allocate(sizeof *worker);
    machine_init(&worker->machine, highlighter->dispatch, highlighter->regexes);
    return worker;
}

void highlight_worker_destroy(HighlightWorker *worker) {
    if (worker)
        machine_finish(&worker->machine);
    free(worker);
}

Str highlight_stylesheet(void) {
    return str_from(highlight_text + highlight_summary.stylesheet);
}

/* Writes bytes [at, end) of the code, with a span for each run of one token. */
static void write_code(Buffer *out, Str code, const Token *tokens, size_t at, size_t end) {
    if (!tokens) {
        escape_html_text(out, str_slice(code, at, end));
        return;
    }
    while (at < end) {
        size_t start = at++;
        while (at < end && tokens[at] == tokens[start])
            at++;
        const Tag *tag = &highlight_tags[tokens[start]];
        memcpy(buffer_reserve(out, sizeof *tag), tag, sizeof *tag);
        out->length += tag->length;
        escape_html_text(out, str_slice(code, start, at));
        if (tag->length)
            buffer_append(out, STR("</span>"));
    }
}

static void write_lines(Buffer *out, Str code, const Token *tokens, const BlockOptions *options) {
    size_t range = 0, at = 0;
    for (uint32_t line = 1; at < code.length; line++) {
        while (range < options->marked.count && options->marked.items[range].last < line)
            range++;
        bool marked = range < options->marked.count && options->marked.items[range].first <= line;
        buffer_append(out,
                      marked ? STR("<span class=\"line hll\">") : STR("<span class=\"line\">"));
        if (options->numbered) {
            buffer_append(out, STR("<span class=\"ln\" data-line=\""));
            buffer_append_integer(out, (int64_t)options->first_number + line - 1);
            buffer_append(out, STR("\"></span>"));
        }
        size_t length = str_find_byte(str_skip(code, at), '\n');
        size_t end = length == STR_NOT_FOUND ? code.length : at + length;
        write_code(out, code, tokens, at, end);
        buffer_append(out, end < code.length ? STR("\n</span>") : STR("</span>"));
        at = end + 1;
    }
}

/* Writes nothing if `text` is empty. */
static void write_between(Buffer *out, Str before, Str text, Str after) {
    if (!text.length)
        return;
    buffer_append(out, before);
    escape_html_text(out, text);
    buffer_append(out, after);
}

void highlight_block(HighlightWorker *worker, Str info, Str code, Buffer *out) {
    BlockOptions options = block_options_parse(info);
    bool has_frame = str_trim(info).length > 0;
    if (has_frame) {
        buffer_append(out, STR("<div class=\"highlight\""));
        write_between(out, STR(" data-language=\""), options.language, STR("\""));
        buffer_append(out, STR(">"));
        write_between(out, STR("<div class=\"highlight-title\">"), options.title, STR("</div>"));
    }
    buffer_append(out, STR("<pre><code"));
    write_between(out, STR(" class=\"language-"), options.language, STR("\""));
    buffer_append(out, STR(">"));

    const Token *tokens = machine_paint(&worker->machine, language_find(options.language), code);
    if (options.numbered || options.marked.count)
        write_lines(out, code, tokens, &options);
    else
        write_code(out, code, tokens, 0, code.length);

    buffer_append(out, has_frame ? STR("</code></pre></div>\n") : STR("</code></pre>\n"));
    block_options_finish(&options);
}

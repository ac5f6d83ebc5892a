#include "search/abridge.h"

#include "base/unicode.h"
#include "search/plain.h"

static int compare_places(const void *a, const void *b) {
    const Str *left = a, *right = b;
    if (left->data != right->data)
        return left->data < right->data ? -1 : 1;
    return (left->length > right->length) - (left->length < right->length);
}

/* Bytes [start, end) of a text. */
typedef struct {
    size_t start, end;
} Span;

/* The word with up to `margin` bytes on each side, cut at spaces so that no word is split. */
static Span surroundings(Str text, Str word, size_t margin) {
    size_t start = (size_t)(word.data - text.data), end = start + word.length;
    Span span = {start > margin ? start - margin : 0,
                 text.length - end > margin ? end + margin : text.length};
    while (span.start > 0 && span.start < start && text.data[span.start - 1] != ' ')
        span.start++;
    while (span.end < text.length && span.end > end && text.data[span.end] != ' ')
        span.end--;
    return span;
}

/* Appends the parts of `text` around the words from `*next` on that lie in it. */
static void append_passages(Buffer *out, Str text, const StrArray *words, size_t *next,
                            size_t margin) {
    Str gap = margin ? STR(" … ") : STR("…");
    size_t done = 0;
    for (; *next < words->count && words->items[*next].data < text.data + text.length; ++*next) {
        Span span = surroundings(text, words->items[*next], margin);
        if (span.start > done + gap.length)
            buffer_append(out, done ? gap : str_trim_start(gap));
        else
            span.start = done;
        if (span.end > done) {
            buffer_append(out, str_slice(text, span.start, span.end));
            done = span.end;
        }
    }
}

static void append_abridged(Buffer *out, Str lines, const StrArray *words, size_t margin) {
    for (size_t next = 0; lines.length;) {
        PlainSection section = plain_take_section(&lines);
        buffer_append(out, (Str){section.id.data, (size_t)(section.text.data - section.id.data)});
        append_passages(out, section.text, words, &next, margin);
        buffer_append_byte(out, '\n');
    }
}

void abridge(Buffer *out, Str lines, const Vocabulary *vocabulary, size_t limit) {
    static const size_t margins[] = {80, 40, 16, 0};
    StrArray words = {0};
    for (size_t i = 0; i < vocabulary->entries.count; i++)
        if (vocabulary->entries.items[i].first.data)
            ARRAY_PUSH(&words, vocabulary->entries.items[i].first);
    ARRAY_SORT(&words, compare_places);

    size_t start = out->length;
    for (size_t i = 0; i < COUNT_OF(margins) && (i == 0 || out->length - start > limit); i++) {
        out->length = start;
        append_abridged(out, lines, &words, margins[i]);
    }
    if (out->length - start > limit) {
        out->length = start + limit;
        while (out->length > start && utf8_is_continuation(out->data[out->length]))
            out->length--;
    }
    ARRAY_FINISH(&words);
}

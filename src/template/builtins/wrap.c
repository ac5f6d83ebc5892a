/* Filters that lay text out in lines. */
#include "base/unicode.h"
#include "template/builtins/tables.h"
#include "value/arithmetic.h"
#include "value/compare.h"
#include "value/number.h"
#include "value/print.h"
#include "value/text.h"

static bool write_indented(Eval *eval, Value text, Value margin, bool blank) {
    /* Joining a plain line to a margin that is markup escapes the line. */
    bool escapes = margin.kind == VALUE_MARKUP && text.kind != VALUE_MARKUP;
    Value ended;
    if (!eval_charge(eval, text.length / 2) ||
        !value_add(eval, text, value_string(STR("\n")), &ended))
        return false;
    Str rest = value_str(ended);
    if (!value_write(eval, value_string(text_take_line(&rest)), escapes && blank))
        return false;
    while (rest.length) {
        Str line = text_take_line(&rest);
        buffer_append_byte(&eval->scratch, '\n');
        if ((line.length || blank) && !(eval_text_append(eval, value_str(margin)) &&
                                        value_write(eval, value_string(line), escapes)))
            return false;
    }
    return true;
}

static bool filter_indent(Eval *eval, const Arguments *arguments, Value *out) {
    enum {
        TEXT,
        WIDTH,
        FIRST,
        BLANK,
        OLD_FIRST
    };
    Value given[] = {
        [WIDTH] = value_integer(4), value_bool(false), value_bool(false), value_none()};
    bool first, blank;
    if (!ARGUMENTS_BIND(eval, arguments, "indent", 1, given, "s", "width", "first", "blank",
                        "indentfirst") ||
        !value_truth(eval, given[given[OLD_FIRST].kind == VALUE_NONE ? FIRST : OLD_FIRST],
                     &first) ||
        !value_truth(eval, given[BLANK], &blank))
        return false;
    Value text = given[TEXT], margin = given[WIDTH];
    if (!value_is_text(text))
        return argument_fail(eval, text, "what `indent` indents", "a string");
    if (!value_is_text(margin) && !value_is_integral(margin))
        return argument_fail(eval, margin, "the width for `indent`", "an integer or a string");
    if (!value_is_text(margin) && !value_multiply(eval, value_string(STR(" ")), margin, &margin))
        return false;
    if (text.kind == VALUE_MARKUP)
        margin.kind = VALUE_MARKUP;
    size_t start = eval_text_start(eval);
    return write_indented(eval, text, margin, blank) &&
           eval_text_take(eval, start, blank ? margin.kind : text.kind, out) &&
           (!first || value_add(eval, margin, *out, out));
}

/* ---- wordwrap, which breaks lines where Python's textwrap does ---- */

typedef struct {
    Eval *eval;
    int64_t width;
    bool breaks_words;
    bool breaks_at_hyphens; /* between the parts of any word */
    bool prefers_hyphens;   /* in a word that is too long for a line */
    Value line_break;
    Str text;             /* the paragraph */
    size_t start, end;    /* the next chunk: a word, a part of one, or a run of spaces */
    int64_t chunk_length; /* in characters */
} Wrap;

/* The character that is `distance` from `offset`, or 0 beyond the text. */
static uint32_t peek(Str text, size_t offset, int distance) {
    uint32_t c = 0;
    for (; distance < 0; distance++)
        c = offset ? text_previous(text, &offset) : 0;
    for (; distance > 0; distance--)
        c = offset < text.length ? utf8_next(text, &offset) : 0;
    return c;
}

static bool is_letter(uint32_t c) {
    return character_is_word(c) && !character_is_decimal(c);
}

/* Whether a word may be broken after the hyphen at `at`: it has two letters on each side. */
static bool is_joining_hyphen(Str text, size_t at) {
    for (int side = -1; side <= 1; side += 2) {
        size_t from = side < 0 ? at : at + 1;
        uint32_t second = peek(text, from, 2 * side);
        if (!is_letter(peek(text, from, side)) ||
            !is_letter(second == '-' ? peek(text, from, 3 * side) : second))
            return false;
    }
    return true;
}

/* The length of a dash between words, written as several hyphens, if one starts at `at`. */
static size_t dash_length(Str text, size_t at) {
    uint32_t before = peek(text, at, -1);
    if (!character_is_word(before) && !(before && before < 0x80 && strchr("!\"'&.,?", (int)before)))
        return 0;
    size_t end = at;
    while (end < text.length && text.data[end] == '-')
        end++;
    return end - at >= 2 && character_is_word(peek(text, end, 1)) ? end - at : 0;
}

static size_t chunk_end(const Wrap *wrap, size_t at) {
    Str text = wrap->text;
    bool is_space = ascii_is_space(text.data[at]);
    if (wrap->breaks_at_hyphens && text.data[at] == '-' && dash_length(text, at))
        return at + dash_length(text, at);
    for (at++; at < text.length && ascii_is_space(text.data[at]) == is_space; at++) {
        if (!wrap->breaks_at_hyphens || text.data[at] != '-')
            continue;
        if (is_joining_hyphen(text, at))
            return at + 1;
        if (dash_length(text, at))
            return at;
    }
    return at;
}

static Str current_chunk(const Wrap *wrap) {
    return str_slice(wrap->text, wrap->start, wrap->end);
}

static void next_chunk(Wrap *wrap) {
    wrap->start = wrap->end;
    if (wrap->start < wrap->text.length)
        wrap->end = chunk_end(wrap, wrap->start);
    wrap->chunk_length = (int64_t)utf8_count(current_chunk(wrap));
}

/* Takes what fits in `room` of a chunk that no line can hold, up to its last hyphen if any. */
static void take_part(Wrap *wrap, int64_t room) {
    Str part = current_chunk(wrap);
    part.length = utf8_offset(part, (size_t)room);
    size_t hyphen = wrap->prefers_hyphens ? str_find_last_byte(part, '-') : STR_NOT_FOUND;
    for (size_t i = 0; hyphen != STR_NOT_FOUND && i < hyphen; i++)
        if (part.data[i] != '-')
            part.length = hyphen + 1;
    wrap->start += part.length;
    wrap->chunk_length -= (int64_t)utf8_count(part);
}

static Str take_line(Wrap *wrap) {
    size_t first = wrap->start, last = first; /* where its first and last chunks start */
    int64_t room = wrap->width;
    for (; wrap->chunk_length && wrap->chunk_length <= room; next_chunk(wrap)) {
        last = wrap->start;
        room -= wrap->chunk_length;
    }
    if (wrap->chunk_length > wrap->width && wrap->breaks_words) {
        last = wrap->start;
        take_part(wrap, room);
    } else if (wrap->start == first) {
        next_chunk(wrap);
    }
    bool ends_blank = !text_strip_spaces(str_slice(wrap->text, last, wrap->start), SIDE_END).length;
    return str_slice(wrap->text, first, ends_blank ? last : wrap->start);
}

static bool write_paragraph(Wrap *wrap, Str text) {
    Eval *eval = wrap->eval;
    wrap->text = text;
    wrap->end = 0;
    next_chunk(wrap);
    for (bool has_lines = false; wrap->chunk_length;) {
        Str chunk = current_chunk(wrap), solid = text_strip_spaces(chunk, SIDE_START);
        if (!eval_charge(eval, 4 + chunk.length - solid.length))
            return false;
        if (has_lines && !solid.length)
            next_chunk(wrap);
        Str line = take_line(wrap);
        if (!line.length)
            continue;
        if ((has_lines && !eval_text_append(eval, value_str(wrap->line_break))) ||
            !value_write(eval, value_string(line), wrap->line_break.kind == VALUE_MARKUP))
            return false;
        has_lines = true;
    }
    return true;
}

static bool filter_wordwrap(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[] = {[1] = value_integer(79), value_bool(true), value_none(), value_bool(true)};
    Wrap wrap = {.eval = eval};
    Str rest, line_break;
    if (!ARGUMENTS_BIND(eval, arguments, "wordwrap", 1, given, "s", "width", "break_long_words",
                        "wrapstring", "break_on_hyphens"))
        return false;
    Str newline = eval->newline.length ? eval->newline : STR("\n");
    wrap.line_break = given[3].kind == VALUE_NONE ? value_string(newline) : given[3];
    if (given[1].kind == VALUE_FLOAT && float_to_integer(given[1].number, &wrap.width))
        given[1] = value_integer(wrap.width);
    if (!argument_text(eval, given[0], "what `wordwrap` wraps", &rest) ||
        (rest.length &&
         !argument_integer(eval, given[1], "the width for `wordwrap`", &wrap.width)) ||
        !value_truth(eval, given[2], &wrap.breaks_words) ||
        !argument_text(eval, wrap.line_break, "`wrapstring`", &line_break) ||
        !value_truth(eval, given[4], &wrap.prefers_hyphens) || !eval_charge(eval, 2 * rest.length))
        return false;
    wrap.breaks_at_hyphens = wrap.prefers_hyphens && given[4].kind == VALUE_BOOL;
    if (rest.length && wrap.width < 1)
        return eval_fail(eval, "the width for `wordwrap` must be at least 1");
    size_t start = eval_text_start(eval);
    while (rest.length)
        if (!write_paragraph(&wrap, text_take_line(&rest)) ||
            (rest.length && !eval_text_append(eval, line_break)))
            return false;
    return eval_text_take(eval, start, wrap.line_break.kind, out);
}

const Native wrap_filters[] = {
    NATIVE("indent", filter_indent),
    NATIVE("wordwrap", filter_wordwrap),
    NATIVES_END,
};

/* The text of a line. Each scan_* function is given a byte that may start something, and returns
 * where to go on, which may be on a later line. */
#include <unictype.h>

#include "base/unicode.h"
#include "markdown/elements.h"
#include "markdown/scanner.h"

enum {
    LONGEST_TICKS = 32, /* md4c takes a longer run of backticks for text */
};

/* The next of ` @ [ \ ] _ { | ~ < $ * and the newline, or the start of ":/" or "w.". Also stops at
 * a few bytes that are of no interest, where that makes the test shorter. */
static inline const char *next_special(const char *at) {
    for (;; at += BYTES_WIDTH) {
        Bytes bytes = bytes_load(at), folded = bytes | 0x20, next = bytes_load(at + 1);
        Bytes special = (folded > 'z') | (folded == '`') | (bytes == '<') | (bytes == '$') |
                        (bytes == '*') | (bytes == '\n');
        Bytes in_url = ((bytes == 'w') & (next == '.')) | ((bytes == ':') & (next == '/'));
        unsigned mask = bytes_mask(special | in_url);
        if (mask)
            return at + __builtin_ctz(mask);
    }
}

static const char *find_ticks(const char *at, const char *limit, size_t length) {
    while (at < limit && (at = memchr(at, '`', (size_t)(limit - at)))) {
        const char *end = skip_run(at, '`');
        if ((size_t)(end - at) == length)
            return end;
        at = end;
    }
    return NULL;
}

static const char *scan_code_span(Scanner *scanner, const char *at) {
    const char *text = skip_run(at, '`');
    size_t length = (size_t)(text - at);
    if (length > LONGEST_TICKS || (scanner->leaf.unclosed_ticks >> length & 1))
        return text;
    const char *end = find_ticks(text, scanner->line.end, length);
    if (!end)
        end = find_ticks(scanner->line.end, scan_leaf_end(scanner), length);
    if (!end)
        scanner->leaf.unclosed_ticks |= UINT64_C(1) << length;
    return end ? end : text;
}

/* In a tag, only calls without a body mean anything. */
static const char *scan_calls_only(Scanner *scanner, const char *at, const char *end) {
    for (const char *brace; at < end && (brace = memchr(at, '{', (size_t)(end - at)));)
        at = brace[1] == '{' && !scanner->failed ? scan_inline_tag(scanner, brace) : brace + 1;
    return at > end ? at : end;
}

static const char *scan_comment(Scanner *scanner, const char *at) {
    if (scanner->leaf.lacks_comment_end)
        return at + 1;
    size_t found = str_find(str_between(at + 2, scan_leaf_end(scanner)), STR("-->"));
    scanner->leaf.lacks_comment_end = found == STR_NOT_FOUND;
    if (found == STR_NOT_FOUND)
        return at + 1;
    Str comment = {at, 2 + found + 3};
    /* Older versions of md4c show a comment as text if it has `--` inside. */
    bool is_odd = found < 2 || str_find(str_skip(comment, 4), STR("--")) != found - 2;
    if (is_odd && scanner->leaf.kind != LEAF_HTML)
        draft_replace(scanner->draft, (Placeholder){PLACEHOLDER_COMMENT, .source = comment,
                                                    .text = containers_strip(scanner, comment)});
    return str_end(comment);
}

static const char *scan_angle(Scanner *scanner, const char *at) {
    const char *end = syntax_autolink(at);
    if (end || !scanner->options.html)
        return end ? scan_calls_only(scanner, at, end) : at + 1;
    if (memcmp(at, "<!--", 4) == 0)
        return scan_comment(scanner, at);
    Str name;
    end = syntax_html_tag(at, scanner->line.end, &name);
    if (!end && ascii_is_letter(at[1]))
        end = syntax_html_tag(at, scan_leaf_end(scanner), &name);
    if (!end)
        return at + 1;
    end = scan_calls_only(scanner, at, end);
    if (element_traits(name) & ELEMENT_CODE)
        scanner->leaf.in_code_element = at[1] != '/';
    return end;
}

static bool ends_heading(const Scanner *scanner, const char *at) {
    at = skip_blanks(at);
    if (scanner->leaf.kind == LEAF_HEADING)
        return *skip_blanks(skip_run(at, '#')) == '\n';
    Line next;
    return *at == '\n' && scanner->leaf.kind == LEAF_PARAGRAPH &&
           scan_peek(scanner, &scanner->line, &next) &&
           syntax_block_start(&next, (StartRules){.after_text = true}).kind == START_UNDERLINE;
}

static const char *scan_brace(Scanner *scanner, const char *at) {
    Str id;
    const char *end = scanner->options.heading_ids ? syntax_heading_id(at, &id) : NULL;
    if (!end || !ends_heading(scanner, end))
        return scan_inline_tag(scanner, at);
    draft_replace(scanner->draft, (Placeholder){PLACEHOLDER_HEADING_ID,
                                                .source = str_between(at, end), .text = id});
    return end;
}

static bool is_wide_symbol(const char *at) {
    size_t length = 0;
    return (*at & 0x80) &&
           uc_is_general_category_withtable(utf8_next((Str){at, 4}, &length), UC_CATEGORY_MASK_S);
}

/* Beside `*` and `_`, symbols such as `€` count as punctuation, but not to older versions of md4c.
 * Labels are left alone, since they must match their definitions. */
static const char *scan_emphasis(Scanner *scanner, const char *at) {
    const char *end = skip_run(at, *at), *before = at - (at > scanner->line.text);
    if (scanner->brackets.count)
        return end;
    while (before > scanner->line.text && utf8_is_continuation(*before))
        before--;
    if (is_wide_symbol(before))
        draft_replace(scanner->draft, (Placeholder){PLACEHOLDER_NOTHING, .source = {at}});
    if (is_wide_symbol(end))
        draft_replace(scanner->draft, (Placeholder){PLACEHOLDER_NOTHING, .source = {end}});
    return end;
}

static const char *scan_formula_or_escape(Scanner *scanner, const char *at) {
    const char *end =
        scanner->options.math && !scanner->leaf.in_code_element ? scan_math(scanner, at) : NULL;
    return end ? end : at + 1 + (*at == '\\' && is_punctuation(at[1]));
}

static const char *scan_special(Scanner *scanner, const char *at, const char *first) {
    if (scanner->leaf.kind == LEAF_HTML && *at != '<' && *at != '{')
        return at + 1;
    switch (*at) {
    case '`': return scan_code_span(scanner, at);
    case '<': return scan_angle(scanner, at);
    case '[': return scan_opening_bracket(scanner, at);
    case ']': return scan_closing_bracket(scanner, at);
    case '{': return scan_brace(scanner, at);
    case '*':
    case '_': return scan_emphasis(scanner, at);
    case '~':
        /* md4c takes quadratic time over nested strikethrough. */
        scan_charge(scanner, scanner->options.gfm ? scanner->leaf.tildes++ / 2 : 0);
        return skip_run(at, '~');
    case '$':
    case '\\': return scan_formula_or_escape(scanner, at);
    case ':':
    case '@': return scan_bare_url(scanner, at, first);
    case 'w': return scan_bare_url(scanner, at + 1, first);
    case '|':
        /* md4c drops a cell that has nothing at all in it. */
        if (at[1] == '|' && scanner->leaf.kind == LEAF_TABLE)
            buffer_append_byte(draft_edit(scanner->draft, at + 1, at + 1), ' ');
        return at + 1;
    default: return at + 1;
    }
}

CallTag scan_inlines(Scanner *scanner) {
    const Line *line = &scanner->line;
    const char *at = scanner->leaf.scanned;
    if (!at || at <= line->text)
        at = scan_definition(scanner) ? line->end : line->text;
    for (const char *first = at; at < line->end && !scanner->failed;) {
        const char *special = next_special(at);
        if (special == line->end)
            break;
        if (special[0] == '{' && special[1] == '%' && special != line->text) {
            CallTag tag = scan_block_tag(scanner, special);
            if (tag.kind != TAG_NONE)
                return tag;
        }
        at = scan_special(scanner, special, first);
        if (at > special + 1 + (*special == 'w'))
            first = at;
    }
    scanner->leaf.scanned = at;
    return (CallTag){TAG_NONE};
}

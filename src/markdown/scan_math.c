/* Formulas: `$...$` and `\(...\)` in a line of text, `$$...$$` and `\[...\]` on display. */
#include "markdown/scanner.h"

/* The first `closer` before `limit` that is not escaped. Code ends the search, since it wins, and
 * so does a second `opener`, which keeps the search linear. */
static const char *find_closer(const char *at, const char *limit, Str opener, Str closer) {
    for (; at < limit && *at != '`'; at += *at == '\\' ? 2 : 1) {
        if (*at != closer.data[0])
            continue;
        if (memcmp(at, closer.data, closer.length) == 0)
            return at;
        if (memcmp(at, opener.data, opener.length) == 0)
            break;
    }
    return NULL;
}

/* A formula on display runs to a blank line at most. Until then its lines may look like anything:
 * `+ x` is no list item there, and `=` no underline. */
static const char *display_end(Scanner *scanner, const char *at, Str opener, Str closer) {
    Line line = scanner->line, next;
    for (at += opener.length;; line = next, at = line.text) {
        const char *found = find_closer(at, line.end, opener, closer);
        scan_charge(scanner, (size_t)((found ? found : line.end) - at));
        if (found)
            return found + closer.length;
        Str passed = str_between(at, line.end);
        if (scanner->leaf.kind != LEAF_PARAGRAPH || str_find_byte(passed, '`') != STR_NOT_FOUND ||
            str_contains(passed, opener) || !scan_peek(scanner, &line, &next) ||
            next.text == next.end || memcmp(next.text, "~~~", 3) == 0)
            return NULL;
    }
}

/* A dollar opens before text and closes after text, but not before a digit: `$5 and $6` and
 * `$5-$6` are prices. */
static const char *dollar_end(Scanner *scanner, const char *at) {
    if (ascii_is_space(at[1]) ||
        (at > scanner->line.text && (ascii_is_alphanumeric(at[-1]) || at[-1] == '$')))
        return NULL;
    const char *found = find_closer(at + 1, scan_leaf_end(scanner), STR("$"), STR("$"));
    return found && !ascii_is_space(found[-1]) && !ascii_is_digit(found[1]) ? found + 1 : NULL;
}

const char *scan_math(Scanner *scanner, const char *at) {
    bool is_display = at[1] == (*at == '$' ? '$' : '[');
    const char *end = NULL;
    if (*at == '$') {
        end = is_display ? display_end(scanner, at, STR("$$"), STR("$$")) : dollar_end(scanner, at);
        if (is_display && end == at + 4)
            end = NULL;
    } else if (at[1] == '(') {
        end = find_closer(at + 2, scan_leaf_end(scanner), STR("\\("), STR("\\)"));
        end = end ? end + 2 : NULL;
    } else if (is_display && at == scanner->line.text) {
        /* Among other text, these are escaped brackets. */
        end = display_end(scanner, at, STR("\\["), STR("\\]"));
        end = end && *skip_blanks(end) == '\n' ? end : NULL;
    }
    if (!end)
        return NULL;
    Str source = str_between(at, end);
    draft_replace(scanner->draft,
                  (Placeholder){is_display ? PLACEHOLDER_DISPLAY_MATH : PLACEHOLDER_INLINE_MATH,
                                .source = source, .text = containers_strip(scanner, source)});
    return end;
}

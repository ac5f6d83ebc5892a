/* Links, their definitions, bare URLs and the marks of footnotes. */
#include "base/unicode.h"
#include "markdown/bare_url.h"
#include "markdown/scanner.h"

/* A mark is left as it is, a link perhaps, unless the text has a definition for it. */
static bool may_be_defined(Scanner *scanner, Str label) {
    Arena *arena = &scanner->draft->arena;
    Str rest = scanner->knows_footnotes ? (Str){0} : scanner->draft->source;
    scanner->knows_footnotes = true;
    for (size_t found; (found = str_find_byte(rest, '^')) != STR_NOT_FOUND;) {
        const char *end = found ? syntax_footnote_label(rest.data + found - 1) : NULL;
        rest = str_skip(rest, found + 1);
        if (end && *end == ':')
            map_set(&scanner->footnote_labels,
                    unicode_fold_case(arena, str_between(rest.data, end - 1)), scanner);
    }
    return map_get(&scanner->footnote_labels, unicode_fold_case(arena, label)) != NULL;
}

static bool reads_extensions(const Scanner *scanner) {
    return scanner->options.gfm && !scanner->leaf.in_code_element;
}

const char *scan_opening_bracket(Scanner *scanner, const char *at) {
    const char *end = at[1] == '^' && reads_extensions(scanner) ? syntax_footnote_label(at) : NULL;
    if (end && may_be_defined(scanner, str_between(at + 2, end - 1))) {
        draft_replace(scanner->draft,
                      (Placeholder){PLACEHOLDER_FOOTNOTE_MARK, .source = str_between(at, end),
                                    .text = str_between(at + 2, end - 1)});
        return end;
    }
    ARRAY_PUSH(&scanner->brackets, at);
    if (scanner->brackets.count > scanner->leaf.deepest_brackets)
        scanner->leaf.deepest_brackets = scanner->brackets.count;
    return at + 1;
}

/* md4c would pair the last `_` of `_a [b](x_(y)) c_` with the first. It also reads a URL four times
 * over, a byte at a time. */
static void hide_target(Scanner *scanner, const LinkTarget *target) {
    if (target->destination.length)
        draft_replace(scanner->draft,
                      (Placeholder){PLACEHOLDER_TARGET, .source = target->destination});
    if (target->title.length)
        draft_replace(scanner->draft, (Placeholder){PLACEHOLDER_TARGET, .source = target->title});
}

static const char *trimmed_end(const char *start, const char *end) {
    while (end > start && is_blank(end[-1]))
        end--;
    return end;
}

/* To md4c, `[label ]` and `[label]` differ. The space is dropped, unless it keeps the bracket apart
 * from a mark. */
static bool can_trim_label(const char *end) {
    return !ascii_is_one_of(end[-1], "[\\*_~|");
}

static void trim_label(Scanner *scanner, const char *closer) {
    const char *start = trimmed_end(scanner->line.text, closer);
    if (start == closer || start == scanner->line.text || !can_trim_label(start) ||
        ascii_is_one_of(closer[1], "([:") || scanner->leaf.kind == LEAF_HEADING)
        return;
    buffer_append_byte(draft_edit(scanner->draft, start, closer + 1), ']');
    draft_append(scanner->draft,
                 (Placeholder){PLACEHOLDER_LABEL_SPACE, .source = str_between(start, closer)});
}

const char *scan_closing_bracket(Scanner *scanner, const char *at) {
    Leaf *leaf = &scanner->leaf;
    if (!scanner->brackets.count)
        return at + 1;
    const char *opener = scanner->brackets.items[--scanner->brackets.count];
    /* Brackets that never close cost nothing, so depth is measured on the way out. */
    if (leaf->deepest_brackets - scanner->brackets.count > LIMIT_MARKDOWN_NESTING)
        scan_fail_nesting(scanner, opener, "brackets");
    leaf->closed_brackets++;
    leaf->may_have_definitions |= at[1] == ':' && opener == leaf->start;
    scan_charge(scanner, 4 * (size_t)(at - opener) + leaf->lines / 4);

    trim_label(scanner, at);
    char before = opener > leaf->start ? opener[-1] : '\n';
    bool is_image = before == '!', holds_link = leaf->last_link && leaf->last_link > opener;
    LinkTarget target;
    const char *end =
        at[1] == '(' && (is_image || !holds_link) ? syntax_link_target(at + 1, &target) : NULL;
    if (!end)
        return at + 1;
    if (before != ']') /* `[a][b](c)` may be a reference, and then text */
        hide_target(scanner, &target);
    if (!is_image)
        leaf->last_link = opener;
    return end;
}

/* A link may have a line break between its `(` and its URL. */
static bool is_destination(const Scanner *scanner, const char *url) {
    const char *start = scanner->leaf.start, *end = scanner->line.start;
    return url == scanner->line.text && start < end &&
           str_ends_with(str_trim_end(str_between(start, end)), STR("]("));
}

const char *scan_bare_url(Scanner *scanner, const char *at, const char *first) {
    if (!reads_extensions(scanner) || scanner->brackets.count)
        return at + 1;
    BareUrl url = bare_url_around(at, first, scanner->line.text, scanner->leaf.kind == LEAF_TABLE);
    if (!url.text.length || is_destination(scanner, url.text.data))
        return at + 1;
    draft_replace(scanner->draft,
                  (Placeholder){PLACEHOLDER_URL, .source = url.text, .text = url.scheme});
    return str_end(url.text);
}

/* One that runs over lines is scanned as text, as are those after it; the writer restores whatever
 * that replaces. */
bool scan_definition(Scanner *scanner) {
    Leaf *leaf = &scanner->leaf;
    LinkTarget target;
    leaf->has_text = leaf->has_text || leaf->kind != LEAF_PARAGRAPH || *scanner->line.text != '[' ||
                     !syntax_is_definition(&scanner->line, &target);
    if (leaf->has_text)
        return false;
    const Line *line = &scanner->line;
    const char *closer = memrchr(line->text, ']', (size_t)(target.destination.data - line->text));
    if (is_blank(closer[-1]) && can_trim_label(trimmed_end(line->text, closer)))
        draft_edit(scanner->draft, trimmed_end(line->text, closer), closer);
    hide_target(scanner, &target);
    if (is_blank(line->end[-1])) /* md4c stumbles over a tab here */
        draft_edit(scanner->draft, trimmed_end(line->text, line->end), line->end);
    leaf->may_have_definitions = true;
    return true;
}

/* Paragraphs, tables and blocks of HTML: where they start and end, and what md4c must be told. */
#include <strings.h>

#include "markdown/scanner.h"
#include "markdown/summary.h"

enum {
    /* For each `]`, md4c walks its paragraph's lines from the top. Once lines times brackets pass
     * this, the lines that follow are joined with spaces, which a browser shows the same. */
    LONG_PARAGRAPH = 1 << 16,
    CELL_STEPS = 16,
};

void scan_close_leaf(Scanner *scanner) {
    if (scanner->leaf.kind == LEAF_NONE && !scanner->leaf.end)
        return;
    if (scanner->calls.count)
        scan_fail_open_call(scanner, CALL_INLINE);
    scanner->leaf = (Leaf){LEAF_NONE};
    scanner->brackets.count = 0;
}

void scan_open_leaf(Scanner *scanner, LeafKind kind) {
    scan_close_leaf(scanner);
    scanner->leaf.kind = kind;
    scanner->leaf.start = scanner->line.text;
}

bool scan_peek(const Scanner *scanner, const Line *line, Line *next) {
    if (line->end + 1 == str_end(scanner->draft->source))
        return false;
    *next = line_at(line->end + 1);
    return containers_match(scanner, next) == scanner->depth;
}

static bool continues_leaf(const Scanner *scanner, Line *line) {
    bool is_inside = containers_match(scanner, line) == scanner->depth;
    if (scanner->leaf.kind == LEAF_HTML)
        return is_inside && line->text < line->end;
    StartRules rules = {scanner->options.html, scanner->options.gfm, true, !is_inside};
    return syntax_block_start(line, rules).kind == START_TEXT;
}

const char *scan_leaf_end(Scanner *scanner) {
    Leaf *leaf = &scanner->leaf;
    if (leaf->kind == LEAF_HEADING || leaf->kind == LEAF_TABLE)
        return scanner->line.end;
    if (leaf->end && leaf->end >= scanner->line.end)
        return leaf->end;
    const char *last = str_end(scanner->draft->source) - 1;
    for (leaf->end = scanner->line.end; leaf->end < last && !scanner->failed;) {
        Line next = line_at(leaf->end + 1);
        if (!continues_leaf(scanner, &next))
            break;
        scan_charge(scanner, scanner->depth + (size_t)(next.end - leaf->end));
        leaf->end = next.end;
    }
    return leaf->end;
}

void scan_open_html(Scanner *scanner, const char *closer) {
    const char *at = scanner->line.text;
    scan_open_leaf(scanner, LEAF_HTML);
    scanner->leaf.closer = closer;
    containers_mark_line(scanner);
    if (!closer)
        buffer_append(draft_edit(scanner->draft, at, at), DRAFT_HTML_START);
    else if (syntax_is_verbatim(closer))
        buffer_append(draft_edit(scanner->draft, at, at), DRAFT_VERBATIM_START);
}

/* The number of columns, if the next line is a table's rule that fits this one. */
static size_t table_columns(const Scanner *scanner) {
    const char *first = scanner->line.end + 1;
    while (is_blank(*first) || *first == '>')
        first++;
    Line rule;
    if ((*first != '|' && *first != '-' && *first != ':') ||
        !scan_peek(scanner, &scanner->line, &rule) || rule.indent >= CODE_INDENT ||
        (*first == '-' && is_blank(first[1])))
        return 0;
    size_t columns = syntax_table_rule(&rule);
    return columns && syntax_is_table_header(&scanner->line, columns) ? columns : 0;
}

/* Older versions of md4c want three characters in each column. */
static void lengthen_rule(Scanner *scanner) {
    for (const char *at = scanner->line.text; at < scanner->line.end; at++) {
        if (*at != '-')
            continue;
        const char *end = skip_run(at, '-');
        if (end - at < 3)
            buffer_append(draft_edit(scanner->draft, at, at), STR("--"));
        at = end;
    }
    scanner->leaf.scanned = scanner->line.end;
}

static void open_table(Scanner *scanner, size_t columns) {
    /* To md4c a table cannot interrupt a paragraph. */
    if (scanner->leaf.kind == LEAF_PARAGRAPH) {
        containers_insert_separator(scanner, scanner->depth);
        scanner->inherited.indent = 0;
        scanner->needs_prefix = true;
    }
    scan_open_leaf(scanner, LEAF_TABLE);
    scanner->leaf.width = columns;
    scanner->leaf.awaits_rule = scanner->draft->has_tables = true;
    containers_mark_line(scanner);
}

static void scan_row(Scanner *scanner) {
    Leaf *leaf = &scanner->leaf;
    containers_mark_line(scanner);
    if (leaf->awaits_rule && syntax_table_rule(&scanner->line))
        lengthen_rule(scanner);
    leaf->awaits_rule = false;
    leaf->unclosed_ticks = 0;
    leaf->in_code_element = leaf->lacks_comment_end = false;
    leaf->tildes = leaf->deepest_brackets = scanner->brackets.count = 0;
    scan_charge(scanner, CELL_STEPS * leaf->width);
}

static void join_line(Scanner *scanner) {
    const char *newline = scanner->line.start - 1, *start = newline;
    Draft *draft = scanner->draft;
    while (start > draft->copied && start[-1] == ' ')
        start--;
    size_t backslashes = 0;
    while (newline - backslashes > draft->copied && *(newline - backslashes - 1) == '\\')
        backslashes++;
    if (backslashes % 2)
        start--;
    if (backslashes % 2 || newline - start >= 2) {
        Buffer *out = draft_edit(draft, start, scanner->line.text);
        buffer_append_byte(out, ' ');
        draft_append(draft, (Placeholder){PLACEHOLDER_LINE_BREAK});
        buffer_append_byte(out, ' ');
    } else {
        buffer_append_byte(draft_edit(draft, start, scanner->line.text), ' ');
    }
}

/* Whether md4c would wrongly see a block start on this line of a paragraph. */
static bool misleads_md4c(const Scanner *scanner) {
    const Line *line = &scanner->line;
    const char *at = line->text;
    switch (*at) {
    case '`':
    case '~': return line->indent >= CODE_INDENT && at[1] == *at && at[2] == *at;
    case '<':
        return scanner->options.html &&
               (line->indent >= CODE_INDENT || strncasecmp(at, "<pre", 4) == 0 ||
                strncasecmp(at, "<script", 7) == 0 || strncasecmp(at, "<style", 6) == 0);
    case '|':
    case '-':
    case ':': return scanner->options.gfm && scanner->leaf.lines == 2 && syntax_table_rule(line);
    default: return false;
    }
}

static void scan_paragraph_line(Scanner *scanner) {
    const Line *line = &scanner->line;
    Leaf *leaf = &scanner->leaf;
    if (line->start < scanner->draft->copied)
        return;
    if (leaf->lines * leaf->closed_brackets > LONG_PARAGRAPH && !leaf->may_have_definitions &&
        line->start > scanner->draft->copied) {
        join_line(scanner);
        return;
    }
    /* md4c would repeat the backticks that start a line and end a code span. */
    if (*line->text == '`' && skip_run(line->text, '`') == leaf->scanned &&
        line->start > scanner->draft->copied) {
        buffer_append_byte(draft_edit(scanner->draft, line->start - 1, line->text), ' ');
        return;
    }
    leaf->lines++;
    containers_mark_line(scanner);
    if (misleads_md4c(scanner))
        draft_replace(scanner->draft, (Placeholder){PLACEHOLDER_NOTHING, .source = {line->text}});
}

/* Without raw HTML, the end of the summary is the one comment that still counts. */
static void scan_more(Scanner *scanner) {
    Str text = str_trim_end(str_between(scanner->line.text, scanner->line.end));
    if (summary_is_end(text)) {
        draft_replace(scanner->draft, (Placeholder){PLACEHOLDER_MORE, .source = text});
        scanner->leaf.scanned = scanner->line.end;
    }
}

void scan_text_line(Scanner *scanner) {
    Leaf *leaf = &scanner->leaf;
    bool is_overrun = leaf->scanned && leaf->scanned > scanner->line.start;
    if (leaf->kind == LEAF_TABLE || leaf->kind == LEAF_HEADING) {
        if (!is_overrun)
            scan_row(scanner);
        return;
    }
    if (leaf->kind == LEAF_NONE && scanner->matched < scanner->depth)
        containers_close_unmatched(scanner);
    size_t columns = scanner->options.gfm && !is_overrun && scanner->matched == scanner->depth
                         ? table_columns(scanner)
                         : 0;
    if (columns) {
        open_table(scanner, columns);
        return;
    }
    if (leaf->kind == LEAF_NONE)
        scan_open_leaf(scanner, LEAF_PARAGRAPH);
    scan_paragraph_line(scanner);
    if (!scanner->options.html && !is_overrun && *scanner->line.text == '<')
        scan_more(scanner);
}

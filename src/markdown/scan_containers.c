/* Quotes, list items, footnotes and the bodies of calls. The last two become block quotes in the
 * draft, so each line inside one gets its container marks written anew. */
#include <md4c.h>

#include "markdown/scanner.h"

void containers_open(Scanner *scanner, Container container) {
    if (scanner->depth == LIMIT_MARKDOWN_NESTING) {
        scan_fail_nesting(scanner, scanner->line.text, "quotes, lists and shortcodes");
        return;
    }
    container.disguised =
        containers_disguised(scanner, scanner->depth) + (container.kind >= CONTAINER_FOOTNOTE);
    scanner->containers[scanner->depth++] = container;
    scanner->matched = scanner->depth;
    scanner->item_is_empty = false;
    if (container.kind == CONTAINER_ITEM) /* to see that the line is not a rule */
        scan_charge(scanner, strspn(scanner->line.text, "-* \t"));
}

void containers_close_unmatched(Scanner *scanner) {
    for (; scanner->depth > scanner->matched; scanner->depth--) {
        ContainerKind kind = scanner->containers[scanner->depth - 1].kind;
        if (kind == CONTAINER_BODY)
            scan_fail_open_call(scanner, CALL_BLOCK);
        if (kind == CONTAINER_FOOTNOTE)
            containers_insert_separator(scanner, scanner->depth - 1);
        scan_close_leaf(scanner);
    }
}

void containers_append_marks(Scanner *scanner, size_t depth) {
    Buffer *out = &scanner->draft->edited;
    size_t before = out->length;
    for (size_t i = 0; i < depth; i++) {
        if (scanner->containers[i].kind == CONTAINER_ITEM)
            buffer_append_repeated(out, ' ', scanner->containers[i].width);
        else
            buffer_append(out, STR("> "));
    }
    scan_charge(scanner, 2 * (out->length - before));
}

void containers_append_heading(Scanner *scanner, Placeholder placeholder) {
    Buffer *out = &scanner->draft->edited;
    buffer_append(out, STR("# "));
    if ((uint8_t)out->length == MD_BLOCK_LI) /* see guard_item */
        buffer_append_byte(out, ' ');
    draft_append(scanner->draft, placeholder);
}

void containers_insert_blank_line(Scanner *scanner) {
    Buffer *out = draft_edit(scanner->draft, scanner->line.start, scanner->line.start);
    containers_append_marks(scanner, scanner->depth);
    buffer_append_byte(out, '\n');
}

void containers_insert_separator(Scanner *scanner, size_t depth) {
    Buffer *out = draft_edit(scanner->draft, scanner->line.start, scanner->line.start);
    containers_append_marks(scanner, depth);
    containers_append_heading(scanner, (Placeholder){PLACEHOLDER_SEPARATOR});
    buffer_append_byte(out, '\n');
}

/* Tabs are spelt out, because the new marks may have moved the tab stops. */
void containers_rewrite_prefix(Scanner *scanner) {
    const Line *line = &scanner->line;
    const LineRest *inherited = &scanner->inherited;
    if (line->start < scanner->draft->copied)
        return;
    Buffer *out = draft_edit(scanner->draft, line->start, line->text);
    containers_append_marks(scanner, scanner->inherited_depth);
    buffer_append_repeated(out, ' ', inherited->indent);
    size_t column = inherited->column;
    for (const char *at = inherited->text; at < line->text; at++) {
        size_t next = column_after(column, *at);
        buffer_append_repeated(out, *at == '\t' ? ' ' : *at, next - column);
        column = next;
    }
}

/* At a blank line in a list item with no block open, md4c looks at the last thing it stored to see
 * whether the item is empty, and if so ends it. That may be the offset of a line rather than the
 * type of a block, and one offset in 256 passes for an item's type. So a second blank line is
 * dropped, and a block that has ended by itself is followed by a separator at a harmless offset. */
static void guard_item(Scanner *scanner, bool repeats) {
    const Line *line = &scanner->line;
    StartKind last = scanner->last_start;
    if (repeats && last != START_CODE)
        draft_edit(scanner->draft, line->start, line->end + 1);
    else if (scanner->after_blank != line->start && (last == START_FENCE || last == START_HEADING ||
                                                     last == START_UNDERLINE || last == START_RULE))
        containers_insert_separator(scanner, scanner->depth);
}

void containers_take_blank_line(Scanner *scanner) {
    const Line *line = &scanner->line;
    bool repeats = scanner->after_blank == line->start && scanner->matched == scanner->depth;
    containers_close_unmatched(scanner);
    scan_close_leaf(scanner);
    bool is_whole = scanner->inherited.text == line->text &&
                    (line->start == scanner->draft->source.data || line->start[-1] == '\n');
    if (is_whole && scanner->depth &&
        scanner->containers[scanner->depth - 1].kind == CONTAINER_ITEM)
        guard_item(scanner, repeats);
    containers_mark_line(scanner);
    if (is_whole)
        scanner->after_blank = line->end + 1;
}

void containers_resume_at(Scanner *scanner, const char *at) {
    Line *line = &scanner->line;
    *line = (Line){at, at > line->end ? line_at(at).end : line->end, .text = skip_blanks(at)};
    scanner->inherited = line_rest(line);
    scanner->matched = scanner->inherited_depth = scanner->depth;
    scanner->needs_prefix = line->text < line->end;
    if (scanner->needs_prefix)
        buffer_append_byte(draft_edit(scanner->draft, at, at), '\n');
    else /* nothing is left, and the draft's line has its marks */
        scanner->inherited_depth = 0;
}

void containers_open_disguised(Scanner *scanner, Container container, Placeholder placeholder) {
    const char *start = placeholder.source.data, *end = str_end(placeholder.source);
    LeafKind leaf = scanner->leaf.kind;
    bool is_first = start == scanner->line.text;
    if (is_first && scanner->inherited.text == start) {
        scanner->inherited.indent = 0;
        scanner->needs_prefix = true;
    }
    if (is_first)
        containers_mark_line(scanner);
    Buffer *out = draft_edit(scanner->draft, start, end);
    /* Without a line between them, it would join a quote that comes just before. */
    if (is_first && leaf != LEAF_TABLE && leaf != LEAF_HTML)
        containers_append_heading(scanner, (Placeholder){PLACEHOLDER_SEPARATOR});
    if (!is_first && leaf == LEAF_HTML) {
        buffer_append_byte(out, '\n');
        containers_append_marks(scanner, scanner->depth);
    }
    scan_close_leaf(scanner);
    containers_open(scanner, container);
    buffer_append_byte(out, '\n');
    containers_append_marks(scanner, scanner->depth);
    containers_append_heading(scanner, placeholder);
    containers_resume_at(scanner, end);
}

Str containers_strip(Scanner *scanner, Str text) {
    if (!scanner->depth || str_find_byte(text, '\n') == STR_NOT_FOUND)
        return text;
    Buffer stripped = {0};
    const char *end = str_end(text);
    for (Line line = line_at(text.data);;) {
        buffer_append(&stripped, str_between(line.text, line.end < end ? line.end + 1 : end));
        if (line.end >= end)
            break;
        line = line_at(line.end + 1);
        scan_charge(scanner, containers_match(scanner, &line));
        buffer_append_repeated(&stripped, ' ', line.indent);
    }
    text = arena_copy(&scanner->draft->arena, buffer_str(&stripped));
    buffer_finish(&stripped);
    return text;
}

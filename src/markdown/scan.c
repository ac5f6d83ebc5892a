#include "markdown/scan.h"

#include "markdown/scanner.h"

MarkdownPlace scan_place(Scanner *scanner, const char *at) {
    Draft *draft = scanner->draft;
    return places_find(&draft->places, (size_t)(at - draft->source.data));
}

void scan_fail_at(Scanner *scanner, const char *at) {
    MarkdownPlace place = scan_place(scanner, at);
    diagnostic_place(scanner->error, scanner->source->path, place.line, place.column);
    scanner->failed = true;
}

void scan_fail_nesting(Scanner *scanner, const char *at, const char *what) {
    if (scanner->failed)
        return;
    diagnostic_set(scanner->error, "%s are nested deeper than the limit of %d", what,
                   LIMIT_MARKDOWN_NESTING);
    scanner->error->is_limit = true;
    scan_fail_at(scanner, at);
}

void scan_fail_steps(Scanner *scanner) {
    if (scanner->failed)
        return;
    diagnostic_set(scanner->error,
                   "this Markdown is too tangled: reading it takes more than the limit of %d steps",
                   LIMIT_MARKDOWN_STEPS);
    diagnostic_hint(scanner->error, "put data in a code block, or split it with blank lines");
    scanner->error->is_limit = true;
    scan_fail_at(scanner, scanner->line.text);
}

static void open_item(Scanner *scanner, size_t marker) {
    Line *line = &scanner->line;
    size_t width = line->indent + marker;
    line_advance(line, marker);
    bool is_empty = line->text == line->end;
    size_t gap = is_empty || line->indent > CODE_INDENT ? 1 : line->indent;
    line->indent -= is_empty ? line->indent : gap;
    containers_open(scanner, (Container){CONTAINER_ITEM, .width = width + gap});
    scanner->item_is_empty = is_empty;
}

/* The title of the alert that `[!NOTE]` or the like opens, or nothing. */
static Str alert_title(const Line *line) {
    static const Str titles[] = {STR_INIT("Note"), STR_INIT("Tip"), STR_INIT("Important"),
                                 STR_INIT("Warning"), STR_INIT("Caution")};
    Str text = str_between(line->text, line->end);
    if (line->indent >= CODE_INDENT || !str_take_prefix(&text, STR("[!")))
        return (Str){0};
    text = str_trim_end(text);
    if (str_take_suffix(&text, STR("]")))
        for (size_t i = 0; i < COUNT_OF(titles); i++)
            if (str_equal_ignoring_case(text, titles[i]))
                return titles[i];
    return (Str){0};
}

/* Returns whether more of the line is left to scan. */
static bool open_quote(Scanner *scanner) {
    Line *line = &scanner->line;
    line_advance(line, 1);
    line->indent -= line->indent > 0;
    containers_open(scanner, (Container){CONTAINER_QUOTE});
    Str title = scanner->options.gfm ? alert_title(line) : (Str){0};
    if (!title.length)
        return true;
    containers_mark_line(scanner);
    draft_edit(scanner->draft, line->text, line->end);
    containers_append_heading(scanner, (Placeholder){PLACEHOLDER_ALERT,
                                                     .source = str_between(line->text, line->end),
                                                     .text = title});
    return false;
}

static void open_footnote(Scanner *scanner, size_t length) {
    Str source = {scanner->line.text, length};
    containers_open_disguised(scanner, (Container){CONTAINER_FOOTNOTE, .width = CODE_INDENT},
                              (Placeholder){PLACEHOLDER_FOOTNOTE, .source = source,
                                            .text = str_slice(source, 2, length - 2)});
}

/* Older versions of md4c allow only spaces after an underline or a closing fence. */
static void drop_trailing_tabs(Scanner *scanner) {
    const char *after = skip_run(scanner->line.text, *scanner->line.text);
    if (skip_run(after, ' ') != scanner->line.end)
        draft_edit(scanner->draft, after, scanner->line.end);
}

static void note_title(Scanner *scanner, const char *start) {
    if (scanner->stops_at_title)
        scanner->title = str_between(start, scanner->line.end);
}

/* Returns whether the line goes on as a new one, after a tag. */
static bool scan_rest(Scanner *scanner) {
    CallTag tag = scan_inlines(scanner);
    if (tag.kind != TAG_NONE)
        scan_take_block_tag(scanner, tag);
    return tag.kind != TAG_NONE;
}

/* The same for a line of HTML. */
static bool scan_html(Scanner *scanner) {
    const char *closer = scanner->leaf.closer;
    if (!closer)
        return scanner->may_have_calls && scan_rest(scanner);
    const Line *line = &scanner->line;
    if (!syntax_ends_html(line, closer))
        return false;
    if (syntax_is_verbatim(closer))
        buffer_append(draft_edit(scanner->draft, line->end, line->end), DRAFT_VERBATIM_END);
    scan_close_leaf(scanner);
    return false;
}

/* Starts a block other than a paragraph. Returns whether more of the line is left to scan. */
static bool start_block(Scanner *scanner, Start start) {
    const Line *line = &scanner->line;
    if (start.kind == START_UNDERLINE && *line->text == '=')
        note_title(scanner, scanner->leaf.start);
    /* Left to itself, md4c takes the line for one more row. */
    if (scanner->leaf.kind == LEAF_TABLE && scanner->matched == scanner->depth &&
        (start.kind == START_HEADING || start.kind == START_FENCE || start.kind == START_HTML))
        containers_insert_blank_line(scanner);
    containers_close_unmatched(scanner);
    /* And it takes indented code for text, unless a blank line comes before it. */
    if (start.kind == START_CODE && scanner->inherited.text == line->text &&
        scanner->last_start != START_CODE && scanner->after_blank != line->start &&
        line->start > scanner->draft->copied)
        containers_insert_separator(scanner, scanner->depth);
    switch (start.kind) {
    case START_QUOTE: scan_close_leaf(scanner); return open_quote(scanner);
    case START_ITEM:
        scan_close_leaf(scanner);
        open_item(scanner, start.length);
        return true;
    case START_FOOTNOTE: open_footnote(scanner, start.length); return true;
    case START_HTML: scan_open_html(scanner, start.closer); return scan_html(scanner);
    default: break;
    }
    scan_close_leaf(scanner);
    containers_mark_line(scanner);
    if (start.kind == START_UNDERLINE)
        drop_trailing_tabs(scanner);
    if (start.kind == START_FENCE) {
        scan_open_leaf(scanner, LEAF_FENCE);
        scanner->leaf.width = start.length;
    }
    if (start.kind != START_HEADING)
        return false;
    if (start.length == 1)
        note_title(scanner, line->text);
    scan_open_leaf(scanner, LEAF_HEADING);
    return scan_rest(scanner);
}

/* Returns whether the line belongs to the open fence. Like md4c, it lets a fence that is outside
 * the code's list item close the code. */
static bool continue_fence(Scanner *scanner) {
    const Line *line = &scanner->line;
    const char *after = skip_run(line->text, *scanner->leaf.start);
    bool closes = (size_t)(after - line->text) >= scanner->leaf.width &&
                  line->indent < CODE_INDENT && skip_blanks(after) == line->end &&
                  containers_disguised(scanner, scanner->matched) ==
                      containers_disguised(scanner, scanner->depth);
    if (!closes && scanner->matched < scanner->depth)
        return false;
    containers_mark_line(scanner);
    if (closes) {
        drop_trailing_tabs(scanner);
        scan_close_leaf(scanner);
        containers_close_unmatched(scanner);
    }
    return true;
}

static bool take_leading_tag(Scanner *scanner) {
    const char *at = scanner->line.text;
    CallTag tag = *at == '{' ? scan_block_tag(scanner, at) : (CallTag){TAG_NONE};
    if (tag.kind != TAG_NONE)
        scan_take_block_tag(scanner, tag);
    return tag.kind != TAG_NONE;
}

/* What follows a body is still in the block of HTML, however it is indented. */
static void resume_html(Scanner *scanner) {
    const Line *line = &scanner->line;
    if (line->text == line->end && line->start[-1] != '\n')
        return;
    scanner->resumes_html = false;
    if (line->text == line->end || scanner->matched < scanner->depth)
        return;
    Buffer *out = draft_edit(scanner->draft, line->start, line->start);
    containers_append_marks(scanner, scanner->depth);
    buffer_append(out, DRAFT_HTML_START);
    buffer_append_byte(out, '\n');
    scan_open_leaf(scanner, LEAF_HTML);
}

/* Scans up to the line's end or its next container. Returns whether more of it is left. */
static bool scan_step(Scanner *scanner) {
    const Line *line = &scanner->line;
    const Leaf *leaf = &scanner->leaf;
    bool is_inside = scanner->matched == scanner->depth;
    if (scanner->resumes_html)
        resume_html(scanner);
    if (leaf->kind == LEAF_FENCE && continue_fence(scanner))
        return false;
    bool is_overrun = leaf->scanned && leaf->scanned > line->start;
    if (leaf->kind == LEAF_HTML &&
        (is_overrun || (is_inside && (leaf->closer || line->text < line->end)))) {
        if (!is_overrun && !leaf->closer && take_leading_tag(scanner))
            return true;
        containers_mark_line(scanner);
        return scan_html(scanner);
    }
    if (!is_overrun) {
        bool after_text = leaf->kind == LEAF_PARAGRAPH || (leaf->kind == LEAF_TABLE && is_inside);
        Start start = syntax_block_start(
            line, (StartRules){scanner->options.html, scanner->options.gfm, after_text,
                               .is_lazy = !is_inside || leaf->kind == LEAF_TABLE});
        if (start.kind == START_BLANK) {
            containers_take_blank_line(scanner);
            return false;
        }
        bool has_more = start.kind != START_TEXT && start_block(scanner, start);
        scanner->last_start = start.kind;
        if (start.kind != START_TEXT)
            return has_more;
        if (!after_text)
            scan_close_leaf(scanner);
        if (take_leading_tag(scanner))
            return true;
    }
    scan_text_line(scanner);
    return scan_rest(scanner);
}

static void scan_lines(Scanner *scanner) {
    Draft *draft = scanner->draft;
    for (const char *at = draft->source.data, *end = str_end(draft->source);
         at < end && !scanner->failed && !scanner->title.length; at = scanner->line.end + 1) {
        Line line = line_at(at);
        scanner->line = line;
        scanner->matched = containers_match(scanner, &scanner->line);
        scanner->inherited = line_rest(&scanner->line);
        scanner->inherited_depth = scanner->matched;
        scanner->needs_prefix = scanner->item_is_empty = false;
        scan_charge(scanner, scanner->matched);
        while (scan_step(scanner) && !scanner->failed) {
        }
    }
    scan_close_leaf(scanner);
    scan_fail_open_call(scanner, CALL_BLOCK);
}

static Scanner scanner_make(Draft *draft, const MarkdownSource *source, Container *containers,
                            Diagnostic *error) {
    return (Scanner){
        .source = source,
        .options = *source->options,
        .draft = draft,
        .error = error,
        .steps_left = LIMIT_MARKDOWN_STEPS + LIMIT_MARKDOWN_STEPS_PER_BYTE * source->text.length,
        .containers = containers,
        .may_have_calls = source->hooks.shortcode && call_tag_occurs(draft->source),
    };
}

static void scanner_finish(Scanner *scanner) {
    ARRAY_FINISH(&scanner->brackets);
    ARRAY_FINISH(&scanner->calls);
    map_finish(&scanner->footnote_labels);
}

bool scan_document(Draft *draft, const MarkdownSource *source, Diagnostic *error) {
    Container containers[LIMIT_MARKDOWN_NESTING];
    Scanner scanner = scanner_make(draft, source, containers, error);
    scan_lines(&scanner);
    scanner_finish(&scanner);
    draft_complete(draft);
    return !scanner.failed;
}

Str scan_to_title(Draft *draft, const MarkdownSource *source) {
    Container containers[LIMIT_MARKDOWN_NESTING];
    Diagnostic ignored = {0};
    Scanner scanner = scanner_make(draft, source, containers, &ignored);
    scanner.stops_at_title = true;
    scan_lines(&scanner);
    scanner_finish(&scanner);
    diagnostic_finish(&ignored);
    return scanner.title;
}

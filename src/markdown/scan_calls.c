/* Shortcodes. A body that starts on its tag's line and ends in the same paragraph is inline, and
 * stays where it is between two placeholders. Any other is a container of blocks. */
#include "markdown/scanner.h"

static OpenCall *innermost_call(const Scanner *scanner) {
    return scanner->calls.count ? &scanner->calls.items[scanner->calls.count - 1] : NULL;
}

void scan_fail_open_call(Scanner *scanner, OpenCallKind kind) {
    for (size_t i = scanner->calls.count; i-- > 0 && !scanner->failed;) {
        const OpenCall *call = &scanner->calls.items[i];
        if (call->kind != kind)
            continue;
        diagnostic_set(scanner->error, "this call to `%.*s` has no `{%% endcall %%}`",
                       STR_ARG(call->tag.name));
        if (scanner->matched < scanner->depth)
            diagnostic_hint(scanner->error, "the body and `{%% endcall %%}` must be inside the "
                                            "same list item or quote as the call");
        scan_fail_at(scanner, call->tag.start);
    }
}

/* Reads the tag at `at`, to its end if it calls a shortcode. */
static CallTag read_tag(Scanner *scanner, const char *at) {
    const MarkdownHooks *hooks = &scanner->source->hooks;
    if (!hooks->is_shortcode || !hooks->shortcode || scanner->leaf.in_code_element)
        return (CallTag){TAG_NONE};
    CallTag tag = call_tag_at(at);
    if (tag.kind == TAG_NONE || tag.kind == TAG_ENDCALL)
        return tag;
    if (scanner->asked != at) {
        scanner->asked = at;
        scanner->is_shortcode =
            hooks->is_shortcode(hooks->context, tag.name, scan_place(scanner, at));
    }
    if (!scanner->is_shortcode)
        return tag;
    call_tag_close(&tag);
    if (!tag.is_closed && !scanner->failed) {
        diagnostic_set(scanner->error, "this call to `%.*s` is never closed by `%s`",
                       STR_ARG(tag.name), tag.kind == TAG_PRINT ? "}}" : "%}");
        diagnostic_hint(scanner->error, "check its quotes; to show it as text, write `\\{`");
        scan_fail_at(scanner, at);
    }
    return tag;
}

/* Whether the body after `tag` starts on its line and ends in the open leaf. */
static bool has_inline_body(Scanner *scanner, CallTag tag) {
    if (scanner->leaf.kind == LEAF_HTML || *skip_blanks(tag.end) == '\n')
        return false;
    const char *limit = scanner->line.end, *at = tag.end;
    size_t open = 1;
    for (bool is_whole_leaf = false; open; at++) {
        const char *brace = at < limit ? memchr(at, '{', (size_t)(limit - at)) : NULL;
        if (!brace && !is_whole_leaf) {
            is_whole_leaf = true;
            limit = scan_leaf_end(scanner);
            brace = at < limit ? memchr(at, '{', (size_t)(limit - at)) : NULL;
        }
        if (!brace)
            break;
        CallTagKind kind = brace[-1] == '`' ? TAG_NONE : call_tag_at(brace).kind;
        open = open + (kind == TAG_CALL) - (kind == TAG_ENDCALL);
        at = brace;
    }
    scan_charge(scanner, (size_t)(at - tag.end));
    return open == 0;
}

CallTag scan_block_tag(Scanner *scanner, const char *at) {
    CallTag tag = at[1] == '%' ? read_tag(scanner, at) : (CallTag){TAG_NONE};
    const OpenCall *open = innermost_call(scanner);
    if (tag.kind == TAG_ENDCALL && open && open->kind == CALL_BLOCK)
        return tag;
    if (tag.kind == TAG_CALL && tag.is_closed && !has_inline_body(scanner, tag))
        return tag;
    return (CallTag){TAG_NONE};
}

static Placeholder placeholder_for(Scanner *scanner, PlaceholderKind kind, CallTag tag) {
    Str source = str_between(tag.start, tag.end);
    return (Placeholder){kind, scan_place(scanner, tag.start), source,
                         containers_strip(scanner, source)};
}

static void push_call(Scanner *scanner, OpenCallKind kind, CallTag tag) {
    if (scanner->calls.count < LIMIT_MARKDOWN_NESTING)
        ARRAY_PUSH(&scanner->calls, (OpenCall){kind, tag});
    else if (kind != CALL_DENIED)
        scan_fail_nesting(scanner, tag.start, "shortcodes");
}

static void open_body(Scanner *scanner, CallTag tag) {
    bool is_first = tag.start == scanner->line.text;
    if (is_first)
        containers_close_unmatched(scanner);
    /* As with a fence, the body may be indented as far as the tag is. */
    Container body = {CONTAINER_BODY, .is_in_html = scanner->leaf.kind == LEAF_HTML,
                      .width = is_first ? scanner->line.indent : 0};
    containers_open_disguised(scanner, body, placeholder_for(scanner, PLACEHOLDER_BODY, tag));
    push_call(scanner, CALL_BLOCK, tag);
}

static void close_body(Scanner *scanner, CallTag tag) {
    const Line *line = &scanner->line;
    size_t outside = scanner->depth - 1;
    while (scanner->containers[outside].kind != CONTAINER_BODY)
        outside--;
    bool is_alone = tag.start == line->text && scanner->inherited.text == line->text;
    if (tag.start == line->text && !is_alone)
        containers_mark_line(scanner);
    Buffer *out = draft_edit(scanner->draft, is_alone ? line->start : tag.start, tag.end);
    if (!is_alone) {
        buffer_append_byte(out, '\n');
    } else if (scanner->depth > outside + 1) {
        /* Else md4c lets a blank line in the body's last list loosen a list around the call. */
        containers_append_marks(scanner, outside + 1);
        containers_append_heading(scanner, (Placeholder){PLACEHOLDER_SEPARATOR});
        buffer_append_byte(out, '\n');
    }
    containers_append_marks(scanner, outside);
    containers_append_heading(scanner, (Placeholder){PLACEHOLDER_SEPARATOR});
    scan_close_leaf(scanner);
    scanner->calls.count--;
    scanner->depth = outside;
    containers_resume_at(scanner, tag.end);
    scanner->resumes_html = scanner->containers[outside].is_in_html;
}

void scan_take_block_tag(Scanner *scanner, CallTag tag) {
    if (scanner->failed)
        return;
    if (tag.kind == TAG_CALL)
        open_body(scanner, tag);
    else
        close_body(scanner, tag);
}

const char *scan_inline_tag(Scanner *scanner, const char *at) {
    CallTag tag = read_tag(scanner, at);
    const OpenCall *open = innermost_call(scanner);
    if (tag.kind == TAG_CALL)
        push_call(scanner, tag.is_closed ? CALL_INLINE : CALL_DENIED, tag);
    if (!tag.is_closed)
        return at + 1;
    if (tag.kind != TAG_ENDCALL) {
        PlaceholderKind kind = tag.kind == TAG_CALL ? PLACEHOLDER_INLINE_BODY : PLACEHOLDER_CALL;
        draft_replace(scanner->draft, placeholder_for(scanner, kind, tag));
    } else if (open && open->kind != CALL_BLOCK) {
        if (open->kind == CALL_INLINE)
            draft_replace(scanner->draft, (Placeholder){PLACEHOLDER_INLINE_BODY_END,
                                                        .source = str_between(at, tag.end)});
        scanner->calls.count--;
    }
    return tag.end;
}

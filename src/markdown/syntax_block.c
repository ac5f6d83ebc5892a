#include "markdown/elements.h"
#include "markdown/syntax.h"

static bool ends_marker(char c) {
    return is_blank(c) || c == '\n';
}

static bool is_rule(const char *at) {
    size_t count = 0;
    for (char mark = *at; *at == mark; at = skip_blanks(at + 1))
        count++;
    return count >= 3 && *at == '\n';
}

static bool is_underline(const char *at, StartRules rules) {
    return rules.after_text && !rules.is_lazy && *skip_blanks(skip_run(at, *at)) == '\n';
}

/* `marker` is the bullet, or what follows the number. */
static Start item_start(const char *at, const char *marker, StartRules rules) {
    if (!ends_marker(marker[1]))
        return (Start){START_TEXT};
    if (rules.after_text && !rules.is_lazy) {
        const char *number = skip_run(at, '0');
        bool is_first = at == marker || (*number == '1' && number + 1 == marker);
        if (!is_first || *skip_blanks(marker + 1) == '\n')
            return (Start){START_TEXT};
    }
    return (Start){START_ITEM, (size_t)(marker + 1 - at)};
}

static Start numbered_start(const char *at, StartRules rules) {
    const char *end = at;
    while (end - at < 9 && ascii_is_digit(*end))
        end++;
    return end > at && (*end == '.' || *end == ')') ? item_start(at, end, rules)
                                                    : (Start){START_TEXT};
}

static Start fence_start(const Line *line) {
    const char *info = skip_run(line->text, *line->text);
    if (info - line->text < 3 ||
        (*line->text == '`' && memchr(info, '`', (size_t)(line->end - info))))
        return (Start){START_TEXT};
    return (Start){START_FENCE, (size_t)(info - line->text)};
}

static const char *declaration_closer(const char *at) {
    if (at[1] == '?')
        return "?>";
    if (at[1] != '!')
        return NULL;
    if (at[2] == '-' && at[3] == '-')
        return "-->";
    if (memcmp(at + 2, "[CDATA[", 7) == 0)
        return "]]>";
    return ascii_is_letter(at[2]) ? ">" : NULL;
}

static Start html_start(const Line *line, StartRules rules) {
    const char *at = line->text, *closer = declaration_closer(at);
    if (closer)
        return (Start){START_HTML, .closer = closer};
    const char *first = at + 1 + (at[1] == '/'), *end = first;
    while (ascii_is_alphanumeric(*end))
        end++;
    Str name = str_between(first, end);
    if (ends_marker(*end) || *end == '>' || (end[0] == '/' && end[1] == '>')) {
        unsigned traits = element_traits(name);
        if ((traits & ELEMENT_VERBATIM) && at[1] != '/')
            return (Start){START_HTML, .closer = "</"};
        if ((traits & ELEMENT_BLOCK) && !(traits & ELEMENT_VERBATIM))
            return (Start){START_HTML};
    }
    end = rules.after_text ? NULL : syntax_html_tag(at, line->end, &name);
    return (Start){end && *skip_blanks(end) == '\n' ? START_HTML : START_TEXT};
}

Start syntax_block_start(const Line *line, StartRules rules) {
    const char *at = line->text, *end;
    if (*at == '\n')
        return (Start){START_BLANK};
    if (line->indent >= CODE_INDENT)
        return (Start){rules.after_text ? START_TEXT : START_CODE};
    switch (*at) {
    case '>': return (Start){START_QUOTE, 1};
    case '=': return (Start){is_underline(at, rules) ? START_UNDERLINE : START_TEXT};
    case '_': return (Start){is_rule(at) ? START_RULE : START_TEXT};
    case '+': return item_start(at, at, rules);
    case '-':
    case '*':
        if (*at == '-' && is_underline(at, rules))
            return (Start){START_UNDERLINE};
        return is_rule(at) ? (Start){START_RULE} : item_start(at, at, rules);
    case '#':
        end = skip_run(at, '#');
        return (Start){end - at <= 6 && ends_marker(*end) ? START_HEADING : START_TEXT,
                       (size_t)(end - at)};
    case '`':
    case '~': return fence_start(line);
    case '<': return rules.html ? html_start(line, rules) : (Start){START_TEXT};
    case '[':
        end = rules.footnotes ? syntax_footnote_label(at) : NULL;
        return end && *end == ':' ? (Start){START_FOOTNOTE, (size_t)(end + 1 - at)}
                                  : (Start){START_TEXT};
    default: return numbered_start(at, rules);
    }
}

bool syntax_ends_html(const Line *line, const char *closer) {
    Str rest = str_between(line->text, line->end);
    if (!syntax_is_verbatim(closer))
        return str_contains(rest, str_from(closer));
    for (size_t found; (found = str_find(rest, STR("</"))) != STR_NOT_FOUND;) {
        rest = str_skip(rest, found + 2);
        const char *end = rest.data;
        while (ascii_is_letter(*end))
            end++;
        if (*end == '>' && (element_traits(str_between(rest.data, end)) & ELEMENT_VERBATIM))
            return true;
    }
    return false;
}

size_t syntax_table_rule(const Line *line) {
    const char *at = line->text;
    bool has_pipe = *at == '|';
    size_t columns = 0;
    for (at = skip_blanks(at + has_pipe); *at != '\n'; columns++) {
        at += *at == ':';
        if (*at != '-')
            return 0;
        at = skip_run(at, '-');
        at = skip_blanks(at + (*at == ':'));
        if (*at != '|' && *at != '\n')
            return 0;
        has_pipe |= *at == '|';
        at = skip_blanks(at + (*at == '|'));
    }
    return has_pipe ? columns : 0;
}

bool syntax_is_table_header(const Line *line, size_t columns) {
    size_t cells = 1;
    bool may_hide_pipes = false; /* in code, a formula or a call */
    for (const char *at = line->text + (*line->text == '|'); at < line->end; at++) {
        may_hide_pipes |= *at == '`' || *at == '$' || *at == '{';
        if (*at == '\\')
            at++;
        else if (*at == '|' && *skip_blanks(at + 1) != '\n')
            cells++;
    }
    return cells == columns || (cells > columns && may_hide_pipes);
}

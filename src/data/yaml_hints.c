#include "data/yaml_hints.h"

#include "base/unicode.h"
#include "data/yaml.h"

enum {
    LONGEST_EXAMPLE = 80 /* bytes of the user's line that a hint repeats */
};

typedef struct {
    Str indent, key;
    Str rest; /* from the colon on */
} Line;

static Line split_line(Str text) {
    Str rest = str_trim_start(text);
    Line line = {.indent = str_slice(text, 0, text.length - rest.length)};
    while (str_take_prefix(&rest, STR("- ")))
        rest = str_trim_start(rest);
    size_t length = 0;
    while (length < rest.length &&
           (ascii_is_alphanumeric(rest.data[length]) || rest.data[length] & 0x80 ||
            ascii_is_one_of(rest.data[length], "_-.")))
        length++;
    line.key = str_slice(rest, 0, length);
    line.rest = str_trim(str_skip(rest, length));
    return line;
}

static bool is_toml(const Line *line) {
    return line->key.length && str_starts_with(line->rest, STR("="));
}

static bool has_colon(const Line *line) {
    return line->key.length && str_starts_with(line->rest, STR(":")) &&
           !str_starts_with(line->rest, STR("://"));
}

bool yaml_line_has_key(Str text) {
    Line line = split_line(text);
    return !str_starts_with(text, STR("- ")) && !str_starts_with(str_trim_start(text), STR("#")) &&
           (has_colon(&line) || is_toml(&line) || str_contains(text, STR(": ")));
}

static void hint_quotes(Diagnostic *diagnostic, const char *reason, Str key, Str value) {
    if (key.length + value.length > LONGEST_EXAMPLE) {
        diagnostic_hint(diagnostic, "%s, so put the whole value in quotes", reason);
        return;
    }
    bool single = str_contains(value, STR("\"")) || str_contains(value, STR("\\"));
    Buffer quoted = {0};
    buffer_append_byte(&quoted, single ? '\'' : '"');
    for (size_t i = 0; i < value.length; i++)
        buffer_append_repeated(&quoted, value.data[i], single && value.data[i] == '\'' ? 2 : 1);
    buffer_append_byte(&quoted, single ? '\'' : '"');
    diagnostic_hint(diagnostic, "%s, so put the whole value in quotes: `%.*s: %.*s`", reason,
                    STR_ARG(key), STR_ARG(buffer_str(&quoted)));
    buffer_finish(&quoted);
}

static bool hint_for_quoted(Diagnostic *error, Str key, Str value) {
    char quote = value.data[0];
    size_t end = 1;
    for (; end < value.length; end++) {
        if (quote == '"' ? value.data[end] == '\\'
                         : str_starts_with(str_skip(value, end), STR("''")))
            end++;
        else if (value.data[end] == quote)
            break;
    }
    Str after = end < value.length ? str_trim(str_skip(value, end + 1)) : STR("");
    if (end >= value.length)
        diagnostic_hint(error, "the quote after `%.*s:` is not closed on its line", STR_ARG(key));
    else if (after.length && after.data[0] != '#' && after.data[after.length - 1] == quote)
        diagnostic_hint(error, "inside these quotes, write a quote as `%s`",
                        quote == '"' ? "\\\"" : "''");
    else if (after.length && after.data[0] != '#')
        hint_quotes(error, "the value goes on after its closing quote", key, value);
    else if (quote == '"' && str_contains(value, STR("\\")))
        diagnostic_hint(error,
                        "in double quotes a backslash starts an escape; write `\\\\`, or use "
                        "single quotes");
    else
        return false;
    return true;
}

static bool hint_for_value(Diagnostic *error, Str key, Str value) {
    char first = value.data[0], last = value.data[value.length - 1];
    if (first == '"' || first == '\'')
        return hint_for_quoted(error, key, value);
    if (first == '[' && !str_contains(value, STR("]"))) {
        diagnostic_hint(error, "the `[` after `%.*s:` needs its `]`", STR_ARG(key));
    } else if (first == '[' && last == ']') {
        diagnostic_hint(error, "put quotes around any item that has a `:`, `#`, `@` or bracket");
    } else if (ascii_is_one_of(first, "[]{}*&!%@`,") || str_starts_with(value, STR("- ")) ||
               str_starts_with(value, STR("? ")) ||
               ((first == '|' || first == '>') && value.length > 3)) {
        char reason[] = "YAML gives `?` a meaning at the start of a value";
        *strchr(reason, '?') = first;
        hint_quotes(error, reason, key, value);
    } else if (str_contains(value, STR(": ")) || last == ':') {
        hint_quotes(error, "a colon ends a key", key, value);
    } else {
        return false;
    }
    return true;
}

bool yaml_hint_for_line(Diagnostic *error, Str text) {
    Line line = split_line(text);
    Str value = has_colon(&line) ? str_skip(line.rest, 1) : STR("");
    if (str_contains(line.indent, STR("\t")))
        diagnostic_hint(error, "this line is indented with a tab; YAML allows only spaces");
    else if (str_starts_with(line.key, STR("\u00A0")) || str_starts_with(value, STR("\u00A0")))
        diagnostic_hint(error, "this line has a no-break space where YAML needs an ordinary one");
    else if (is_toml(&line))
        diagnostic_hint(error, "this looks like TOML; in YAML, write `%.*s: ...`",
                        STR_ARG(line.key));
    else if (value.length && !ascii_is_space(value.data[0]))
        diagnostic_hint(error, "put a space after the colon of `%.*s:`", STR_ARG(line.key));
    else
        return value.length && hint_for_value(error, line.key, str_trim(value));
    return true;
}

typedef struct {
    Str path;
    Str rest; /* from line `number` on */
    uint32_t number;
    bool has_aliases;
    Diagnostics *warnings;
} Inspection;

static bool is_prose(Str key) {
    return str_equal_ignoring_case(key, STR("title")) ||
           str_equal_ignoring_case(key, STR("description"));
}

/* `tail` is what follows the value on its line. A comment that stands off by several spaces is
 * meant as one. Otherwise any after a title is suspect; elsewhere, those like `#fff` and `#5`. */
static bool is_cut_short(Str key, Str value, Str tail) {
    Str comment = str_trim_start(tail);
    if (!str_starts_with(comment, STR("#")))
        return false;
    char next = comment.length > 1 ? comment.data[1] : ' ';
    if (value.length == 0)
        return !ascii_is_space(next) && next != '#';
    return ascii_is_digit(next) || (is_prose(key) && tail.length - comment.length == 1);
}

static void inspect_pair(const Inspection *inspection, Str line, Str key, const Node *value) {
    Str written = str_trim(str_skip(line, utf8_offset(line, value->column - 1))), tail = written;
    Diagnostic *warning;
    if (str_take_prefix(&tail, value->text) && is_cut_short(key, value->text, tail)) {
        warning = diagnostics_add(inspection->warnings, SEVERITY_WARNING,
                                  "` #` starts a comment, which cuts `%.*s` short", STR_ARG(key));
        hint_quotes(warning, "only quotes keep a `#`", key, written);
    } else if (str_starts_with(written, STR("&")) && is_prose(key) && !inspection->has_aliases) {
        warning = diagnostics_add(inspection->warnings, SEVERITY_WARNING,
                                  "`&` starts an anchor, which takes the first word of `%.*s`",
                                  STR_ARG(key));
        hint_quotes(warning, "only quotes keep a leading `&`", key, written);
        tail = written;
    } else {
        return;
    }
    diagnostic_locate(warning, inspection->path, line,
                      (size_t)(str_trim_start(tail).data - line.data));
    warning->line = value->line;
}

/* Pairs come in the order of their lines, but for those of aliases, which have been seen. */
static void inspect(Inspection *inspection, const Node *node) {
    for (size_t i = 0; node->kind == NODE_LIST && i < node->count; i++)
        inspect(inspection, &node->items[i]);
    for (size_t i = 0; node->kind == NODE_MAP && i < node->count; i++) {
        const Node *key = node_key(node, i), *value = node_value(node, i);
        inspect(inspection, value);
        if (value->kind != NODE_PLAIN || value->line != key->line ||
            value->line < inspection->number)
            continue;
        for (; inspection->number < value->line; inspection->number++)
            str_take_until(&inspection->rest, '\n');
        inspection->number++;
        inspect_pair(inspection, str_take_until(&inspection->rest, '\n'), key->text, value);
    }
}

void yaml_warn_of_lost_text(Str path, Str text, uint32_t first_line, const Node *document,
                            Diagnostics *warnings) {
    if (str_find_byte(text, '#') == STR_NOT_FOUND && str_find_byte(text, '&') == STR_NOT_FOUND)
        return;
    inspect(&(Inspection){path, text, first_line, str_contains(text, STR("*")), warnings},
            document);
}

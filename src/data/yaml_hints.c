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
            memchr("_-.", rest.data[length], 3)))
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
    return !str_starts_with(text, STR("- ")) && (has_colon(&line) || is_toml(&line));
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
    } else if (memchr("[]{}*&!%@`,", first, 11) || str_starts_with(value, STR("- ")) ||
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

/* Any comment after a title or a description is suspect. Elsewhere only one that lacks the usual
 * space is, as in `colour: #fff`. */
static bool is_suspect(Str key, Str comment) {
    return str_equal_ignoring_case(key, STR("title")) ||
           str_equal_ignoring_case(key, STR("description")) ||
           (comment.length > 1 && !ascii_is_space(comment.data[1]));
}

static void warn_of_comment(Str path, Str line, const Node *key, const Node *value,
                            Diagnostics *warnings) {
    Str written = str_trim(str_skip(line, utf8_offset(line, value->column - 1))), comment = written;
    if (!str_take_prefix(&comment, value->text))
        return;
    comment = str_trim_start(comment);
    if (!str_starts_with(comment, STR("#")) || !is_suspect(key->text, comment))
        return;
    Diagnostic *warning =
        diagnostics_add(warnings, SEVERITY_WARNING,
                        "` #` starts a comment, which cuts `%.*s` short", STR_ARG(key->text));
    diagnostic_locate(warning, path, line, (size_t)(comment.data - line.data));
    warning->line = value->line;
    hint_quotes(warning, "only quotes keep a `#`", key->text, written);
}

void yaml_warn_of_comments(Str path, Str text, uint32_t first_line, const Node *map,
                           Diagnostics *warnings) {
    if (map->kind != NODE_MAP || str_find_byte(text, '#') == STR_NOT_FOUND)
        return;
    uint32_t number = first_line;
    for (size_t i = 0; i < map->count; i++) {
        const Node *key = node_key(map, i), *value = node_value(map, i);
        if (value->kind != NODE_PLAIN || value->line != key->line || value->line < number)
            continue;
        for (; number < value->line; number++)
            str_take_until(&text, '\n');
        number++;
        warn_of_comment(path, str_take_until(&text, '\n'), key, value, warnings);
    }
}

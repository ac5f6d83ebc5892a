/* In Markdown `---` is also a horizontal rule, so a page that opens with one is judged by what
 * follows it. Wherever the judgement could be wrong, a warning says how the page was read. */
#include "data/front_matter.h"

#include "base/map.h"
#include "base/unicode.h"
#include "data/yaml.h"
#include "data/yaml_hints.h"

typedef struct {
    Str path, text;
    Str opener, inside, body;          /* the first line that is not blank, and what follows it */
    uint32_t opener_line, closer_line; /* the second is 0 if nothing closes it */
} Page;

static size_t offset_of(const Page *page, Str part) {
    return (size_t)(part.data - page->text.data);
}

static Diagnostic *warn_at_opener(const Page *page, Diagnostics *warnings, const char *message) {
    Diagnostic *warning = diagnostics_add(warnings, SEVERITY_WARNING, "%s", message);
    warning->kind = hash_str(str_from(message));
    diagnostic_locate(warning, page->path, page->text, offset_of(page, page->opener));
    return warning;
}

static bool fail_at(const Page *page, Str place, Diagnostic *error) {
    diagnostic_locate(error, page->path, page->text, offset_of(page, place));
    return false;
}

static bool is_closer(Str line) {
    return (str_starts_with(line, STR("---")) || str_starts_with(line, STR("..."))) &&
           str_trim_end(line).length == 3;
}

static void find_closer(Page *page) {
    Str rest = page->inside;
    for (uint32_t number = page->opener_line + 1; rest.length; number++) {
        Str line = str_take_until(&rest, '\n');
        if (is_closer(line)) {
            page->body = str_skip(page->text, page->text.length - rest.length);
            page->inside.length = (size_t)(line.data - page->inside.data);
            page->closer_line = number;
            return;
        }
    }
}

/* Dashes that were meant as `---`: too many, too few, indented or made typographic. */
static bool is_near_delimiter(Str line) {
    line = str_trim(line);
    size_t length = line.length;
    while (str_take_prefix(&line, STR("-")) || str_take_prefix(&line, STR("\u2013")) ||
           str_take_prefix(&line, STR("\u2014")))
        continue;
    return length > 1 && line.length == 0;
}

static Str first_line_of(Str text) {
    return str_take_until(&text, '\n');
}

/* Whether the first paragraph, comments aside, has a line such as `key: value`. */
static bool starts_with_keys(Str text) {
    for (bool started = false; text.length;) {
        Str line = str_take_until(&text, '\n'), trimmed = str_trim(line);
        if (yaml_line_has_key(line) || (!started && str_starts_with(trimmed, STR("{"))))
            return true;
        if (started && trimmed.length == 0)
            break;
        started |= trimmed.length && trimmed.data[0] != '#';
    }
    return false;
}

static bool starts_with_title(Str line) {
    return line.length >= 6 && str_equal_ignoring_case(str_slice(line, 0, 6), STR("title:"));
}

/* For a page that does not open with `---`: refuses, or warns of, what was meant as front matter.
 */
static bool check_other_opener(const Page *page, Diagnostics *warnings, Diagnostic *error) {
    Str opener = page->opener;
    if (str_is(opener, "+++") || str_is(opener, "---toml")) {
        diagnostic_set(error, "TOML front matter is not supported");
        diagnostic_hint(error, "write it as YAML: `title: My page` between two lines of `---`");
        return fail_at(page, opener, error);
    }
    if (str_is(opener, "{") && str_starts_with(str_trim_start(page->inside), STR("\"")))
        diagnostic_hint(warn_at_opener(page, warnings, "this JSON is read as the page's text"),
                        "to make it front matter, put it between two lines of `---`");
    else if (starts_with_title(opener) ||
             (is_near_delimiter(opener) && yaml_line_has_key(first_line_of(page->inside))))
        diagnostic_hint(warn_at_opener(page, warnings, "these keys are read as the page's text"),
                        "front matter opens and closes with a line of exactly `---`");
    return true;
}

static bool read_as_rule(const Page *page, Diagnostics *warnings) {
    diagnostic_hint(warn_at_opener(page, warnings,
                                   "no keys follow this `---`, so it is read as a horizontal rule"),
                    "write a rule as `***`, and front matter as lines of `key: value`");
    return true;
}

/* Says so if one of the lines inside was meant to be the last. */
static bool hint_near_closer(const Page *page, Diagnostic *error) {
    Str rest = page->inside;
    for (uint32_t number = page->opener_line + 1; rest.length; number++) {
        if (is_near_delimiter(str_take_until(&rest, '\n'))) {
            diagnostic_hint(error, "to close the front matter, line %u must be exactly `---`",
                            number);
            return true;
        }
    }
    return false;
}

static bool fail_unclosed(const Page *page, Diagnostic *error) {
    diagnostic_set(error, "this front matter is never closed");
    if (!hint_near_closer(page, error))
        diagnostic_hint(error, "add a line of `---` after its last key");
    return fail_at(page, page->opener, error);
}

/* Front matter that was left open runs on to the first rule in the text, and fails on the way. */
static bool explain_yaml_error(const Page *page, Diagnostic *error) {
    Str rest = page->inside, line = {0};
    bool after_blank = false;
    for (uint32_t number = page->opener_line; number < error->line && rest.length; number++) {
        line = str_take_until(&rest, '\n');
        after_blank |= str_trim(line).length == 0;
    }
    if (error->is_limit || yaml_line_has_key(line) || hint_near_closer(page, error))
        return false;
    if (after_blank && line.length && !ascii_is_space(line.data[0]))
        diagnostic_hint(error,
                        "the front matter is not closed until line %u; is a `---` missing above?",
                        page->closer_line);
    return false;
}

static bool fail_without_keys(const Page *page, Diagnostic *error) {
    Str line = first_line_of(str_trim_start(page->inside));
    diagnostic_set(error, "front matter must be lines of `key: value`");
    yaml_hint_for_line(error, line);
    return fail_at(page, line, error);
}

static bool has_capitals(Str key) {
    for (size_t i = 0; i < key.length; i++)
        if (key.data[i] & 0x80 || key.data[i] != ascii_lower(key.data[i]))
            return true;
    return false;
}

static bool check_case_of_keys(Arena *arena, const Page *page, const Node *map, Diagnostic *error) {
    bool any_capitals = false;
    for (size_t i = 0; i < map->count; i++)
        any_capitals |= has_capitals(node_key(map, i)->text);
    if (!any_capitals)
        return true;
    Map seen = {0};
    const Node *first = NULL, *key = NULL;
    for (size_t i = 0; i < map->count && !first; i++) {
        key = node_key(map, i);
        MapEntry *entry = map_entry(&seen, unicode_fold_case(arena, key->text));
        first = entry->value;
        entry->value = (void *)key;
    }
    map_finish(&seen);
    if (!first)
        return true;
    diagnostic_set(error, "the key `%.*s` is given twice", STR_ARG(key->text));
    diagnostic_hint(error, "`%.*s` on line %u is the same key, since case does not matter",
                    STR_ARG(first->text), first->line);
    diagnostic_place(error, page->path, key->line, key->column);
    diagnostic_quote(error, page->text);
    return false;
}

/* "Note: this matters" between two rules is also valid YAML. */
static bool may_be_prose(const Node *map, bool opens_with_blank) {
    static const Str usual[] = {STR_INIT("title"),  STR_INIT("date"),  STR_INIT("tags"),
                                STR_INIT("layout"), STR_INIT("draft"), STR_INIT("description")};
    Str first = map->count ? node_key(map, 0)->text : STR("");
    if (str_find_byte(first, ' ') == STR_NOT_FOUND && !(opens_with_blank && has_capitals(first)))
        return false;
    for (size_t i = 0; i < map->count; i++)
        for (size_t k = 0; k < COUNT_OF(usual); k++)
            if (str_equal_ignoring_case(node_key(map, i)->text, usual[k]))
                return false;
    return true;
}

static bool read_closed(Arena *arena, const Page *page, FrontMatter *out, Diagnostics *warnings,
                        Diagnostic *error) {
    Node keys;
    if (!yaml_read(arena, page->path, page->inside, page->opener_line + 1, &keys, error)) {
        if (error->is_limit || starts_with_keys(page->inside))
            return explain_yaml_error(page, error);
        diagnostic_finish(error);
        return read_as_rule(page, warnings);
    }
    bool opens_with_blank = str_trim(first_line_of(page->inside)).length == 0;
    bool is_doubtful = false;
    if (keys.kind == NODE_MAP) {
        if (!check_case_of_keys(arena, page, &keys, error))
            return false;
        yaml_warn_of_lost_text(page->path, page->inside, page->opener_line + 1, &keys, warnings);
        is_doubtful = may_be_prose(&keys, opens_with_blank);
        out->keys = keys;
    } else if (starts_with_keys(page->inside)) {
        return fail_without_keys(page, error);
    } else if (str_trim(page->inside).length) {
        if (opens_with_blank || !node_is_null(&keys))
            return read_as_rule(page, warnings);
        is_doubtful = true; /* only comments, or headings */
    }
    if (is_doubtful)
        diagnostic_hint(warn_at_opener(page, warnings,
                                       "the text after this `---` is read as front matter, and is "
                                       "not shown"),
                        "if a horizontal rule was meant, write `***`; if not, add a `title`");
    out->body = page->body;
    out->body_line = page->closer_line + 1;
    return true;
}

bool front_matter_read(Arena *arena, Str path, Str text, FrontMatter *out, Diagnostics *warnings,
                       Diagnostic *error) {
    *out = (FrontMatter){{.kind = NODE_MAP, .line = 1, .column = 1}, text, 1};
    Page page = {path, text, .inside = text};
    while (page.opener.length == 0) {
        if (page.inside.length == 0)
            return true;
        page.opener = str_trim_end(str_take_until(&page.inside, '\n'));
        page.opener_line++;
    }
    if (!str_is(page.opener, "---") && !str_is(page.opener, "---yaml"))
        return check_other_opener(&page, warnings, error);
    find_closer(&page);
    if (page.closer_line)
        return read_closed(arena, &page, out, warnings, error);
    return starts_with_keys(page.inside) ? fail_unclosed(&page, error)
                                         : read_as_rule(&page, warnings);
}

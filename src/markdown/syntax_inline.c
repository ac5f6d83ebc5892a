#include "markdown/syntax.h"

enum {
    LONGEST_LABEL = 999,
    DEEPEST_PARENTHESES = 32, /* in a destination, as md4c has it */
};

static bool is_visible(char c) {
    return (unsigned char)c > ' ';
}

const char *syntax_footnote_label(const char *at) {
    if (at[0] != '[' || at[1] != '^')
        return NULL;
    const char *end = at + 2;
    while (is_visible(*end) && *end != ']' && *end != '[' && *end != '`')
        end++;
    return *end == ']' && end > at + 2 && end - at <= LONGEST_LABEL ? end + 1 : NULL;
}

static const char *skip_space(const char *at, const char *limit) {
    while (at < limit && ascii_is_space(*at))
        at++;
    return at;
}

static const char *skip_attribute_value(const char *at, const char *limit) {
    if (at >= limit)
        return NULL;
    if (*at == '"' || *at == '\'') {
        const char *quote = memchr(at + 1, *at, (size_t)(limit - at - 1));
        return quote ? quote + 1 : NULL;
    }
    const char *start = at;
    while (is_visible(*at) && !ascii_is_one_of(*at, "\"'=<>`"))
        at++;
    return at > start ? at : NULL;
}

static const char *skip_attribute(const char *at, const char *limit) {
    if (!ascii_is_letter(*at) && *at != '_' && *at != ':')
        return NULL;
    while (ascii_is_alphanumeric(*at) || *at == '_' || *at == ':' || *at == '.' || *at == '-')
        at++;
    const char *equals = skip_space(at, limit);
    return *equals == '=' ? skip_attribute_value(skip_space(equals + 1, limit), limit) : at;
}

const char *syntax_html_tag(const char *at, const char *limit, Str *name) {
    bool is_end = at[1] == '/';
    const char *first = at += 1 + is_end;
    if (!ascii_is_letter(*at))
        return NULL;
    while (ascii_is_alphanumeric(*at) || *at == '-')
        at++;
    *name = str_between(first, at);
    while (at) {
        const char *next = skip_space(at, limit);
        if (next >= limit)
            return NULL;
        if (*next == '>' || (!is_end && next[0] == '/' && next[1] == '>'))
            return next + (*next == '>' ? 1 : 2);
        at = next > at && !is_end ? skip_attribute(next, limit) : NULL;
    }
    return NULL;
}

const char *syntax_autolink(const char *at) {
    const char *first = ++at;
    while (ascii_is_alphanumeric(*at) || *at == '+' || *at == '-' || *at == '.' || *at == '_')
        at++;
    if (at == first || (*at != ':' && *at != '@'))
        return NULL;
    while (is_visible(*at) && *at != '<' && *at != '>')
        at++;
    return *at == '>' ? at + 1 : NULL;
}

/* Passes over the letters, digits and slashes that most of a URL is. */
static const char *skip_plain_url(const char *at) {
    for (;; at += BYTES_WIDTH) {
        Bytes bytes = bytes_load(at);
        unsigned stops = bytes_mask(((bytes <= ' ') & ~bytes) | ((bytes | 1) == ')') |
                                    (bytes == '\\') | (bytes == '{') | (bytes == 0x7F));
        if (stops)
            return at + __builtin_ctz(stops);
    }
}

static bool is_call_start(const char *at) {
    return at[0] == '{' && (at[1] == '{' || at[1] == '%');
}

static const char *read_bare_destination(const char *start, Str *out) {
    size_t depth = 0;
    for (const char *at = start;; at++) {
        at = skip_plain_url(at);
        if (!is_visible(*at) || (*at == ')' && depth == 0)) {
            *out = str_between(start, at);
            return depth ? NULL : at;
        }
        depth = depth + (*at == '(') - (*at == ')');
        if (depth > DEEPEST_PARENTHESES || is_call_start(at) || *at == 0x7F)
            return NULL;
        at += *at == '\\' && is_punctuation(at[1]);
    }
}

static const char *read_enclosed(const char *opener, char closer, Str *out) {
    const char *at = opener + 1;
    for (; *at != closer; at++) {
        if (*at == '\n' || *at == *opener || is_call_start(at))
            return NULL;
        at += *at == '\\' && is_punctuation(at[1]);
    }
    *out = str_between(opener + 1, at);
    return at + 1;
}

/* Takes the blanks on both sides too. */
static const char *read_target(const char *at, LinkTarget *out) {
    *out = (LinkTarget){0};
    at = skip_blanks(at);
    at = *at == '<' ? read_enclosed(at, '>', &out->destination)
                    : read_bare_destination(at, &out->destination);
    if (at && is_blank(*at)) {
        at = skip_blanks(at);
        if (*at == '"' || *at == '\'' || *at == '(')
            at = read_enclosed(at, *at == '(' ? ')' : *at, &out->title);
    }
    return at ? skip_blanks(at) : NULL;
}

const char *syntax_link_target(const char *at, LinkTarget *out) {
    at = read_target(at + 1, out);
    return at && *at == ')' ? at + 1 : NULL;
}

bool syntax_is_definition(const Line *line, LinkTarget *out) {
    const char *at = skip_blanks(line->text + 1);
    if (*line->text != '[' || *at == ']')
        return false;
    for (; *at != ']'; at += at[0] == '\\' && at[1] != '\n' ? 2 : 1)
        if (*at == '[' || *at == '\n' || at - line->text > LONGEST_LABEL)
            return false;
    return at[1] == ':' && *skip_blanks(at + 2) != '\n' && read_target(at + 2, out) == line->end;
}

const char *syntax_heading_id(const char *at, Str *id) {
    at = skip_blanks(at + 1 + (at[1] == ':'));
    if (*at != '#')
        return NULL;
    const char *first = ++at;
    while (is_visible(*at) && *at != '{' && *at != '}' && *at != '#' && *at != '`')
        at++;
    *id = str_between(first, at);
    at = skip_blanks(at);
    return id->length && *at == '}' ? at + 1 : NULL;
}

#include "markdown/call_tag.h"

static const char *skip_space(const char *at) {
    while (ascii_is_space(*at))
        at++;
    return at;
}

static Str name_at(const char *at) {
    const char *end = at;
    while (ascii_is_letter(*end) || *end == '_' || (*end & 0x80) ||
           (end > at && ascii_is_digit(*end)))
        end++;
    return str_between(at, end);
}

/* Jinja's marks for keeping and dropping the space around a tag. */
static const char *skip_sign(const char *at) {
    return at + (*at == '-' || *at == '+');
}

CallTag call_tag_at(const char *at) {
    if (at[0] != '{' || (at[1] != '{' && at[1] != '%'))
        return (CallTag){TAG_NONE};
    Str word = name_at(skip_space(skip_sign(at + 2)));
    const char *next = skip_space(str_end(word));
    if (at[1] == '{')
        return (CallTag){word.length && *next == '(' ? TAG_PRINT : TAG_NONE, word, at, next};
    if (str_is(word, "call")) {
        Str name = name_at(next);
        return (CallTag){name.length ? TAG_CALL : TAG_NONE, name, at, str_end(name)};
    }
    next = skip_sign(next);
    if (str_is(word, "endcall") && next[0] == '%' && next[1] == '}')
        return (CallTag){TAG_ENDCALL, .start = at, .end = next + 2, .is_closed = true};
    return (CallTag){TAG_NONE};
}

/* Stops at the closing quote or the end of the text. */
static const char *skip_string(const char *at) {
    char quote = *at++;
    while (*at && *at != quote)
        at += *at == '\\' ? 2 : 1;
    return at;
}

void call_tag_close(CallTag *tag) {
    char closer = tag->kind == TAG_PRINT ? '}' : '%';
    size_t braces = 0;
    const char *at = tag->end;
    for (; *at && !(at[0] == '{' && (at[1] == '{' || at[1] == '%')); at++) {
        if (at[0] == closer && at[1] == '}' && (braces == 0 || closer == '%')) {
            tag->is_closed = true;
            at += 2;
            break;
        }
        if (*at == '{')
            braces++;
        else if (*at == '}' && braces)
            braces--;
        else if ((*at == '"' || *at == '\'') && !*(at = skip_string(at)))
            break;
    }
    tag->end = at;
}

bool call_tag_occurs(Str text) {
    for (size_t at; (at = str_find_byte(text, '{')) != STR_NOT_FOUND; text = str_skip(text, at + 1))
        if (call_tag_at(text.data + at).kind != TAG_NONE)
            return true;
    return false;
}

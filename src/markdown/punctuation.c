#include "markdown/punctuation.h"

#include <unictype.h>

#include "base/unicode.h"

enum {
    EN_DASH = 0x2013,
    EM_DASH = 0x2014,
    LEFT_QUOTE = 0x2018,
    RIGHT_QUOTE = 0x2019,
    LEFT_QUOTES = 0x201C,
    RIGHT_QUOTES = 0x201D,
    ELLIPSIS = 0x2026,
};

static bool leads_into_word(uint32_t c) {
    return c <= ' ' || c == '/' || c == '=' ||
           uc_is_general_category_withtable(c, UC_CATEGORY_MASK_Z | UC_CATEGORY_MASK_Ps |
                                                   UC_CATEGORY_MASK_Pi | UC_CATEGORY_MASK_Pd);
}

/* `'90s` and `'tis` start with an apostrophe. */
static bool is_elision(Str rest) {
    static const Str words[] = {STR_INIT("tis"), STR_INIT("twas"), STR_INIT("em"), STR_INIT("n"),
                                STR_INIT("til")};
    size_t length = 0;
    while (length < rest.length && length < 5 && ascii_is_alphanumeric(rest.data[length]))
        length++;
    if (length >= 2 && ascii_is_digit(rest.data[0]) && ascii_is_digit(rest.data[1]))
        return length == 2 ? !str_starts_with(str_skip(rest, 2), STR("'")) : rest.data[2] == 's';
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (str_equal_ignoring_case(str_slice(rest, 0, length), words[i]))
            return true;
    return false;
}

static uint32_t curl(Punctuation *state, uint32_t quote, Str rest, char next) {
    bool before_text = !ascii_is_space(rest.length ? rest.data[0] : next);
    bool opens = before_text && leads_into_word(state->previous);
    if (quote == '\'')
        return opens && !is_elision(rest) ? LEFT_QUOTE : RIGHT_QUOTE;
    /* Where no spaces tell the two apart, as in Chinese, they take turns. */
    if (before_text && state->previous >= 0x3000)
        opens = !state->in_quotes;
    state->in_quotes = opens;
    return opens ? LEFT_QUOTES : RIGHT_QUOTES;
}

/* What a run of hyphens or dots stands for, or 0. */
static uint32_t ligature(uint32_t c, size_t count) {
    if (c == '.')
        return count == 3 ? ELLIPSIS : 0;
    return count == 2 ? EN_DASH : count == 3 ? EM_DASH : 0;
}

void punctuation_smarten(Punctuation *state, Str text, char next, Buffer *out) {
    size_t copied = 0;
    for (size_t at = 0; at < text.length;) {
        size_t start = at;
        uint32_t c = utf8_next(text, &at), smart = 0;
        if (c == '"' || c == '\'') {
            smart = curl(state, c, str_skip(text, at), next);
        } else if (c == '-' || c == '.') {
            while (at < text.length && text.data[at] == (char)c)
                at++;
            smart = ligature(c, at - start);
        }
        state->previous = smart ? smart : c;
        if (smart) {
            buffer_append(out, str_slice(text, copied, start));
            utf8_append(out, smart);
            copied = at;
        }
    }
    buffer_append(out, str_skip(text, copied));
}

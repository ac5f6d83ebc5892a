#include "markdown/bare_url.h"

#include <unictype.h>

#include "base/unicode.h"

enum {
    LONGEST_HOST = 253
};

/* The length of the character at `at` if it is beyond ASCII and can be part of a URL, else 0.
 * Chinese and Japanese put no space between a URL and the punctuation after it. */
static size_t wide_length(const char *at) {
    size_t length = 0;
    if (!(*at & 0x80))
        return 0;
    uint32_t c = utf8_next((Str){at, 4}, &length);
    bool is_dash = c == 0x2013; /* as in the names of Wikipedia's articles */
    return is_dash || !uc_is_general_category_withtable(c, UC_CATEGORY_MASK_P | UC_CATEGORY_MASK_Z)
               ? length
               : 0;
}

static size_t url_character_length(const char *at, bool in_table) {
    if (*at & 0x80)
        return wide_length(at);
    if (at[0] == '{' && (at[1] == '{' || at[1] == '%'))
        return 0;
    if (at[0] == '[' && at[1] == '^')
        return 0;
    return *at > ' ' && *at != '<' && *at != '>' && *at != '"' && *at != '`' &&
           !(in_table && *at == '|');
}

/* Underscores may not be in the last two parts, though emphasis may end right after them. */
static bool is_host(const char *at) {
    const char *end = at;
    while (end - at < LONGEST_HOST &&
           (ascii_is_alphanumeric(*end) || *end == '-' || *end == '.' || *end == '_'))
        end++;
    while (end > at && (end[-1] == '.' || end[-1] == '_'))
        end--;
    for (int dots = 0; end > at && dots < 2; end--) {
        if (end[-1] == '_')
            return false;
        dots += end[-1] == '.';
    }
    return ascii_is_alphanumeric(*at) || wide_length(at);
}

/* Leaves out the punctuation of the sentence around the URL. */
static const char *trim_end(const char *start, const char *end) {
    ptrdiff_t parentheses = 0, brackets = 0;
    for (const char *at = start; at < end; at++) {
        parentheses += (*at == ')') - (*at == '(');
        brackets += (*at == ']') - (*at == '[');
    }
    for (; end > start; end--) {
        if (end[-1] == ';') {
            const char *name = end - 1;
            while (name > start && ascii_is_alphanumeric(name[-1]))
                name--;
            if (name > start && name < end - 1 && name[-1] == '&')
                end = name;
        } else if (!ascii_is_one_of(end[-1], "?!.,:*_~'\\") &&
                   !(end[-1] == ')' && parentheses-- > 0) && !(end[-1] == ']' && brackets-- > 0)) {
            break;
        }
    }
    return end;
}

static BareUrl web_address(const char *start, const char *host, bool in_table, Str scheme) {
    if (!is_host(host))
        return (BareUrl){0};
    const char *end = host;
    for (size_t length; (length = url_character_length(end, in_table));)
        end += length;
    return (BareUrl){str_between(start, trim_end(host, end)), scheme};
}

static BareUrl mail_address(const char *at, const char *first, const char *line) {
    const char *start = at, *end = at + 1;
    while (start > first &&
           (ascii_is_alphanumeric(start[-1]) || ascii_is_one_of(start[-1], ".+-_")))
        start--;
    if (start > line && ascii_is_one_of(start[-1], "@/\\_"))
        return (BareUrl){0};
    while (start < at && !ascii_is_alphanumeric(*start))
        start++;
    while (ascii_is_alphanumeric(*end) || *end == '-' || *end == '_' ||
           (*end == '.' && ascii_is_alphanumeric(end[1])))
        end++;
    while (end[-1] == '_')
        end--;
    /* Neither `package@1.2.3` nor `git@example.org:path` is mail. */
    if (start == at || !memchr(at, '.', (size_t)(end - at)) || !ascii_is_letter(end[-1]) ||
        *end == '@' || (*end == ':' && ascii_is_alphanumeric(end[1])))
        return (BareUrl){0};
    Str before = str_between(first, start);
    if (str_take_suffix(&before, STR("mailto:")) && !str_ends_with(before, STR("\\")))
        return (BareUrl){str_between(str_end(before), end)};
    return (BareUrl){str_between(start, end), STR("mailto:")};
}

BareUrl bare_url_around(const char *at, const char *first, const char *line, bool in_table) {
    if (*at == '@')
        return mail_address(at, first, line);
    const char *start = at;
    while (start > first && ascii_is_letter(start[-1]))
        start--;
    if (start > first && start[-1] == '\\')
        return (BareUrl){0};
    Str word = str_between(start, at);
    if (*at == '.') {
        bool starts_word = start == line || (unsigned char)start[-1] <= ' ' || (start[-1] & 0x80) ||
                           ascii_is_one_of(start[-1], "*_~(|\"'");
        return starts_word && str_is(word, "www")
                   ? web_address(start, at + 1, in_table, STR("http://"))
                   : (BareUrl){0};
    }
    if (at[1] == '/' && at[2] == '/' &&
        (str_equal_ignoring_case(word, STR("https")) ||
         str_equal_ignoring_case(word, STR("http")) || str_equal_ignoring_case(word, STR("ftp"))))
        return web_address(start, at + 3, in_table, (Str){0});
    return (BareUrl){0};
}

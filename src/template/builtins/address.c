#include "template/builtins/address.h"

#include "base/unicode.h"
#include "value/text.h"

/* Whether it has between `least` and `most` characters, each of `class` or among `others`. */
static bool is_made_of(Str text, bool (*class)(uint32_t), const char *others, size_t least,
                       size_t most) {
    size_t count = 0;
    for (size_t at = 0; at < text.length; count++) {
        uint32_t c = utf8_next(text, &at);
        if (!class(c) && !(c && c < 0x80 && strchr(others, (int)c)))
            return false;
    }
    return count >= least && count <= most;
}

static bool is_ascii_letter(uint32_t c) {
    return c < 0x80 && ascii_is_letter((char)c);
}

static bool take_prefix_in_any_case(Str *text, Str prefix) {
    bool found = text->length >= prefix.length &&
                 str_equal_ignoring_case(str_slice(*text, 0, prefix.length), prefix);
    if (found)
        *text = str_skip(*text, prefix.length);
    return found;
}

/* Removes the labels that end in a dot. Returns how many, or -1 if one is not as asked. */
static int take_labels(Str *host, bool (*class)(uint32_t), const char *others, size_t least,
                       size_t most) {
    int count = 0;
    for (; str_find_byte(*host, '.') != STR_NOT_FOUND; count++)
        if (!is_made_of(str_take_until(host, '.'), class, others, least, most))
            return -1;
    return count;
}

static bool is_host_name(Str host) {
    if (take_labels(&host, character_is_word, "%-", 1, SIZE_MAX) < 0)
        return false;
    return is_made_of(host, is_ascii_letter, "", 2, 63) ||
           (take_prefix_in_any_case(&host, STR("xn--")) &&
            is_made_of(host, character_is_word, "%", 2, 59));
}

/* With no scheme and no "www.", only the oldest top-level domains count. */
static bool is_bare_domain(Str host) {
    static const char *const endings[] = {"com", "net", "int", "edu", "gov", "org", "info", "mil"};
    if (take_labels(&host, character_is_word, "%-", 2, 63) < 1)
        return false;
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (str_equal_ignoring_case(host, str_from(endings[i])))
            return true;
    return false;
}

static bool is_ipv4(Str host) {
    return take_labels(&host, character_is_decimal, "", 1, 3) == 3 &&
           is_made_of(host, character_is_decimal, "", 1, 3);
}

static bool is_ipv6(Str host) {
    if (!str_take_prefix(&host, STR("[")) || !str_take_suffix(&host, STR("]")))
        return false;
    for (int group = 0; group < 8; group++) {
        for (int i = 0; i < 4 && host.length && ascii_hex_value(host.data[0]) >= 0; i++)
            host = str_skip(host, 1);
        if (!str_take_prefix(&host, STR(":")) && group < 2)
            return false;
    }
    return host.length == 0;
}

/* Cuts off the port, path, query and fragment. */
static Str host_of(Str rest) {
    size_t end = 0;
    while (end < rest.length && rest.data[end] != '/' && rest.data[end] != '?' &&
           rest.data[end] != '#')
        end++;
    rest.length = end;
    size_t colon = str_find_last_byte(rest, ':');
    if (colon != STR_NOT_FOUND &&
        is_made_of(str_skip(rest, colon + 1), character_is_decimal, "", 1, 5))
        rest.length = colon;
    return rest;
}

bool address_is_web(Str word) {
    if (take_prefix_in_any_case(&word, STR("http://")) ||
        take_prefix_in_any_case(&word, STR("https://"))) {
        Str host = host_of(word);
        return is_host_name(host) || is_ipv4(host) || is_ipv6(host);
    }
    Str host = host_of(word);
    return is_bare_domain(host) ||
           (take_prefix_in_any_case(&host, STR("www.")) && is_host_name(host));
}

bool address_is_email(Str word) {
    size_t at = str_find_last_byte(word, '@');
    if (at == STR_NOT_FOUND || at == 0)
        return false;
    Str domain = str_skip(word, at + 1);
    size_t dot = str_find_last_byte(domain, '.');
    return dot != STR_NOT_FOUND && character_is_word(utf8_next(domain, &(size_t){0})) &&
           is_made_of(domain, character_is_word, ".-", 1, SIZE_MAX) &&
           is_made_of(str_skip(domain, dot + 1), character_is_word, "", 1, SIZE_MAX);
}

bool address_is_scheme(Str word) {
    return (str_take_suffix(&word, STR("://")) || str_take_suffix(&word, STR(":/")) ||
            str_take_suffix(&word, STR(":"))) &&
           is_made_of(word, character_is_word, ".+-", 2, SIZE_MAX);
}

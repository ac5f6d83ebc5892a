#include "base/date_names.h"

#include <unicase.h>

#include "base/unicode.h"

typedef struct {
    const char *code;
    /* Names with `|` between them. A list for use in dates is NULL if it has no forms of its own.
     */
    const char *lists[NAMES_KIND_COUNT];
} Language;

/* English comes first. */
static const Language languages[] = {
#include "base/date_names.inc"
};

static bool is_code(const char *code, Str language) {
    for (size_t i = 0; i < language.length; i++)
        if (!code[i] || code[i] != (language.data[i] == '_' ? '-' : ascii_lower(language.data[i])))
            return false;
    return code[language.length] == '\0';
}

/* Tries "sr-Latn-RS", then "sr-Latn", then "sr". */
static const Language *find_language(Str language) {
    while (language.length) {
        for (size_t i = 0; i < COUNT_OF(languages); i++)
            if (is_code(languages[i].code, language))
                return &languages[i];
        do
            language.length--;
        while (language.length && ascii_is_alphanumeric(language.data[language.length]));
    }
    return &languages[0];
}

Str date_name(Str language, NamesKind kind, int index) {
    const char *const *lists = find_language(language)->lists;
    const char *name = lists[kind] ? lists[kind] : lists[kind - 1];
    for (; index > 0; name++)
        index -= *name == '|';
    return (Str){name, strcspn(name, "|")};
}

/* Ignores case, and the full stop of an abbreviation. */
static bool is_name(Str word, Str name) {
    size_t in_word = 0, in_name = 0;
    str_take_suffix(&name, STR("."));
    if (word.length != name.length)
        return false;
    while (in_word < word.length && in_name < name.length)
        if (uc_tolower(utf8_next(word, &in_word)) != uc_tolower(utf8_next(name, &in_name)))
            return false;
    return true;
}

/* `ending` is the word in lower case without its first letter, which a list must have in it. */
static int meaning_in(const Language *language, Str word, const char *ending) {
    for (int kind = 0; kind < NAMES_KIND_COUNT; kind++) {
        if (!language->lists[kind] || !strstr(language->lists[kind], ending))
            continue;
        Str list = str_from(language->lists[kind]);
        for (int number = 1; list.length; number++)
            if (is_name(word, str_take_until(&list, '|')))
                return kind < NAMES_DAYS ? number : DATE_WORD_WEEKDAY;
    }
    return DATE_WORD_UNKNOWN;
}

static int foreign_meaning(Str word) {
    Buffer ending = {0};
    for (size_t at = utf8_offset(word, 1); at < word.length;)
        utf8_append(&ending, uc_tolower(utf8_next(word, &at)));
    int meaning = DATE_WORD_UNKNOWN;
    for (size_t i = 1; i < COUNT_OF(languages) && meaning != DATE_WORD_AMBIGUOUS; i++) {
        int found = meaning_in(&languages[i], word, buffer_terminated(&ending));
        if (found > 0 && meaning > 0 && found != meaning)
            meaning = DATE_WORD_AMBIGUOUS;
        else if (found > 0 || meaning == DATE_WORD_UNKNOWN)
            meaning = found;
    }
    buffer_finish(&ending);
    return meaning;
}

/* English abbreviates freely: "Sep", "Sept", "Thurs". */
static int index_of_english(NamesKind kind, Str word) {
    Str list = str_from(languages[0].lists[kind]);
    for (int index = 0; list.length && word.length >= 3; index++) {
        Str name = str_take_until(&list, '|');
        if (word.length <= name.length &&
            str_equal_ignoring_case(str_slice(name, 0, word.length), word))
            return index;
    }
    return -1;
}

int date_word_meaning(Str word) {
    int meaning = index_of_english(NAMES_MONTHS, word) + 1;
    if (meaning != DATE_WORD_UNKNOWN)
        return meaning;
    return index_of_english(NAMES_DAYS, word) >= 0 ? DATE_WORD_WEEKDAY : foreign_meaning(word);
}

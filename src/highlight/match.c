#include "highlight/match.h"

/* A shortcut returns where the match ends, or one of these. */
static const size_t NO_MATCH = SIZE_MAX, UNDECIDED = SIZE_MAX - 1;

/* The word at the place being matched. It is read once, for the first rule that asks. */
typedef struct {
    bool is_read;
    size_t length;
    uint32_t hash;
} Word;

static bool is_ascii(char byte) {
    return (unsigned char)byte < 0x80;
}

static bool is_word_byte(char byte) {
    return ascii_is_alphanumeric(byte) || byte == '_';
}

static size_t match_run(const Pattern *pattern, Str text, size_t at) {
    if (!is_ascii(text.data[at]))
        return UNDECIDED;
    const ByteSet *rest = &highlight_byte_sets[pattern->argument];
    size_t end = at + 1;
    for (; end < text.length && byte_set_has(rest, text.data[end]); end++) {
        if (!is_ascii(text.data[end]))
            return UNDECIDED;
    }
    return end;
}

static size_t match_literal(const Pattern *pattern, Str text, size_t at) {
    for (const char *byte = highlight_text + pattern->argument; *byte; byte++, at++) {
        if (at == text.length || text.data[at] != *byte)
            return NO_MATCH;
    }
    return at;
}

static Word read_word(Str text, size_t at) {
    Word word = {.is_read = true};
    while (at < text.length && word.length <= WORD_LONGEST && is_word_byte(text.data[at])) {
        word.hash = word_hash_add(word.hash, text.data[at++]);
        word.length++;
    }
    return word;
}

static size_t match_keyword(const Pattern *pattern, Str text, size_t at, Word *word) {
    if (!word->is_read)
        *word = read_word(text, at);
    size_t end = at + word->length;
    if (end == at || (end < text.length && !is_ascii(text.data[end])))
        return UNDECIDED;
    switch (word_table_find_hashed(pattern->argument, str_slice(text, at, end), word->hash, 0)) {
    case KEYWORD_POSSIBLE: return UNDECIDED;
    case KEYWORD_CERTAIN: return end;
    case KEYWORD_IF_BOUNDARY:
        if (at && !is_ascii(text.data[at - 1]))
            return UNDECIDED;
        return at && is_word_byte(text.data[at - 1]) ? NO_MATCH : end;
    default: return NO_MATCH;
    }
}

static size_t match_by_shortcut(const Pattern *pattern, Str text, size_t at, Word *word) {
    if (at + 1 < text.length &&
        !byte_set_has(&highlight_byte_sets[pattern->second], text.data[at + 1]))
        return NO_MATCH;
    if (pattern->starts_line && at && text.data[at - 1] != '\n')
        return NO_MATCH;
    switch (pattern->shortcut) {
    case SHORTCUT_EMPTY: return at;
    case SHORTCUT_RUN: return match_run(pattern, text, at);
    case SHORTCUT_LITERAL: return match_literal(pattern, text, at);
    case SHORTCUT_KEYWORDS: return match_keyword(pattern, text, at, word);
    default: return UNDECIDED;
    }
}

Match match_first_rule(const Dispatch *rules, RegexMatcher *matcher, Str text, size_t at,
                       int64_t *work) {
    unsigned char byte = (unsigned char)text.data[at];
    Word word = {0};
    for (uint32_t i = rules->starts[byte]; i < rules->starts[byte + 1]; i++) {
        Match match = {&highlight_rules[rules->rules[i]]};
        match.end = match_by_shortcut(&highlight_patterns[match.rule->pattern], text, at, &word);
        if (match.end == NO_MATCH)
            continue;
        *work -= WORK_OF_STEP;
        if (match.end == UNDECIDED) {
            match.groups = regex_match(matcher, match.rule->pattern, text, at, work);
            if (*work < 0)
                break;
            if (!match.groups)
                continue;
            match.end = match.groups[0].end;
        }
        *work -= (int64_t)(match.end - at);
        return match;
    }
    return (Match){0};
}

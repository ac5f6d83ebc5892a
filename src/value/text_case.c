#include <unicase.h>
#include <unictype.h>

#include "base/unicode.h"
#include "value/text.h"

enum {
    CAPITAL_SIGMA = 0x3A3,
    FINAL_SIGMA = 0x3C2,
    CAPITAL_I_WITH_DOT = 0x130,
    LONGEST_MAPPING = 8,
};

static bool is_upper(uint32_t c) {
    return c < 0x80 ? c >= 'A' && c <= 'Z' : uc_is_property_uppercase(c);
}

static bool is_lower(uint32_t c) {
    return c < 0x80 ? c >= 'a' && c <= 'z' : uc_is_property_lowercase(c);
}

static bool is_cased(uint32_t c) {
    return c < 0x80 ? ascii_is_letter((char)c) : uc_is_property_cased(c);
}

/* Whether the sigma at [start, end) follows a letter and precedes none, marks aside. */
static bool ends_word(Str text, size_t start, size_t end) {
    uint32_t c;
    do
        c = start ? text_previous(text, &start) : ' ';
    while (uc_is_property_case_ignorable(c));
    if (!is_cased(c))
        return false;
    do
        c = end < text.length ? utf8_next(text, &end) : ' ';
    while (uc_is_property_case_ignorable(c));
    return !is_cased(c);
}

/* One character may become several, as ß becomes SS. */
static void append_mapped(Buffer *out, uint32_t c, LetterCase to) {
    uint32_t room[LONGEST_MAPPING];
    size_t count = COUNT_OF(room);
    uint32_t *mapped = to == CASE_FOLD ? u32_casefold(&c, 1, NULL, NULL, room, &count)
                                       : u32_toupper(&c, 1, NULL, NULL, room, &count);
    if (mapped && to == CASE_TITLE) {
        if (count == 1) {
            mapped[0] = uc_totitle(c);
        } else {
            count = COUNT_OF(room);
            mapped = u32_totitle(&c, 1, NULL, NULL, room, &count);
        }
    }
    if (!mapped)
        memory_exhausted();
    for (size_t i = 0; i < count; i++)
        utf8_append(out, mapped[i]);
}

/* What becomes of one character: CASE_LOWER, CASE_UPPER, CASE_TITLE or CASE_FOLD. */
static LetterCase case_for(LetterCase to, uint32_t c, bool is_first, bool follows_letter) {
    switch (to) {
    case CASE_TITLE: return follows_letter ? CASE_LOWER : CASE_TITLE;
    case CASE_CAPITALIZE: return is_first ? CASE_TITLE : CASE_LOWER;
    case CASE_SWAP: return is_upper(c) ? CASE_LOWER : CASE_UPPER;
    default: return to;
    }
}

static void append_ascii_in_case(Buffer *out, Str text, bool upper) {
    char *to = buffer_reserve(out, text.length), first = upper ? 'a' : 'A';
    for (size_t i = 0; i < text.length; i++)
        to[i] = (char)(text.data[i] ^ ((unsigned char)(text.data[i] - first) < 26 ? 0x20 : 0));
    out->length += text.length;
}

void text_append_in_case(Buffer *out, Str text, LetterCase to) {
    if ((to == CASE_LOWER || to == CASE_UPPER) && utf8_is_ascii(text)) {
        append_ascii_in_case(out, text, to == CASE_UPPER);
        return;
    }
    bool follows_letter = false;
    for (size_t next = 0; next < text.length;) {
        size_t at = next;
        uint32_t c = utf8_next(text, &next);
        LetterCase own = case_for(to, c, at == 0, follows_letter);
        follows_letter = is_cased(c);
        if (!follows_letter || (to == CASE_SWAP && !is_upper(c) && !is_lower(c)))
            buffer_append(out, str_slice(text, at, next));
        else if (c < 0x80)
            buffer_append_byte(
                out, (char)(own == CASE_LOWER || own == CASE_FOLD ? c | 0x20 : c & ~0x20));
        else if (own != CASE_LOWER)
            append_mapped(out, c, own);
        else if (c == CAPITAL_I_WITH_DOT)
            buffer_append(out, STR("i\u0307"));
        else if (c == CAPITAL_SIGMA && ends_word(text, at, next))
            utf8_append(out, FINAL_SIGMA);
        else
            utf8_append(out, uc_tolower(c));
    }
}

bool text_change_case(Eval *eval, Value text, LetterCase to, Value *out) {
    Str before = value_str(text);
    size_t start = eval_text_start(eval);
    if (!eval_charge(eval, 2 + (utf8_is_ascii(before) ? before.length / 2 : before.length * 3)))
        return false;
    text_append_in_case(&eval->scratch, before, to);
    if (!str_equal(str_skip(buffer_str(&eval->scratch), start), before))
        return eval_text_take(eval, start, text.kind, out);
    eval->scratch.length = start;
    *out = text;
    return true;
}

bool text_is_in_case(Str text, LetterCase wanted) {
    bool has_letters = false, follows_letter = false;
    for (size_t at = 0; at < text.length;) {
        uint32_t c = utf8_next(text, &at);
        bool cased = is_cased(c);
        bool fits = wanted == CASE_LOWER   ? is_lower(c)
                    : wanted == CASE_UPPER ? is_upper(c)
                                           : is_lower(c) == follows_letter;
        if (cased && !fits)
            return false;
        has_letters |= cased;
        follows_letter = cased;
    }
    return has_letters;
}

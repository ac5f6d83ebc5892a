#include "search/words.h"

#include <unicase.h>
#include <unictype.h>
#include <uninorm.h>
#include <unistr.h>

#include "base/bytes.h"
#include "base/unicode.h"

typedef struct {
    uint32_t first, last;
} Range;

/* Accents, optional vowel points, and invisible characters inside words. */
static const Range ignored[] = {
    {0x00AD, 0x00AD}, {0x0300, 0x036F}, {0x0591, 0x05BD}, {0x05BF, 0x05BF}, {0x05C1, 0x05C2},
    {0x05C7, 0x05C7}, {0x0640, 0x0640}, {0x064B, 0x065F}, {0x0670, 0x0670}, {0x1AB0, 0x1AFF},
    {0x1DC0, 0x1DFF}, {0x200C, 0x200D}, {0x20D0, 0x20FF}, {0xFE00, 0xFE0F}, {0xE0100, 0xE01EF},
};

/* Thai, Lao, Myanmar, Khmer, kana and Han; and Hangul, whose words carry their particles. */
static const Range unspaced[] = {
    {0x0E00, 0x0EFF}, {0x1000, 0x109F}, {0x1100, 0x11FF}, {0x1780, 0x17FF},
    {0x3000, 0x9FFF}, {0xAC00, 0xD7FF}, {0xF900, 0xFAFF}, {0x20000, 0x3FFFF},
};

/* Letters that Unicode does not take apart, as people type them without the key. */
static const struct {
    uint32_t letter, plain[2];
} spellings[] = {
    {0x00DF, {'s', 's'}}, {0x00E6, {'a', 'e'}}, {0x00F0, {'d'}},    {0x00F8, {'o'}},
    {0x00FE, {'t', 'h'}}, {0x0111, {'d'}},      {0x0127, {'h'}},    {0x0131, {'i'}},
    {0x0142, {'l'}},      {0x0153, {'o', 'e'}}, {0x03C2, {0x03C3}},
};

typedef struct {
    uint32_t code_point; /* 0 for none */
    const char *start, *end;
} Character;

typedef struct {
    WordVisitor *visit;
    void *context;
    const char *start, *end; /* the source of the character being read */

    char word[WORD_SIZE];
    size_t size, length;
    const char *word_start, *word_end;

    /* In an unspaced run. `last` is held back because the next character may combine with it. */
    Character previous, last;
} Splitter;

static bool is_within(uint32_t c, const Range *ranges, size_t count) {
    for (size_t i = 0; i < count && c >= ranges[i].first; i++)
        if (c <= ranges[i].last)
            return true;
    return false;
}

static bool is_word_character(uint32_t c) {
    return uc_is_general_category_withtable(c, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M |
                                                   UC_CATEGORY_MASK_N);
}

static size_t encode(char *to, uint32_t c) {
    return (size_t)u8_uctomb((uint8_t *)to, c, 4);
}

static void emit(const Splitter *splitter, Str folded, const char *start, const char *end,
                 bool is_spaced) {
    Word word = {folded, {start, (size_t)(end - start)}, is_spaced};
    splitter->visit(splitter->context, &word);
}

static void end_word(Splitter *splitter) {
    if (splitter->size)
        emit(splitter, (Str){splitter->word, splitter->size}, splitter->word_start,
             splitter->word_end, true);
    splitter->size = splitter->length = 0;
}

static void release_last(Splitter *splitter) {
    Character previous = splitter->previous, last = splitter->last;
    if (!last.code_point)
        return;
    char pair[4 + WORD_PADDING] = {0};
    size_t first = previous.code_point ? encode(pair, previous.code_point) : 0;
    size_t second = encode(pair + first, last.code_point);
    if (first)
        emit(splitter, (Str){pair, first + second}, previous.start, last.end, false);
    emit(splitter, (Str){pair + first, second}, last.start, last.end, false);
    splitter->previous = last;
    splitter->last.code_point = 0;
}

static void end_run(Splitter *splitter) {
    release_last(splitter);
    splitter->previous.code_point = 0;
}

static void add_unspaced(Splitter *splitter, uint32_t c) {
    end_word(splitter);
    Character *last = &splitter->last;
    uint32_t combined = last->code_point ? uc_composition(last->code_point, c) : 0;
    if (combined) {
        *last = (Character){combined, last->start, splitter->end};
        return;
    }
    release_last(splitter);
    *last = (Character){c, splitter->start, splitter->end};
}

static void add_letter(Splitter *splitter, uint32_t c) {
    end_run(splitter);
    if (splitter->size == 0)
        splitter->word_start = splitter->start;
    splitter->word_end = splitter->end;
    if (splitter->length++ < WORD_LENGTH)
        splitter->size += encode(splitter->word + splitter->size, c);
}

static void add_spelt(Splitter *splitter, uint32_t c) {
    for (size_t i = 0; i < COUNT_OF(spellings) && c >= spellings[i].letter; i++) {
        if (c != spellings[i].letter)
            continue;
        add_letter(splitter, spellings[i].plain[0]);
        if (spellings[i].plain[1])
            add_letter(splitter, spellings[i].plain[1]);
        return;
    }
    add_letter(splitter, c);
}

static void add_character(Splitter *splitter, uint32_t c) {
    if (is_within(c, ignored, COUNT_OF(ignored)))
        return;
    if (!is_word_character(c)) {
        end_word(splitter);
        end_run(splitter);
        return;
    }
    ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];
    int kind, count = uc_decomposition(c, &kind, parts);
    for (int i = 0; i < count; i++)
        add_character(splitter, parts[i]);
    if (count > 0)
        return;
    if (is_within(c, unspaced, COUNT_OF(unspaced)))
        add_unspaced(splitter, c);
    else
        add_spelt(splitter, uc_tolower(c));
}

/* Takes the plain ASCII words that end within the next sixteen bytes, which is nearly all of an
 * English page. Returns how many bytes it is done with. */
static size_t take_ascii_words(const Splitter *splitter, const char *text) {
    Bytes bytes = bytes_load(text), lower = bytes | 0x20;
    unsigned letters =
        bytes_mask(((lower >= 'a') & (lower <= 'z')) | ((bytes >= '0') & (bytes <= '9')));
    unsigned limit = (unsigned)__builtin_ctz(bytes_mask(bytes) | 1U << BYTES_WIDTH);
    char folded[BYTES_WIDTH + WORD_PADDING] = {0};
    memcpy(folded, &lower, sizeof lower);
    for (letters &= (1U << limit) - 1; letters;) {
        unsigned start = (unsigned)__builtin_ctz(letters);
        unsigned end = start + (unsigned)__builtin_ctz(~(letters >> start));
        if (end == limit)
            return start;
        emit(splitter, (Str){folded + start, end - start}, text + start, text + end, true);
        letters &= ~0U << end;
    }
    return limit;
}

void words_visit(Str text, WordVisitor *visit, void *context) {
    Splitter splitter = {.visit = visit, .context = context};
    for (size_t at = 0; at < text.length;) {
        if (!splitter.size && !splitter.last.code_point && text.length - at >= BYTES_WIDTH) {
            size_t taken = take_ascii_words(&splitter, text.data + at);
            at += taken;
            if (taken)
                continue;
        }
        splitter.start = text.data + at;
        uint32_t c = utf8_next(text, &at);
        splitter.end = text.data + at;
        add_character(&splitter, c);
    }
    end_word(&splitter);
    end_run(&splitter);
}

Str word_stem(Str folded) {
    const size_t shortest = 4;
    if (folded.length <= WORD_PADDING) {
        Bytes bytes = bytes_load(folded.data);
        unsigned digits = bytes_mask((bytes >= '0') & (bytes <= '9')) & ((1U << folded.length) - 1);
        if (digits >> shortest == 0)
            return folded;
    }
    size_t at = 0;
    for (size_t length = 0; at < folded.length; at++) {
        if (length >= shortest && ascii_is_digit(folded.data[at]))
            break;
        length += !utf8_is_continuation(folded.data[at]);
    }
    return str_slice(folded, 0, at);
}

unsigned word_bucket(Str folded) {
    int hashed = word_stem(folded).length < folded.length ? WORD_LENGTH : 3;
    uint32_t hash = 0;
    size_t at = 0;
    for (int i = 0; i < hashed && at < folded.length; i++) {
        hash = (hash ^ utf8_next(folded, &at)) * 0x9E3779B1U;
        hash ^= hash >> 15;
    }
    uint32_t quarter = at < folded.length ? utf8_next(folded, &at) % 4 : 0;
    return (hash + quarter * (WORD_BUCKETS / 4)) % WORD_BUCKETS;
}

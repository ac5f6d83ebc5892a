#include "markdown/words.h"

#include <unictype.h>

#include "base/unicode.h"

static bool is_han_or_kana(uint32_t c) {
    return (c >= 0x3005 && c <= 0x3007) || (c >= 0x3041 && c <= 0x30FF && c != 0x30FB) ||
           (c >= 0x31F0 && c <= 0x31FF) || (c >= 0x3400 && c <= 0x9FFF) ||
           (c >= 0xF900 && c <= 0xFAFF) || (c >= 0xFF66 && c <= 0xFF9D) ||
           (c >= 0x20000 && c <= 0x3FFFF);
}

static bool separates_words(uint32_t c) {
    bool is_wide_punctuation = (c >= 0x3000 && c <= 0x30FB) || (c >= 0xFF00 && c <= 0xFF65);
    return c == 0x2014 || is_wide_punctuation ||
           uc_is_general_category_withtable(c, UC_CATEGORY_MASK_Z);
}

static void add_character(WordCount *words, uint32_t c) {
    bool is_ascii = c < 0x80;
    if (is_han_or_kana(c)) {
        words->count++;
        words->in_word = false;
    } else if (is_ascii ? ascii_is_alphanumeric((char)c) : uc_is_alnum(c)) {
        words->count += !words->in_word;
        words->in_word = true;
    } else if (is_ascii ? c <= ' ' : separates_words(c)) {
        words->in_word = false;
    }
}

void words_add(WordCount *words, Str text) {
    for (size_t at = 0; at < text.length;)
        add_character(words, utf8_next(text, &at));
}

void words_add_padded(WordCount *words, Str text) {
    for (size_t at = 0; at < text.length;) {
        Bytes bytes = bytes_load(text.data + at);
        unsigned length =
            text.length - at < BYTES_WIDTH ? (unsigned)(text.length - at) : BYTES_WIDTH;
        length = (unsigned)__builtin_ctz(bytes_mask(bytes) | 1U << length);
        words_add_ascii(words, bytes, length);
        at += length;
        while (at < text.length && (text.data[at] & 0x80))
            add_character(words, utf8_next(text, &at));
    }
}

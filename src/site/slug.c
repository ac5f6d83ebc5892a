#include "site/slug.h"

#include <unicase.h>
#include <unictype.h>

#include "base/hash.h"
#include "base/unicode.h"

enum {
    LONGEST_TERM = 180 /* bytes; file systems take names of 255 */
};

static bool is_word_character(uint32_t c) {
    return uc_is_general_category_withtable(c, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M |
                                                   UC_CATEGORY_MASK_N);
}

/* These vanish without parting a word: apostrophes, and the joiners of Persian and Indic text. */
static bool is_silent(uint32_t c) {
    return c == '\'' || c == 0x2019 || c == 0x200C || c == 0x200D;
}

static void part_words(Buffer *out) {
    if (out->length && out->data[out->length - 1] != '-')
        buffer_append_byte(out, '-');
}

static Str finish(Arena *arena, Buffer *out) {
    Str text = buffer_str(out);
    str_take_suffix(&text, STR("-"));
    text = arena_copy(arena, text);
    buffer_finish(out);
    return text;
}

/* Unlike folding, which would turn "ß" into "ss", this keeps every letter; only Greek's two small
 * sigmas become one, since they share a capital. */
static uint32_t lower(uint32_t c) {
    return c == 0x3C2 ? 0x3C3 : uc_tolower(c);
}

Str slug_from_text(Arena *arena, Str text) {
    text = unicode_nfc(arena, text);
    Buffer out = {0};
    for (size_t at = 0; at < text.length;) {
        uint32_t c = utf8_next(text, &at);
        if (is_word_character(c))
            utf8_append(&out, uc_tolower(c));
        else if (!is_silent(c))
            part_words(&out);
    }
    return finish(arena, &out);
}

Str slug_term_key(Arena *arena, Str name) {
    name = unicode_nfc(arena, name);
    Buffer out = {0};
    for (size_t at = 0; at < name.length;) {
        uint32_t c = utf8_next(name, &at);
        if (c == '-')
            buffer_append_byte(&out, '-'); /* each counts, or `C--` would be `C` */
        else if (uc_is_property_white_space(c))
            part_words(&out);
        else
            utf8_append(&out, lower(c));
    }
    Str key = arena_copy(arena, buffer_str(&out));
    buffer_finish(&out);
    return key;
}

Str slug_from_term(Arena *arena, Str key) {
    Buffer out = {0};
    bool needs_mark = false;
    for (size_t at = 0; at < key.length;) {
        bool is_first = at == 0;
        uint32_t c = utf8_next(key, &at);
        const char *word = c == '+' ? "plus" : c == '#' ? "sharp" : c == '&' ? "and" : NULL;
        if (c == '.' && is_first)
            word = "dot";
        if (out.length > LONGEST_TERM) {
            needs_mark = true;
        } else if (word) {
            part_words(&out);
            buffer_format(&out, "%s-", word);
        } else if (is_word_character(c) || c == '_') {
            bool ends_word = at == key.length || key.data[at] == '-';
            utf8_append(&out, c == 0x3C3 && ends_word && !is_first ? 0x3C2 : c);
        } else {
            needs_mark |=
                is_first || at == key.length || (c >= 0x80 && uc_is_general_category(c, UC_SYMBOL));
            if (!is_silent(c))
                part_words(&out);
        }
    }
    Str slug = finish(arena, &out);
    return needs_mark || slug.length == 0 ? slug_with_mark(arena, slug, key) : slug;
}

Str slug_with_mark(Arena *arena, Str slug, Str key) {
    return arena_format(arena, "%.*s%s%06x", STR_ARG(slug), slug.length ? "-" : "",
                        (unsigned)(hash_str(key) & 0xFFFFFF));
}

/* Character references: `&amp;`, `&#38;` and `&#x26;`. */
#include <stdlib.h>

#include "base/html.h"
#include "base/unicode.h"

enum {
    LONGEST_NAME = 32,     /* with its semicolon */
    LONGEST_BARE_NAME = 6, /* of the old ones that need none */
    BEYOND_UNICODE = 0x110000,
};

/* Arrays rather than pointers, so that the loader has nothing to relocate. */
typedef struct {
    char name[LONGEST_NAME + 1];
    char text[7];
} Entity;

/* `entities`, sorted by name, and `windows_1252`, which is what &#128; to &#159; stand for. */
#include "base/entities.inc"

static int compare_name(const void *name, const void *entity) {
    return str_compare(*(const Str *)name, str_from(((const Entity *)entity)->name));
}

Str html_entity(Str name) {
    const Entity *found =
        bsearch(&name, entities, COUNT_OF(entities), sizeof(Entity), compare_name);
    return str_from(found ? found->text : NULL);
}

/* The two decoders get what follows the ampersand, and return how much of it they used. */

static size_t decode_number(Buffer *out, Str text) {
    int base = text.length > 1 && ascii_lower(text.data[1]) == 'x' ? 16 : 10;
    size_t first = base == 16 ? 2 : 1, at = first;
    uint32_t number = 0;
    for (; at < text.length; at++) {
        int digit = ascii_hex_value(text.data[at]);
        if (digit < 0 || digit >= base)
            break;
        if (number < BEYOND_UNICODE)
            number = number * (uint32_t)base + (uint32_t)digit;
    }
    if (at == first)
        return 0;
    if (number - 0x80 < COUNT_OF(windows_1252))
        number = windows_1252[number - 0x80];
    utf8_append(out, number ? number : UNICODE_REPLACEMENT);
    return at + (at < text.length && text.data[at] == ';');
}

static size_t decode_name(Buffer *out, Str text, bool in_attribute) {
    size_t length = 0;
    while (length < text.length && length < LONGEST_NAME &&
           ascii_is_alphanumeric(text.data[length]))
        length++;
    if (length < text.length && text.data[length] == ';') {
        Str found = html_entity(str_slice(text, 0, length + 1));
        buffer_append(out, found);
        if (found.length)
            return length + 1;
    }
    for (size_t end = length < LONGEST_BARE_NAME ? length : LONGEST_BARE_NAME; end > 1; end--) {
        Str found = html_entity(str_slice(text, 0, end));
        if (!found.length)
            continue;
        if (in_attribute && (end < length || str_starts_with(str_skip(text, end), STR("="))))
            return 0;
        buffer_append(out, found);
        return end;
    }
    return 0;
}

static void unescape(Buffer *out, Str text, bool in_attribute) {
    for (size_t at; (at = str_find_byte(text, '&')) != STR_NOT_FOUND;) {
        buffer_append(out, str_slice(text, 0, at));
        text = str_skip(text, at + 1);
        size_t used = str_starts_with(text, STR("#")) ? decode_number(out, text)
                                                      : decode_name(out, text, in_attribute);
        if (!used)
            buffer_append_byte(out, '&');
        text = str_skip(text, used);
    }
    buffer_append(out, text);
}

void html_unescape(Buffer *out, Str text) {
    unescape(out, text, false);
}

void html_unescape_attribute(Buffer *out, Str text) {
    unescape(out, text, true);
}

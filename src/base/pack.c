#include "base/pack.h"

/* Seven bits a byte, the lowest first; the top bit says that more follow. */
void pack_number(Buffer *out, uint64_t number) {
    for (; number >= 0x80; number >>= 7)
        buffer_append_byte(out, (char)(number | 0x80));
    buffer_append_byte(out, (char)number);
}

void pack_hash(Buffer *out, Hash hash) {
    buffer_append(out, (Str){(const char *)&hash, sizeof hash});
}

void pack_str(Buffer *out, Str text) {
    pack_number(out, text.length);
    buffer_append(out, text);
}

void pack_diagnostics(Buffer *out, const Diagnostics *list) {
    pack_number(out, list->count);
    for (size_t i = 0; i < list->count; i++) {
        const Diagnostic *item = &list->items[i];
        const uint64_t numbers[] = {item->severity, item->kind, item->line, item->column,
                                    item->caret};
        const char *texts[] = {item->path, item->message, item->excerpt, item->hint, item->trail};
        for (size_t j = 0; j < COUNT_OF(numbers); j++)
            pack_number(out, numbers[j]);
        for (size_t j = 0; j < COUNT_OF(texts); j++)
            pack_str(out, str_from(texts[j]));
    }
}

static Str take(Unpacker *from, uint64_t length) {
    if (length > from->rest.length) {
        *from = (Unpacker){.failed = true};
        return STR("");
    }
    Str taken = str_slice(from->rest, 0, length);
    from->rest = str_skip(from->rest, length);
    return taken;
}

uint64_t unpack_number(Unpacker *from) {
    uint64_t number = 0;
    for (unsigned shift = 0; shift < 64 && from->rest.length; shift += 7) {
        unsigned char byte = (unsigned char)take(from, 1).data[0];
        number |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return number;
    }
    *from = (Unpacker){.failed = true};
    return 0;
}

Hash unpack_hash(Unpacker *from) {
    Hash hash = 0;
    Str bytes = take(from, sizeof hash);
    if (bytes.length)
        memcpy(&hash, bytes.data, sizeof hash);
    return hash;
}

Str unpack_str(Unpacker *from) {
    return take(from, unpack_number(from));
}

size_t unpack_count(Unpacker *from) {
    uint64_t count = unpack_number(from);
    if (count <= from->rest.length)
        return count;
    *from = (Unpacker){.failed = true};
    return 0;
}

void unpack_diagnostics(Unpacker *from, Diagnostics *list) {
    for (size_t left = unpack_count(from); left > 0; left--) {
        Diagnostic item = {.severity = (Severity)(unpack_number(from) % (SEVERITY_NOTE + 1))};
        item.kind = unpack_number(from);
        item.line = (uint32_t)unpack_number(from);
        item.column = (uint32_t)unpack_number(from);
        uint64_t caret = unpack_number(from);
        char **texts[] = {&item.path, &item.message, &item.excerpt, &item.hint, &item.trail};
        for (size_t j = 0; j < COUNT_OF(texts); j++) {
            Str text = unpack_str(from);
            *texts[j] = text.length ? str_duplicate(text) : NULL;
        }
        item.caret = caret <= str_from(item.excerpt).length ? (uint32_t)caret : 0;
        if (from->failed || !item.message) {
            diagnostic_finish(&item);
            return;
        }
        diagnostics_take(list, &item);
    }
}

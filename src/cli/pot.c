#include "cli/pot.h"

struct PotEntry {
    TemplateMessage message;
    StrArray places; /* "templates/page.html:3" */
};

void pot_finish(Pot *pot) {
    map_finish(&pot->by_key);
    arena_finish(&pot->arena);
    *pot = (Pot){0};
}

static Str copy_if_present(Arena *arena, Str text) {
    return text.data ? arena_copy(arena, text) : text;
}

/* gettext marks off a file name that has spaces with U+2068 and U+2069. */
static Str describe_place(Arena *arena, Str path, uint32_t line) {
    char *name = (char *)arena_copy(arena, path).data;
    for (char *at = name; (at = strpbrk(at, "\r\n"));)
        *at = ' ';
    if (strchr(name, ' '))
        return arena_format(arena, "\xE2\x81\xA8%s\xE2\x81\xA9:%u", name, line);
    return arena_format(arena, "%s:%u", name, line);
}

void pot_add(Pot *pot, Str path, const TemplateMessage *message) {
    Arena *arena = &pot->arena;
    if (!message->singular.length && !message->context.data)
        return; /* the empty text is the header's */
    Str key = ARENA_CONCAT(arena, message->context, message->context.data ? STR("\4") : STR(""),
                           message->singular);
    PotEntry *entry = map_get(&pot->by_key, key);
    if (!entry) {
        entry = ARENA_NEW(arena, PotEntry);
        entry->message.context = copy_if_present(arena, message->context);
        entry->message.singular = arena_copy(arena, message->singular);
        map_set(&pot->by_key, key, entry);
        ARRAY_PUSH_IN(arena, &pot->entries, entry);
    }
    if (!entry->message.plural.data)
        entry->message.plural = copy_if_present(arena, message->plural);
    Str place = describe_place(arena, path, message->line);
    if (!entry->places.count || !str_equal(place, entry->places.items[entry->places.count - 1]))
        ARRAY_PUSH_IN(arena, &entry->places, place);
}

static void append_escaped(Buffer *out, Str text) {
    for (size_t i = 0; i < text.length; i++) {
        unsigned char c = (unsigned char)text.data[i];
        if (c == '"' || c == '\\')
            buffer_format(out, "\\%c", c);
        else if (c == '\n' || c == '\t' || c == '\r')
            buffer_append(out, c == '\n' ? STR("\\n") : c == '\t' ? STR("\\t") : STR("\\r"));
        else if (c < ' ')
            buffer_format(out, "\\%03o", c);
        else
            buffer_append_byte(out, (char)c);
    }
}

/* A text of several lines is written as several strings, after an empty one. */
static void append_field(Buffer *out, const char *keyword, Str text) {
    size_t newline = str_find_byte(text, '\n');
    bool has_lines = newline != STR_NOT_FOUND && newline + 1 < text.length;
    buffer_format(out, has_lines ? "%s \"\"\n" : "%s ", keyword);
    do {
        newline = str_find_byte(text, '\n');
        size_t length = newline == STR_NOT_FOUND ? text.length : newline + 1;
        buffer_append_byte(out, '"');
        append_escaped(out, str_slice(text, 0, length));
        buffer_append(out, STR("\"\n"));
        text = str_skip(text, length);
    } while (text.length);
}

static void append_entry(Buffer *out, const PotEntry *entry) {
    const TemplateMessage *message = &entry->message;
    buffer_append_byte(out, '\n');
    for (size_t i = 0; i < entry->places.count; i++)
        buffer_format(out, "#: %s\n", entry->places.items[i].data);
    /* This lets translators' tools check that a translation keeps its placeholders. */
    if (str_contains(message->singular, STR("%(")) || str_contains(message->plural, STR("%(")))
        buffer_append(out, STR("#, python-format\n"));
    if (message->context.data)
        append_field(out, "msgctxt", message->context);
    append_field(out, "msgid", message->singular);
    if (message->plural.data) {
        append_field(out, "msgid_plural", message->plural);
        buffer_append(out, STR("msgstr[0] \"\"\nmsgstr[1] \"\"\n"));
    } else {
        buffer_append(out, STR("msgstr \"\"\n"));
    }
}

void pot_write(Buffer *out, const Pot *pot, Str project) {
    buffer_append(out, STR("# To translate, save this as i18n/LANGUAGE.po, and set Language and "
                           "Plural-Forms.\nmsgid \"\"\nmsgstr \"\"\n\"Project-Id-Version: "));
    append_escaped(out, str_trim(str_take_until(&project, '\n')));
    buffer_append(out, STR("\\n\"\n"
                           "\"Language: \\n\"\n"
                           "\"MIME-Version: 1.0\\n\"\n"
                           "\"Content-Type: text/plain; charset=UTF-8\\n\"\n"
                           "\"Content-Transfer-Encoding: 8bit\\n\"\n"
                           "\"Plural-Forms: nplurals=2; plural=(n != 1);\\n\"\n"));
    for (size_t i = 0; i < pot->entries.count; i++)
        append_entry(out, pot->entries.items[i]);
}

#include "data/catalogue.h"

#include "base/unicode.h"
#include "data/plural.h"

typedef struct {
    Str context; /* with NULL data where there is none */
    Str id;
    StrArray forms;
    bool is_plural, is_fuzzy;
    size_t offset; /* of its `msgid` in the file */
} Message;

struct Catalogue {
    ARRAY(Message) messages; /* sorted by id and context */
    const PluralRule *rule;  /* NULL for English's */
};

typedef struct {
    Arena *arena;
    Str path, text;
    size_t at;
    bool is_fuzzy; /* by the comments since the last message began */
    Buffer string;
    Diagnostic *error;
} Reader;

static bool fail_at(const Reader *reader, size_t offset) {
    diagnostic_locate(reader->error, reader->path, reader->text, offset);
    return false;
}

static char peek(const Reader *reader) {
    return reader->at < reader->text.length ? reader->text.data[reader->at] : '\0';
}

static void read_comment(Reader *reader) {
    Str rest = str_skip(reader->text, reader->at), line = str_take_until(&rest, '\n');
    reader->at += line.length;
    if (str_starts_with(line, STR("#~"))) /* an obsolete message, which the flags were for */
        reader->is_fuzzy = false;
    else if (str_take_prefix(&line, STR("#,")))
        while (line.length)
            reader->is_fuzzy |= str_is(str_trim(str_take_until(&line, ',')), "fuzzy");
}

static void skip_blanks(Reader *reader) {
    for (char c; (c = peek(reader)) == '#' || ascii_is_space(c);) {
        if (c == '#')
            read_comment(reader);
        else
            reader->at++;
    }
}

static bool take(Reader *reader, Str token) {
    skip_blanks(reader);
    if (!str_starts_with(str_skip(reader->text, reader->at), token))
        return false;
    reader->at += token.length;
    return true;
}

static bool expect(Reader *reader, Str token) {
    if (take(reader, token))
        return true;
    diagnostic_set(reader->error, "expected `%.*s`", STR_ARG(token));
    if (reader->at && reader->text.data[reader->at - 1] == '"' && peek(reader))
        diagnostic_hint(reader->error, "inside quotes, write a quote as `\\\"`");
    return fail_at(reader, reader->at < reader->text.length ? reader->at
                                                            : str_trim_end(reader->text).length);
}

static bool read_number_escape(Reader *reader, int base, int most_digits) {
    int byte = 0, digits = 0;
    for (int digit;
         digits < most_digits && (digit = ascii_hex_value(peek(reader))) >= 0 && digit < base;
         digits++, reader->at++)
        byte = byte * base + digit;
    buffer_append_byte(&reader->string, (char)byte);
    return digits > 0;
}

/* Reads what follows a backslash. */
static bool read_escape(Reader *reader) {
    static const char letters[] = "ntrabfv\\\"'?", meanings[] = "\n\t\r\a\b\f\v\\\"'?";
    char c = peek(reader);
    if (ascii_is_digit(c))
        return read_number_escape(reader, 8, 3);
    reader->at++;
    if (c == 'x')
        return read_number_escape(reader, 16, 2);
    const char *letter = memchr(letters, c, sizeof letters - 1);
    if (letter)
        buffer_append_byte(&reader->string, meanings[letter - letters]);
    return letter != NULL;
}

/* Reads what follows an opening quote. */
static bool read_piece(Reader *reader) {
    for (size_t start = reader->at - 1;;) {
        char c = peek(reader);
        size_t at = reader->at++;
        if (c == '"')
            return true;
        if (c == '\n' || at == reader->text.length) {
            diagnostic_set(reader->error, "this quote is not closed on its line");
            return fail_at(reader, start);
        }
        if (c != '\\') {
            buffer_append_byte(&reader->string, c);
        } else if (!read_escape(reader)) {
            diagnostic_set(reader->error, "this backslash starts no known escape");
            diagnostic_hint(reader->error, "write a backslash as `\\\\`");
            return fail_at(reader, at);
        }
    }
}

/* Joins one or more pieces in quotes. */
static bool read_string(Reader *reader, Str *out) {
    if (!expect(reader, STR("\"")))
        return false;
    size_t start = reader->at - 1;
    reader->string.length = 0;
    do {
        if (!read_piece(reader))
            return false;
    } while (take(reader, STR("\"")));
    *out = arena_copy(reader->arena, buffer_str(&reader->string));
    if (utf8_valid_prefix(*out) == out->length)
        return true;
    diagnostic_set(reader->error, "the escapes in this text do not make valid UTF-8");
    return fail_at(reader, start);
}

static bool read_form(Reader *reader, Message *message) {
    Str form;
    if (!read_string(reader, &form))
        return false;
    ARRAY_PUSH_IN(reader->arena, &message->forms, form);
    return true;
}

static bool read_plural_forms(Reader *reader, Message *message) {
    Str plural_id;
    if (!read_string(reader, &plural_id))
        return false;
    do {
        if (!expect(reader, arena_format(reader->arena, "msgstr[%zu]", message->forms.count)) ||
            !read_form(reader, message))
            return false;
    } while (str_starts_with(str_skip(reader->text, reader->at), STR("msgstr")));
    return true;
}

static bool read_message(Reader *reader, Message *message) {
    *message = (Message){.is_fuzzy = reader->is_fuzzy};
    reader->is_fuzzy = false;
    if (take(reader, STR("msgctxt")) && !read_string(reader, &message->context))
        return false;
    message->offset = reader->at;
    if (!expect(reader, STR("msgid")) || !read_string(reader, &message->id))
        return false;
    message->is_plural = take(reader, STR("msgid_plural"));
    if (message->is_plural)
        return read_plural_forms(reader, message);
    if (take(reader, STR("msgstr["))) {
        diagnostic_set(reader->error, "numbered forms need a `msgid_plural` before them");
        return fail_at(reader, reader->at - 1);
    }
    return expect(reader, STR("msgstr")) && read_form(reader, message);
}

/* The expression in "Plural-Forms: nplurals=2; plural=n != 1;". */
static bool find_rule(Str header, Str *out) {
    while (header.length) {
        Str line = str_take_until(&header, '\n');
        if (!str_equal_ignoring_case(str_trim(str_take_until(&line, ':')), STR("Plural-Forms")))
            continue;
        while (line.length) {
            *out = str_take_until(&line, ';');
            if (str_is(str_trim(str_take_until(out, '=')), "plural"))
                return !str_is(str_trim(*out), "EXPRESSION"); /* as a template leaves it */
        }
    }
    return false;
}

/* The header's charset is of no use: the text arrives decoded. */
static bool read_header(Reader *reader, const Message *header, Catalogue *catalogue) {
    Str rule;
    if (!find_rule(header->forms.items[0], &rule))
        return true;
    catalogue->rule = plural_rule_parse(reader->arena, rule);
    if (catalogue->rule)
        return true;
    diagnostic_set(reader->error, "the rule in `Plural-Forms` cannot be read");
    diagnostic_hint(reader->error, "it should be like `nplurals=2; plural=(n != 1);`");
    size_t at = str_find(str_skip(reader->text, header->offset), STR("Plural-Forms"));
    return fail_at(reader, header->offset + (at == STR_NOT_FOUND ? 0 : at));
}

static int compare_messages(const void *first, const void *second) {
    const Message *a = first, *b = second;
    int order = str_compare(a->id, b->id);
    if (order == 0)
        order = (a->context.data != NULL) - (b->context.data != NULL);
    return order ? order : str_compare(a->context, b->context);
}

static bool check_messages(const Reader *reader, const Catalogue *catalogue) {
    for (size_t i = 0; i < catalogue->messages.count; i++) {
        const Message *message = &catalogue->messages.items[i];
        if (i && compare_messages(message - 1, message) == 0) {
            size_t other = message[-1].offset;
            diagnostic_set(reader->error, "the message `%.*s` is given twice",
                           STR_ARG(message->id));
            fail_at(reader, other < message->offset ? other : message->offset);
            diagnostic_hint(reader->error, "it is also on line %u; keep one of them",
                            reader->error->line);
            return fail_at(reader, other < message->offset ? message->offset : other);
        }
        if (message->forms.count > 2 && !catalogue->rule) {
            diagnostic_set(reader->error,
                           "this message has %zu plural forms, but no rule picks one",
                           message->forms.count);
            diagnostic_hint(reader->error, "add the language's `Plural-Forms` to the header");
            return fail_at(reader, message->offset);
        }
    }
    return true;
}

static bool read_messages(Reader *reader, Catalogue *catalogue) {
    for (skip_blanks(reader); reader->at < reader->text.length;) {
        Message message;
        if (!read_message(reader, &message))
            return false;
        if (message.id.length || message.context.data)
            ARRAY_PUSH_IN(reader->arena, &catalogue->messages, message);
        else if (!read_header(reader, &message, catalogue))
            return false;
    }
    ARRAY_SORT(&catalogue->messages, compare_messages);
    return check_messages(reader, catalogue);
}

bool catalogue_read(Arena *arena, Str path, Str text, const Catalogue **out, Diagnostic *error) {
    Reader reader = {arena, path, text, .error = error};
    Catalogue *catalogue = ARENA_NEW(arena, Catalogue);
    bool done = read_messages(&reader, catalogue);
    buffer_finish(&reader.string);
    *out = done ? catalogue : NULL;
    return done;
}

static uint64_t form_for(const Catalogue *catalogue, int64_t count) {
    uint64_t n = count < 0 ? -(uint64_t)count : (uint64_t)count;
    return catalogue->rule ? plural_rule_apply(catalogue->rule, n) : n != 1;
}

bool catalogue_find(const Catalogue *catalogue, Str context, Str id, const int64_t *count,
                    Str *out) {
    if (catalogue->messages.count == 0)
        return false;
    const Message *message = bsearch(&(Message){context, id}, catalogue->messages.items,
                                     catalogue->messages.count, sizeof *message, compare_messages);
    if (!message || message->is_fuzzy || (count && !message->is_plural))
        return false;
    uint64_t form = message->is_plural ? form_for(catalogue, count ? *count : 1) : 0;
    if (form >= message->forms.count || message->forms.items[form].length == 0)
        return false;
    *out = message->forms.items[form];
    return true;
}

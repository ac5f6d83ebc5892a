#include "site/keys.h"

#include "base/suggest.h"
#include "data/yaml.h"

Diagnostic *keys_place(const KeyReader *reader, const Node *node, Diagnostic *diagnostic) {
    diagnostic_place(diagnostic, reader->path, node->line, node->column);
    return diagnostic;
}

bool keys_read_file(const KeyReader *reader, Str text, Node *out) {
    Diagnostic error = {0};
    if (!yaml_read(reader->arena, reader->path, text, 1, out, &error)) {
        diagnostics_take(reader->diagnostics, &error);
        return false;
    }
    yaml_warn_of_lost_text(reader->path, text, 1, out, reader->diagnostics);
    if (node_is_null(out))
        *out = (Node){.kind = NODE_MAP};
    if (out->kind != NODE_MAP) {
        KEYS_REPORT(reader, out, SEVERITY_ERROR, "this file must be lines of `key: value`");
        return false;
    }
    for (size_t i = 0; i < out->count; i++) {
        const Node *key = node_key(out, i);
        if (keys_find(out, key->text) != node_value(out, i))
            KEYS_REPORT(reader, key, SEVERITY_ERROR,
                        "the key `%.*s` is given twice, in different letter cases",
                        STR_ARG(key->text));
    }
    return true;
}

static int find_name(Str word, const char *const *names, Str *nearest) {
    Suggestion suggestion = {.word = word};
    for (int i = 0; names[i]; i++)
        if (str_equal_ignoring_case(word, str_from(names[i])))
            return i;
    for (int i = 0; names[i]; i++)
        suggestion_offer(&suggestion, str_from(names[i]));
    *nearest = suggestion.best;
    return -1;
}

int entry_identify(Entry entry, const char *const *names) {
    Str nearest = {0};
    int found = find_name(entry.key->text, names, &nearest);
    if (found < 0) {
        Diagnostic *warning = KEYS_REPORT(entry.reader, entry.key, SEVERITY_WARNING,
                                          "there is no setting `%.*s`", STR_ARG(entry.key->text));
        diagnostic_hint(warning, "values of your own go under `params`");
        diagnostic_suggest(warning, nearest);
    }
    return found;
}

bool entry_refuse(Entry entry, const char *what) {
    KEYS_REPORT(entry.reader, entry.value, SEVERITY_ERROR, "`%.*s` must be %s",
                STR_ARG(entry.key->text), what);
    return false;
}

bool entry_text(Entry entry, Str *out) {
    if (!node_is_scalar(entry.value))
        return entry_refuse(entry, "text; put it in quotes");
    if (!node_is_null(entry.value))
        *out = entry.value->text;
    return true;
}

bool entry_switch(Entry entry, bool *out) {
    return node_is_null(entry.value) || node_to_switch(entry.value, out) ||
           entry_refuse(entry, "true or false");
}

bool entry_count(Entry entry, int64_t *out) {
    bool is_on = true;
    int64_t number = 0;
    if (node_is_null(entry.value))
        return true;
    bool is_number = node_is_scalar(entry.value) && str_to_integer(entry.value->text, &number);
    if (is_number ? number < 0 : !node_to_switch(entry.value, &is_on) || is_on)
        return entry_refuse(entry, "a whole number, or false");
    *out = number;
    return true;
}

bool entry_choice(Entry entry, const char *const *names, int *out) {
    if (node_is_null(entry.value))
        return true;
    Str nearest = {0};
    int found = node_is_scalar(entry.value) ? find_name(entry.value->text, names, &nearest) : -1;
    if (found >= 0) {
        *out = found;
        return true;
    }
    Buffer choices = {0};
    for (int i = 0; names[i]; i++)
        buffer_format(&choices, "%s`%s`", i == 0 ? "" : names[i + 1] ? ", " : " or ", names[i]);
    entry_refuse(entry, buffer_terminated(&choices));
    buffer_finish(&choices);
    return false;
}

bool entry_is_map(Entry entry) {
    return entry.value->kind == NODE_MAP ||
           (!node_is_null(entry.value) && entry_refuse(entry, "keys with values"));
}

static void add_word(Arena *arena, StrArray *words, Str word) {
    word = str_trim(word);
    if (word.length)
        ARRAY_PUSH_IN(arena, words, word);
}

bool entry_words(Entry entry, StrArray *out) {
    const Node *value = entry.value;
    if (node_is_scalar(value)) {
        for (Str rest = node_is_null(value) ? STR("") : value->text; rest.length;)
            add_word(entry.reader->arena, out, str_take_until(&rest, ','));
        return true;
    }
    if (value->kind == NODE_MAP)
        return entry_refuse(entry, "a list of words");
    for (size_t i = 0; i < value->count; i++) {
        entry.value = &value->items[i];
        if (!node_is_scalar(entry.value))
            return entry_refuse(entry, "a list of words; put one with a colon in quotes");
        add_word(entry.reader->arena, out, node_is_null(entry.value) ? STR("") : entry.value->text);
    }
    return true;
}

const Node *keys_find(const Node *map, Str name) {
    for (size_t i = 0; i < map->count; i++) {
        Str key = node_key(map, i)->text;
        if (key.length == name.length && str_equal_ignoring_case(key, name))
            return node_value(map, i);
    }
    return NULL;
}

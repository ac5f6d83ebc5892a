/* Reads the keys of a YAML file of settings, reporting each fault at its line. A function that
 * fails has reported why and leaves `out` alone. One that is given no value leaves it alone too. */
#pragma once

#include "data/node.h"

typedef struct {
    Arena *arena;
    Str path;
    Diagnostics *diagnostics;
} KeyReader;

/* One key with its value. */
typedef struct {
    const KeyReader *reader;
    const Node *key, *value;
} Entry;

static inline Entry entry_at(const KeyReader *reader, const Node *map, size_t index) {
    return (Entry){reader, node_key(map, index), node_value(map, index)};
}

/* Places a message that was just added. */
Diagnostic *keys_place(const KeyReader *reader, const Node *node, Diagnostic *diagnostic);

#define KEYS_REPORT(reader, node, severity, ...)                                                   \
    keys_place(reader, node, diagnostics_add((reader)->diagnostics, severity, __VA_ARGS__))

/* Reads a document that is a map, or is empty. */
bool keys_read_file(const KeyReader *reader, Str text, Node *out);

/* The key's place in `names`, which ends in NULL, in any letter case. If it has none, this warns
 * with the nearest one and gives -1. */
int entry_identify(Entry entry, const char *const *names);

/* Reports "`KEY` must be WHAT", and returns false. */
bool entry_refuse(Entry entry, const char *what);

bool entry_text(Entry entry, Str *out);
bool entry_switch(Entry entry, bool *out);
/* A whole number from 0; `false` is 0 too. */
bool entry_count(Entry entry, int64_t *out);
/* The value's place in `names`. */
bool entry_choice(Entry entry, const char *const *names, int *out);
/* False, without a message, for no value too. */
bool entry_is_map(Entry entry);
/* Adds the words of a list, or of a text with commas. Empty ones are dropped. */
bool entry_words(Entry entry, StrArray *out);

/* The value of a map's key in any letter case, or NULL. */
const Node *keys_find(const Node *map, Str name);

/* Translations from a gettext `.po` file, with contexts and plural rules. Once read, a catalogue
 * never changes, so threads may share it. */
#pragma once

#include "base/diagnostic.h"

typedef struct Catalogue Catalogue;

/* Reads decoded `text`. The catalogue lives wholly in `arena`. */
bool catalogue_read(Arena *arena, Str path, Str text, const Catalogue **out, Diagnostic *error);

/* Finds the translation of `id`, in the plural form for `*count` unless that is NULL. `context` has
 * NULL data where there is none. False for a message that is missing, empty or fuzzy. */
bool catalogue_find(const Catalogue *catalogue, Str context, Str id, const int64_t *count,
                    Str *out);

/* Python's sort: stable, even in reverse, and asking only whether one key is less than another. */
#pragma once

#include "value/eval.h"

typedef struct {
    bool reverse;
    /* Keys that are equal need have no order, as when each is wrapped in a list. */
    bool allows_ties;
    /* If not NULL, is called with two keys, and gives a number below zero if the first is less. */
    const Value *compare;
} SortOrder;

/* Sorts by `key`. A failure leaves the entries as they were. */
bool sort_entries(Eval *eval, DictEntry *entries, size_t count, const SortOrder *order);

/* Room for the entries to sort, in the render's arena. */
bool sort_entries_create(Eval *eval, size_t count, DictEntry **out);

/* A sorted copy of the dict's entries. */
bool sort_dict(Eval *eval, const Dict *dict, const SortOrder *order, DictEntry **out);

/* Smart punctuation: curly quotes, dashes and the ellipsis, in text that arrives in pieces. */
#pragma once

#include "base/buffer.h"

/* Start each block with the zero value. */
typedef struct {
    uint32_t previous; /* the character before the next piece, or 0 */
    bool in_quotes;
} Punctuation;

/* Appends `text` with its punctuation made smart. `next` is the byte that follows it. */
void punctuation_smarten(Punctuation *state, Str text, char next, Buffer *out);

/* What a fence's info string asks for, in the spellings of MkDocs, Hugo, Zola and their like.
 * Words that mean nothing to us, such as rustdoc's `ignore`, are passed over. */
#pragma once

#include "base/array.h"

/* Both ends are included. The block's first line is 1, whatever number it is shown with. */
typedef struct {
    uint32_t first, last;
} LineRange;

typedef struct {
    Str language, title; /* borrowed from the info string; either may be empty */
    bool numbered;
    uint32_t first_number;
    ARRAY(LineRange) marked; /* sorted by `first`; they may overlap */
} BlockOptions;

BlockOptions block_options_parse(Str info);
void block_options_finish(BlockOptions *options);

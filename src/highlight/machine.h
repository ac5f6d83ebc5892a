/* Runs a language's rules over code. It paints rather than cuts: the result is a kind of token for
 * each byte, so no rule, however odd, can lose, repeat or reorder text. */
#pragma once

#include "base/array.h"
#include "highlight/dispatch.h"
#include "highlight/regex.h"

/* One thread's. */
typedef struct {
    DispatchCache *dispatch; /* borrowed */
    RegexMatcher *matcher;
    Arena scratch;
    ARRAY(uint16_t) stack; /* the states of all the languages that are running */
    int64_t work;          /* what the block may still use; below zero, everything stops */
    unsigned depth;        /* languages inside each other */
} Machine;

void machine_init(Machine *machine, DispatchCache *dispatch, RegexCache *regexes);
void machine_finish(Machine *machine);

/* A token for each byte of `code`, valid until the next call. NULL if the code is to stay plain:
 * the language has no rules, or the code is past a limit of base/limits.h. */
const Token *machine_paint(Machine *machine, unsigned language, Str code);

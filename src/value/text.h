/* What Python knows of characters, and the operations on strings that its methods and Jinja's
 * filters share. A result that is a Value is markup if the subject was. */
#pragma once

#include "value/eval.h"

/* ---- Characters: `str.isspace` and its kin ---- */

bool character_is_space(uint32_t c);
bool character_is_letter(uint32_t c);
bool character_is_decimal(uint32_t c);
bool character_is_digit(uint32_t c);
bool character_is_numeric(uint32_t c);
bool character_is_alphanumeric(uint32_t c);
bool character_is_printable(uint32_t c);
/* `\w` in a regular expression. */
bool character_is_word(uint32_t c);

/* The code point before `*offset`, which moves back to its start. */
uint32_t text_previous(Str text, size_t *offset);

/* Character number `index`, from the end if that is negative. Empty if there is none. */
Str text_character_at(Str text, int64_t index);

/* ---- Case ---- */

typedef enum {
    CASE_LOWER,
    CASE_UPPER,
    CASE_TITLE,
    CASE_CAPITALIZE,
    CASE_SWAP,
    CASE_FOLD,
} LetterCase;

void text_append_in_case(Buffer *out, Str text, LetterCase to);
bool text_change_case(Eval *eval, Value text, LetterCase to, Value *out);

/* Whether it has letters, all as CASE_LOWER, CASE_UPPER or CASE_TITLE has them. */
bool text_is_in_case(Str text, LetterCase wanted);

/* ---- Cutting ---- */

typedef enum {
    SIDE_START = 1,
    SIDE_END = 2,
    SIDE_BOTH = SIDE_START | SIDE_END,
} Side;

Str text_strip_spaces(Str text, Side sides);

/* Removes the first word, with the spaces before it. False if there is none. */
bool text_take_word(Str *rest, Str *word);

/* Removes the first line and its ending, which may be any that `splitlines` knows. Returns the line
 * without the ending. */
Str text_take_line(Str *rest);

/* The offset of the last match, or STR_NOT_FOUND. Takes linear time. */
size_t text_find_last(Str text, Str needle);

/* ---- Markup ---- */

/* Decodes entities. */
bool text_unescape(Eval *eval, Str html, Value *out);

/* Drops tags and comments, joins the words with single spaces, and decodes entities. */
bool text_strip_tags(Eval *eval, Str html, Value *out);

/* Splits a template into text and tags. Comments, `raw` and all control of white space end here:
 * the parser sees none of them, and sees a line statement as any other tag. */
#pragma once

#include "template/source.h"
#include "template/syntax/token.h"

typedef enum {
    REGION_TEXT,
    REGION_TAG,
    REGION_OUTPUT,
    REGION_COMMENT,
    REGION_RAW,
    REGION_LINE_STATEMENT,
    REGION_LINE_COMMENT,
} Region;

/* A delimiter that was found. */
typedef struct {
    Region region; /* that it opens */
    size_t start, end;
    char sign; /* the `-` or `+` that it ends in, or 0 */
} Opening;

/* Owns nothing. */
typedef struct {
    Arena *arena;
    const Source *source;
    const TemplateOptions *options;
    Diagnostic *error;
    Str text;
    size_t at;
    Opening opening;   /* of the region that `at` is in */
    bool is_announced; /* the token that starts that region was given */
    size_t brackets;   /* that are open; inside them nothing ends the tag */
    size_t tokens;     /* given so far */
    bool may_open[256];
} TemplateLexer;

/* Tokens borrow from the source or live in `arena`. */
void template_lexer_init(TemplateLexer *lexer, Arena *arena, const Source *source,
                         const TemplateOptions *options, Diagnostic *error);

/* After the last token it keeps giving TOKEN_END. */
bool template_lexer_next(TemplateLexer *lexer, Token *out);

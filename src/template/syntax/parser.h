/* What the parts of the parser share. It descends recursively, and the first error sticks: from
 * then on every token is TOKEN_END, so each function returns some node and no caller checks. */
#pragma once

#include "template/syntax/lexer.h"
#include "template/syntax/tree.h"

typedef struct OpenTag OpenTag;

typedef struct {
    Arena *arena;
    TemplateLexer lexer;
    Token token, ahead;
    bool has_ahead, failed;
    unsigned depth;
    const OpenTag *open; /* the innermost tag whose body is being read */
} Parser;

/* A list that is being built. The zero value is empty. */
typedef struct {
    Syntax *first, *last;
} SyntaxList;

/* `node` may have others linked after it. */
void syntax_list_add(SyntaxList *list, Syntax *node);

/* ---- Tokens: parser.c ---- */

/* Returns the token that it passes. */
Token parser_advance(Parser *parser);
const Token *parser_peek(Parser *parser);

static inline bool token_is_word(const Token *token, const char *word) {
    return token->kind == TOKEN_NAME && str_is(token->spelling, word);
}

bool parser_take(Parser *parser, TokenKind kind);
bool parser_take_word(Parser *parser, const char *word);
Token parser_expect(Parser *parser, TokenKind kind);
void parser_expect_word(Parser *parser, const char *word);

/* For loops: whether there is more before a token of this kind. */
static inline bool parser_is_before(const Parser *parser, TokenKind kind) {
    return parser->token.kind != kind && !parser->failed;
}

/* True if this is the first error, to which the caller may then add a hint. */
bool parser_fail(Parser *parser, uint32_t offset, const char *format, ...) PRINTF_LIKE(3);
/* Fails at the current token with "expected WANTED, found ...". */
void parser_fail_expected(Parser *parser, const char *wanted);

/* Bracket each recursion. */
void parser_descend(Parser *parser);

static inline void parser_ascend(Parser *parser) {
    parser->depth--;
}

Syntax *parser_node(Parser *parser, SyntaxKind kind, uint32_t offset);
/* A node with the place and value of a token, and one with a subject. */
Syntax *parser_leaf(Parser *parser, SyntaxKind kind, Token token);
Syntax *parser_wrap(Parser *parser, SyntaxKind kind, uint32_t offset, Syntax *subject);

/* ---- expression.c ---- */

Syntax *parse_expression(Parser *parser);
/* One without `if` and `else`. */
Syntax *parse_or(Parser *parser);
Syntax *parse_primary(Parser *parser);
/* One item, or several with commas as a tuple. */
Syntax *parse_tuple(Parser *parser, Syntax *(*parse_item)(Parser *));
/* `name(arguments)`, after its `|`. */
Syntax *parse_filter(Parser *parser, Syntax *subject);

/* ---- statement.c ---- */

/* Reads up to the end of the template or the name of a tag that ends the open one. */
Syntax *parse_statements(Parser *parser);

/* Reads the end of `tag` and its body, then the name of the tag that ends it, which it gives in
 * `end`. `ends` lists those that may, the last of them being the one that closes it for good. */
Syntax *parse_body(Parser *parser, Token tag, const char *const *ends, Token *end);
#define PARSE_BODY(parser, tag, end, ...)                                                          \
    parse_body(parser, tag, (const char *const[]){__VA_ARGS__, NULL}, end)

void parser_fail_unclosed(Parser *parser, Token tag, const char *end);

/* A name that is to be set. `kind` is SYNTAX_TARGET or SYNTAX_PARAMETER. */
Syntax *parse_new_name(Parser *parser, SyntaxKind kind);

/* ---- Tags, each read from after its name to before its last delimiter ---- */

typedef Syntax *TagParser(Parser *parser, Token tag);

/* control.c */
TagParser parse_if, parse_for, parse_loop_control, parse_set, parse_with, parse_filter_block,
    parse_autoescape, parse_print, parse_do, parse_debug;
/* composition.c */
TagParser parse_macro, parse_call_block, parse_block, parse_extends, parse_include, parse_import,
    parse_from;
/* trans.c */
TagParser parse_trans;

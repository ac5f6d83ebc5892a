/* The tokens of templates, and how those inside a tag are read. */
#pragma once

#include "base/diagnostic.h"
#include "value/value.h"

/* Longer spellings come before those that they start with. */
#define TOKEN_SYMBOLS(X)                                                                           \
    X(OPEN_PARENTHESIS, "(")                                                                       \
    X(CLOSE_PARENTHESIS, ")")                                                                      \
    X(OPEN_BRACKET, "[")                                                                           \
    X(CLOSE_BRACKET, "]")                                                                          \
    X(OPEN_BRACE, "{")                                                                             \
    X(CLOSE_BRACE, "}")                                                                            \
    X(DOT, ".")                                                                                    \
    X(COMMA, ",")                                                                                  \
    X(COLON, ":")                                                                                  \
    X(OR, "||")                                                                                    \
    X(PIPE, "|")                                                                                   \
    X(EQUAL, "==")                                                                                 \
    X(ASSIGN, "=")                                                                                 \
    X(NOT_EQUAL, "!=")                                                                             \
    X(NOT, "!")                                                                                    \
    X(LESS_OR_EQUAL, "<=")                                                                         \
    X(LESS, "<")                                                                                   \
    X(GREATER_OR_EQUAL, ">=")                                                                      \
    X(GREATER, ">")                                                                                \
    X(PLUS, "+")                                                                                   \
    X(MINUS, "-")                                                                                  \
    X(TILDE, "~")                                                                                  \
    X(DOUBLE_STAR, "**")                                                                           \
    X(STAR, "*")                                                                                   \
    X(DOUBLE_SLASH, "//")                                                                          \
    X(SLASH, "/")                                                                                  \
    X(PERCENT, "%")                                                                                \
    X(AND, "&&")

typedef enum {
    TOKEN_END, /* of the template */
    TOKEN_TEXT,
    TOKEN_TAG_START,
    TOKEN_TAG_END,
    TOKEN_OUTPUT_START,
    TOKEN_OUTPUT_END,
    TOKEN_NAME,
    TOKEN_STRING,
    TOKEN_INTEGER,
    TOKEN_FLOAT,
#define X(name, spelling) TOKEN_##name,
    TOKEN_SYMBOLS(X)
#undef X
} TokenKind;

typedef struct {
    TokenKind kind;
    uint32_t offset;
    Str spelling;
    Value value; /* of text, a name or a literal */
} Token;

/* Of one of TOKEN_SYMBOLS. */
const char *token_symbol(TokenKind kind);

/* Reads the name, literal or symbol at `offset`. A string's value borrows from `text` or lives in
 * `arena`, and its line ends become `newline`. */
bool token_read(Arena *arena, Str text, size_t offset, Str newline, Token *out, Diagnostic *error);

/* The offset past the white space that starts at `offset`, and the start of that which ends there
 * but not before `floor`. White space is what Python takes for it. */
size_t token_skip_space(Str text, size_t offset);
size_t token_skip_space_back(Str text, size_t floor, size_t offset);

#include "template/syntax/parser.h"

#include "base/limits.h"
#include "base/unicode.h"

enum {
    LONGEST_QUOTE = 30 /* characters of a token that a message shows */
};

void syntax_list_add(SyntaxList *list, Syntax *node) {
    *(list->last ? &list->last->next : &list->first) = node;
    for (; node; node = node->next)
        list->last = node;
}

Syntax *parser_node(Parser *parser, SyntaxKind kind, uint32_t offset) {
    Syntax *node = ARENA_NEW(parser->arena, Syntax);
    node->kind = kind;
    node->offset = offset;
    return node;
}

Syntax *parser_leaf(Parser *parser, SyntaxKind kind, Token token) {
    Syntax *node = parser_node(parser, kind, token.offset);
    node->value = token.value;
    return node;
}

Syntax *parser_wrap(Parser *parser, SyntaxKind kind, uint32_t offset, Syntax *subject) {
    Syntax *node = parser_node(parser, kind, offset);
    node->subject = subject;
    return node;
}

static void stop(Parser *parser) {
    parser->failed = parser->has_ahead = true;
    parser->token = parser->ahead = (Token){TOKEN_END};
}

bool parser_fail(Parser *parser, uint32_t offset, const char *format, ...) {
    if (parser->failed)
        return false;
    va_list arguments;
    va_start(arguments, format);
    source_fail(parser->lexer.source, offset, parser->lexer.error, format, arguments);
    va_end(arguments);
    stop(parser);
    return true;
}

void parser_fail_expected(Parser *parser, const char *wanted) {
    Token found = parser->token;
    size_t shown = utf8_offset(found.spelling, LONGEST_QUOTE);
    if (shown == 0)
        parser_fail(parser, found.offset, "expected %s, found the end of the line", wanted);
    else
        parser_fail(parser, found.offset, "expected %s, found `%.*s%s`", wanted, (int)shown,
                    found.spelling.data, shown < found.spelling.length ? "..." : "");
}

const Token *parser_peek(Parser *parser) {
    if (!parser->has_ahead && !template_lexer_next(&parser->lexer, &parser->ahead))
        stop(parser);
    parser->has_ahead = true;
    return &parser->ahead;
}

Token parser_advance(Parser *parser) {
    Token passed = parser->token;
    parser->token = *parser_peek(parser);
    parser->has_ahead = parser->failed;
    return passed;
}

bool parser_take(Parser *parser, TokenKind kind) {
    if (parser->token.kind != kind)
        return false;
    parser_advance(parser);
    return true;
}

bool parser_take_word(Parser *parser, const char *word) {
    return token_is_word(&parser->token, word) && parser_take(parser, TOKEN_NAME);
}

static const char *describe(Parser *parser, TokenKind kind) {
    const TemplateOptions *options = parser->lexer.options;
    if (kind == TOKEN_NAME)
        return "a name";
    if (kind == TOKEN_TAG_END && parser->lexer.opening.region == REGION_LINE_STATEMENT)
        return "the end of the line";
    Str spelling = kind == TOKEN_TAG_END      ? options->block_end_string
                   : kind == TOKEN_OUTPUT_END ? options->variable_end_string
                                              : str_from(token_symbol(kind));
    return arena_format(parser->arena, "`%.*s`", STR_ARG(spelling)).data;
}

Token parser_expect(Parser *parser, TokenKind kind) {
    if (parser_is_before(parser, kind))
        parser_fail_expected(parser, describe(parser, kind));
    return parser_advance(parser);
}

void parser_expect_word(Parser *parser, const char *word) {
    if (!parser_take_word(parser, word))
        parser_fail_expected(parser, arena_format(parser->arena, "`%s`", word).data);
}

static void fail_too_deep(Parser *parser, uint32_t offset) {
    if (parser_fail(parser, offset, "tags and expressions are nested deeper than the limit of %d",
                    LIMIT_TEMPLATE_NESTING))
        parser->lexer.error->is_limit = true;
}

void parser_descend(Parser *parser) {
    if (++parser->depth > LIMIT_TEMPLATE_NESTING)
        fail_too_deep(parser, parser->token.offset);
}

/* A chain such as `a + b + c` deepens the tree without any recursion in the parser. */
static void check_depth(Parser *parser, const Syntax *list, unsigned depth) {
    for (const Syntax *node = list; node && !parser->failed; node = node->next) {
        bool is_wrapper = node->kind == SYNTAX_BRANCH || node->kind == SYNTAX_OUTPUT ||
                          node->kind == SYNTAX_KEYWORD || node->kind == SYNTAX_COMPARAND;
        if (depth > LIMIT_TEMPLATE_NESTING)
            fail_too_deep(parser, node->offset);
        for (size_t i = 0; i < SYNTAX_PART_COUNT; i++)
            check_depth(parser, node->parts[i], depth + !is_wrapper);
    }
}

bool syntax_parse(Arena *arena, Arena *strings, const Source *source,
                  const TemplateOptions *options, const Syntax **out, Diagnostic *error) {
    Parser parser = {arena};
    template_lexer_init(&parser.lexer, strings, source, options, error);
    parser_advance(&parser);
    *out = parse_statements(&parser);
    check_depth(&parser, *out, 0);
    return !parser.failed;
}

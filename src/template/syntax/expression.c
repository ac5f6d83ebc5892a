/* Expressions, from the parts that bind tightest to those that bind loosest. */
#include "base/map.h"
#include "template/syntax/parser.h"

typedef Syntax *ExpressionParser(Parser *parser);

static Syntax *constant(Parser *parser, uint32_t offset, Value value) {
    return parser_leaf(parser, SYNTAX_CONSTANT, (Token){.offset = offset, .value = value});
}

static Syntax *parse_nested(Parser *parser, ExpressionParser *parse) {
    parser_descend(parser);
    Syntax *node = parse(parser);
    parser_ascend(parser);
    return node;
}

/* Steps to the next item of a list in brackets, past its comma. At the end it takes the closing
 * bracket and gives false. */
static bool has_item(Parser *parser, const SyntaxList *items, TokenKind closing) {
    if (items->first && parser_is_before(parser, closing) && !parser_take(parser, TOKEN_COMMA))
        parser_fail_expected(
            parser, arena_format(parser->arena, "`,` or `%s`", token_symbol(closing)).data);
    return !parser_take(parser, closing) && !parser->failed;
}

/* ---- Literals and names ---- */

static Syntax *parse_name(Parser *parser) {
    Token name = parser_advance(parser);
    if (token_is_word(&name, "true") || token_is_word(&name, "True"))
        return constant(parser, name.offset, value_bool(true));
    if (token_is_word(&name, "false") || token_is_word(&name, "False"))
        return constant(parser, name.offset, value_bool(false));
    if (token_is_word(&name, "none") || token_is_word(&name, "None"))
        return constant(parser, name.offset, value_none());
    return parser_leaf(parser, SYNTAX_VARIABLE, name);
}

/* Strings that stand side by side are one. */
static Syntax *parse_strings(Parser *parser) {
    Syntax *node = parser_leaf(parser, SYNTAX_CONSTANT, parser_advance(parser));
    if (parser->token.kind != TOKEN_STRING)
        return node;
    StrArray parts = {0};
    ARRAY_PUSH_IN(parser->arena, &parts, value_str(node->value));
    while (parser->token.kind == TOKEN_STRING)
        ARRAY_PUSH_IN(parser->arena, &parts, value_str(parser_advance(parser).value));
    node->value = value_string(arena_join(parser->lexer.arena, parts.items, parts.count));
    return node;
}

static Syntax *parse_list(Parser *parser) {
    Syntax *node = parser_node(parser, SYNTAX_LIST, parser_advance(parser).offset);
    SyntaxList items = {0};
    while (has_item(parser, &items, TOKEN_CLOSE_BRACKET))
        syntax_list_add(&items, parse_expression(parser));
    node->operands = items.first;
    return node;
}

static Syntax *parse_dict(Parser *parser) {
    Syntax *node = parser_node(parser, SYNTAX_DICT, parser_advance(parser).offset);
    SyntaxList items = {0};
    while (has_item(parser, &items, TOKEN_CLOSE_BRACE)) {
        syntax_list_add(&items, parse_expression(parser));
        parser_expect(parser, TOKEN_COLON);
        syntax_list_add(&items, parse_expression(parser));
    }
    node->operands = items.first;
    return node;
}

static bool ends_tuple(TokenKind kind) {
    return kind == TOKEN_OUTPUT_END || kind == TOKEN_TAG_END || kind == TOKEN_CLOSE_PARENTHESIS;
}

Syntax *parse_tuple(Parser *parser, ExpressionParser *parse_item) {
    uint32_t offset = parser->token.offset;
    Syntax *first = parse_item(parser);
    if (parser->token.kind != TOKEN_COMMA)
        return first;
    Syntax *node = parser_node(parser, SYNTAX_TUPLE, offset);
    SyntaxList items = {first, first};
    while (parser_take(parser, TOKEN_COMMA) && !ends_tuple(parser->token.kind))
        syntax_list_add(&items, parse_item(parser));
    node->operands = items.first;
    return node;
}

static Syntax *parse_parentheses(Parser *parser) {
    uint32_t offset = parser_advance(parser).offset;
    Syntax *node = parser->token.kind == TOKEN_CLOSE_PARENTHESIS
                       ? parser_node(parser, SYNTAX_TUPLE, offset)
                       : parse_tuple(parser, parse_expression);
    parser_expect(parser, TOKEN_CLOSE_PARENTHESIS);
    return node;
}

Syntax *parse_primary(Parser *parser) {
    switch (parser->token.kind) {
    case TOKEN_NAME: return parse_name(parser);
    case TOKEN_STRING: return parse_strings(parser);
    case TOKEN_INTEGER:
    case TOKEN_FLOAT: return parser_leaf(parser, SYNTAX_CONSTANT, parser_advance(parser));
    case TOKEN_OPEN_PARENTHESIS: return parse_parentheses(parser);
    case TOKEN_OPEN_BRACKET: return parse_list(parser);
    case TOKEN_OPEN_BRACE: return parse_dict(parser);
    default:
        parser_fail_expected(parser, "an expression");
        return constant(parser, 0, value_none());
    }
}

/* ---- Calls ---- */

static Syntax *parse_argument(Parser *parser) {
    Token first = parser->token;
    if (parser_take(parser, TOKEN_STAR))
        return parser_wrap(parser, SYNTAX_SPREAD, first.offset, parse_expression(parser));
    if (parser_take(parser, TOKEN_DOUBLE_STAR))
        return parser_wrap(parser, SYNTAX_SPREAD_NAMED, first.offset, parse_expression(parser));
    if (first.kind != TOKEN_NAME || parser_peek(parser)->kind != TOKEN_ASSIGN)
        return parse_expression(parser);
    Syntax *node = parser_leaf(parser, SYNTAX_KEYWORD, parser_advance(parser));
    parser_advance(parser);
    node->subject = parse_expression(parser);
    return node;
}

static void check_arguments(Parser *parser, const Syntax *arguments) {
    Map names = {0};
    bool has_spread = false;
    for (const Syntax *node = arguments; node; node = node->next) {
        if (node->kind == SYNTAX_SPREAD_NAMED) {
            if (node->next)
                parser_fail(parser, node->next->offset, "no argument can follow one with `**`");
        } else if (node->kind == SYNTAX_SPREAD) {
            if (has_spread)
                parser_fail(parser, node->offset, "only one argument can have a `*`");
            has_spread = true;
        } else if (node->kind == SYNTAX_KEYWORD) {
            if (map_get(&names, syntax_name(node)))
                parser_fail(parser, node->offset, "the argument `%.*s` is given twice",
                            STR_ARG(syntax_name(node)));
            map_set(&names, syntax_name(node), node);
        } else if (has_spread || names.count) {
            parser_fail(parser, node->offset,
                        "a plain argument cannot follow one with a name or a `*`");
        }
    }
    map_finish(&names);
}

/* Reads them with their parentheses, if they are there. */
static Syntax *parse_arguments(Parser *parser) {
    SyntaxList arguments = {0};
    if (parser_take(parser, TOKEN_OPEN_PARENTHESIS))
        while (has_item(parser, &arguments, TOKEN_CLOSE_PARENTHESIS))
            syntax_list_add(&arguments, parse_argument(parser));
    check_arguments(parser, arguments.first);
    return arguments.first;
}

static Syntax *parse_call(Parser *parser, Syntax *callee) {
    Syntax *node = parser_wrap(parser, SYNTAX_CALL, callee->offset, callee);
    node->operands = parse_arguments(parser);
    return node;
}

/* ---- Attributes and items ---- */

static Syntax *parse_dot(Parser *parser, Syntax *subject) {
    parser_advance(parser);
    Syntax *node = parser_wrap(parser, SYNTAX_ATTRIBUTE, parser->token.offset, subject);
    if (parser->token.kind == TOKEN_INTEGER) {
        node->kind = SYNTAX_ITEM;
        node->operands = parse_primary(parser);
    } else {
        node->value = parser_expect(parser, TOKEN_NAME).value;
    }
    return node;
}

static Syntax *parse_slice_part(Parser *parser) {
    if (parser->token.kind == TOKEN_COLON || parser->token.kind == TOKEN_CLOSE_BRACKET)
        return constant(parser, parser->token.offset, value_none());
    return parse_expression(parser);
}

static Syntax *parse_subscript(Parser *parser, Syntax *subject) {
    Syntax *node = parser_wrap(parser, SYNTAX_ITEM, parser_advance(parser).offset, subject);
    if (parser_take(parser, TOKEN_CLOSE_BRACKET)) {
        node->operands = parser_node(parser, SYNTAX_TUPLE, node->offset);
        return node;
    }
    SyntaxList parts = {0};
    syntax_list_add(&parts, parse_slice_part(parser));
    node->operands = parts.first;
    if (parser_take(parser, TOKEN_COLON)) {
        node->kind = SYNTAX_SLICE;
        syntax_list_add(&parts, parse_slice_part(parser));
        syntax_list_add(&parts, parser_take(parser, TOKEN_COLON)
                                    ? parse_slice_part(parser)
                                    : constant(parser, node->offset, value_none()));
    } else if (parser->token.kind == TOKEN_COMMA) {
        while (parser_take(parser, TOKEN_COMMA))
            syntax_list_add(&parts, parse_expression(parser));
        node->operands = parser_node(parser, SYNTAX_TUPLE, node->offset);
        node->operands->operands = parts.first;
    }
    parser_expect(parser, TOKEN_CLOSE_BRACKET);
    return node;
}

static Syntax *parse_postfixes(Parser *parser, Syntax *node) {
    for (;;) {
        switch (parser->token.kind) {
        case TOKEN_DOT: node = parse_dot(parser, node); break;
        case TOKEN_OPEN_BRACKET: node = parse_subscript(parser, node); break;
        case TOKEN_OPEN_PARENTHESIS: node = parse_call(parser, node); break;
        default: return node;
        }
    }
}

/* ---- Filters and tests ---- */

/* The name of a filter or test may have dots in it. */
static Syntax *parse_applied_name(Parser *parser, SyntaxKind kind, Syntax *subject) {
    Syntax *node = parser_leaf(parser, kind, parser_expect(parser, TOKEN_NAME));
    node->subject = subject;
    if (parser->token.kind != TOKEN_DOT)
        return node;
    Buffer name = {0};
    buffer_append(&name, syntax_name(node));
    while (parser_take(parser, TOKEN_DOT)) {
        buffer_append_byte(&name, '.');
        buffer_append(&name, parser_expect(parser, TOKEN_NAME).spelling);
    }
    node->value = value_string(arena_copy(parser->lexer.arena, buffer_str(&name)));
    buffer_finish(&name);
    return node;
}

Syntax *parse_filter(Parser *parser, Syntax *subject) {
    Syntax *node = parse_applied_name(parser, SYNTAX_FILTER, subject);
    node->operands = parse_arguments(parser);
    return node;
}

/* Whether `token` starts an argument that has no parentheses, as in `is divisibleby 3`. */
static bool starts_test_argument(const Token *token) {
    switch (token->kind) {
    case TOKEN_STRING:
    case TOKEN_INTEGER:
    case TOKEN_FLOAT:
    case TOKEN_OPEN_BRACKET:
    case TOKEN_OPEN_BRACE: return true;
    case TOKEN_NAME:
        return !token_is_word(token, "else") && !token_is_word(token, "or") &&
               !token_is_word(token, "and");
    default: return false;
    }
}

static Syntax *unary(Parser *parser, Operator operation, uint32_t offset, Syntax *subject) {
    Syntax *node = parser_wrap(parser, SYNTAX_UNARY, offset, subject);
    node->operation = operation;
    return node;
}

static Syntax *parse_test(Parser *parser, Syntax *subject) {
    bool is_negated = parser_take_word(parser, "not");
    Syntax *node = parse_applied_name(parser, SYNTAX_TEST, subject);
    if (token_is_word(&parser->token, "is"))
        parser_fail(parser, parser->token.offset, "a test of a test needs parentheses");
    else if (starts_test_argument(&parser->token))
        node->operands = parse_postfixes(parser, parse_primary(parser));
    else
        node->operands = parse_arguments(parser);
    return is_negated ? unary(parser, OPERATOR_NOT, node->offset, node) : node;
}

/* ---- Operators ---- */

static Syntax *parse_signed(Parser *parser) {
    Token sign = parser->token;
    if (!parser_take(parser, TOKEN_MINUS) && !parser_take(parser, TOKEN_PLUS))
        return parse_postfixes(parser, parse_primary(parser));
    return unary(parser, sign.kind == TOKEN_MINUS ? OPERATOR_NEGATE : OPERATOR_POSITIVE,
                 sign.offset, parse_nested(parser, parse_signed));
}

static Syntax *parse_filtered(Parser *parser) {
    Syntax *node = parse_signed(parser);
    for (;;) {
        if (parser_take(parser, TOKEN_PIPE))
            node = parse_filter(parser, node);
        else if (parser_take_word(parser, "is"))
            node = parse_test(parser, node);
        else if (parser->token.kind == TOKEN_OPEN_PARENTHESIS)
            node = parse_call(parser, node);
        else
            return node;
    }
}

/* Takes the current token if it is an operator from `first` to `last`. */
static bool take_operator(Parser *parser, Operator first, Operator last, Operator *out) {
    static const TokenKind tokens[] = {
        [OPERATOR_EQUAL] = TOKEN_EQUAL,
        [OPERATOR_NOT_EQUAL] = TOKEN_NOT_EQUAL,
        [OPERATOR_LESS] = TOKEN_LESS,
        [OPERATOR_LESS_OR_EQUAL] = TOKEN_LESS_OR_EQUAL,
        [OPERATOR_GREATER] = TOKEN_GREATER,
        [OPERATOR_GREATER_OR_EQUAL] = TOKEN_GREATER_OR_EQUAL,
        [OPERATOR_ADD] = TOKEN_PLUS,
        [OPERATOR_SUBTRACT] = TOKEN_MINUS,
        [OPERATOR_MULTIPLY] = TOKEN_STAR,
        [OPERATOR_DIVIDE] = TOKEN_SLASH,
        [OPERATOR_FLOOR_DIVIDE] = TOKEN_DOUBLE_SLASH,
        [OPERATOR_MODULO] = TOKEN_PERCENT,
        [OPERATOR_POWER] = TOKEN_DOUBLE_STAR,
    };
    for (*out = first; *out <= last; ++*out)
        if (parser_take(parser, tokens[*out]))
            return true;
    return false;
}

/* Every binary operator groups from the left, even `**`. */
static Syntax *parse_binary(Parser *parser, Operator first, Operator last,
                            ExpressionParser *parse_operand) {
    Syntax *node = parse_operand(parser);
    for (;;) {
        uint32_t offset = parser->token.offset;
        Operator operation;
        if (!take_operator(parser, first, last, &operation))
            return node;
        node = parser_wrap(parser, SYNTAX_BINARY, offset, node);
        node->operation = operation;
        node->operands = parse_operand(parser);
    }
}

static Syntax *parse_power(Parser *parser) {
    return parse_binary(parser, OPERATOR_POWER, OPERATOR_POWER, parse_filtered);
}

static Syntax *parse_product(Parser *parser) {
    return parse_binary(parser, OPERATOR_MULTIPLY, OPERATOR_MODULO, parse_power);
}

static Syntax *parse_concatenation(Parser *parser) {
    Syntax *first = parse_product(parser);
    if (parser->token.kind != TOKEN_TILDE)
        return first;
    Syntax *node = parser_node(parser, SYNTAX_CONCATENATE, parser->token.offset);
    SyntaxList parts = {first, first};
    while (parser_take(parser, TOKEN_TILDE))
        syntax_list_add(&parts, parse_product(parser));
    node->operands = parts.first;
    return node;
}

static Syntax *parse_sum(Parser *parser) {
    return parse_binary(parser, OPERATOR_ADD, OPERATOR_SUBTRACT, parse_concatenation);
}

static bool take_comparison(Parser *parser, Operator *out) {
    if (take_operator(parser, OPERATOR_EQUAL, OPERATOR_GREATER_OR_EQUAL, out))
        return true;
    *out = OPERATOR_IN;
    if (token_is_word(&parser->token, "not") && token_is_word(parser_peek(parser), "in")) {
        *out = OPERATOR_NOT_IN;
        parser_advance(parser);
    }
    return parser_take_word(parser, "in");
}

static Syntax *parse_comparison(Parser *parser) {
    Syntax *first = parse_sum(parser);
    SyntaxList rest = {0};
    Operator operation;
    for (uint32_t at; at = parser->token.offset, take_comparison(parser, &operation);) {
        Syntax *comparand = parser_wrap(parser, SYNTAX_COMPARAND, at, parse_sum(parser));
        comparand->operation = operation;
        syntax_list_add(&rest, comparand);
    }
    if (!rest.first)
        return first;
    Syntax *node = parser_wrap(parser, SYNTAX_COMPARE, rest.first->offset, first);
    node->operands = rest.first;
    return node;
}

static Syntax *parse_not(Parser *parser) {
    uint32_t offset = parser->token.offset;
    if (parser_take_word(parser, "not") || parser_take(parser, TOKEN_NOT))
        return unary(parser, OPERATOR_NOT, offset, parse_nested(parser, parse_not));
    return parse_comparison(parser);
}

static Syntax *parse_logical(Parser *parser, SyntaxKind kind, const char *word, TokenKind symbol,
                             ExpressionParser *parse_operand) {
    Syntax *node = parse_operand(parser);
    while (parser_take_word(parser, word) || parser_take(parser, symbol)) {
        node = parser_wrap(parser, kind, node->offset, node);
        node->operands = parse_operand(parser);
    }
    return node;
}

static Syntax *parse_and(Parser *parser) {
    return parse_logical(parser, SYNTAX_AND, "and", TOKEN_AND, parse_not);
}

Syntax *parse_or(Parser *parser) {
    return parse_logical(parser, SYNTAX_OR, "or", TOKEN_OR, parse_and);
}

Syntax *parse_expression(Parser *parser) {
    Syntax *node = parse_nested(parser, parse_or);
    while (token_is_word(&parser->token, "if")) {
        Syntax *choice = parser_node(parser, SYNTAX_CHOICE, parser_advance(parser).offset);
        choice->body = node;
        choice->subject = parse_nested(parser, parse_or);
        if (parser_take_word(parser, "else"))
            choice->otherwise = parse_nested(parser, parse_expression);
        node = choice;
    }
    return node;
}

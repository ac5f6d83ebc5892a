/* The tags that choose, repeat, assign and print. */
#include "template/syntax/parser.h"

static void turn_into_target(Parser *parser, Syntax *node, SyntaxKind kind) {
    if (node->kind == SYNTAX_VARIABLE)
        node->kind = kind;
    else if (node->kind != SYNTAX_TUPLE)
        parser_fail(parser, node->offset, "only a name can be given a value");
    else
        for (Syntax *item = node->operands; item; item = item->next)
            turn_into_target(parser, item, kind);
}

static Syntax *parse_target(Parser *parser, SyntaxKind kind) {
    Syntax *node = parse_tuple(parser, parse_primary);
    turn_into_target(parser, node, kind);
    return node;
}

Syntax *parse_if(Parser *parser, Token tag) {
    Syntax *node = parser_node(parser, SYNTAX_IF, tag.offset);
    SyntaxList branches = {0};
    Token end;
    do {
        Syntax *condition = parse_tuple(parser, parse_or);
        Syntax *branch = parser_wrap(parser, SYNTAX_BRANCH, condition->offset, condition);
        branch->body = PARSE_BODY(parser, tag, &end, "elif", "elseif", "else", "endif");
        syntax_list_add(&branches, branch);
    } while (token_is_word(&end, "elif") || token_is_word(&end, "elseif"));
    node->body = branches.first;
    if (token_is_word(&end, "else"))
        node->otherwise = PARSE_BODY(parser, tag, NULL, "endif");
    return node;
}

Syntax *parse_for(Parser *parser, Token tag) {
    Syntax *node = parser_node(parser, SYNTAX_FOR, tag.offset);
    node->target = parse_target(parser, SYNTAX_TARGET);
    parser_expect_word(parser, "in");
    node->subject = parse_tuple(parser, parse_or);
    if (parser_take_word(parser, "if"))
        node->filter = parse_expression(parser);
    node->is_recursive = parser_take_word(parser, "recursive");
    Token end;
    node->body = PARSE_BODY(parser, tag, &end, "else", "endfor");
    if (token_is_word(&end, "else"))
        node->otherwise = PARSE_BODY(parser, tag, NULL, "endfor");
    return node;
}

Syntax *parse_loop_control(Parser *parser, Token tag) {
    return parser_leaf(parser, token_is_word(&tag, "break") ? SYNTAX_BREAK : SYNTAX_CONTINUE, tag);
}

static Syntax *parse_more_filters(Parser *parser, Syntax *subject) {
    while (parser_take(parser, TOKEN_PIPE))
        subject = parse_filter(parser, subject);
    return subject;
}

static Syntax *parse_member(Parser *parser) {
    Syntax *owner = parser_leaf(parser, SYNTAX_VARIABLE, parser_advance(parser));
    parser_advance(parser);
    Syntax *node = parser_leaf(parser, SYNTAX_MEMBER, parser_expect(parser, TOKEN_NAME));
    node->subject = owner;
    return node;
}

Syntax *parse_set(Parser *parser, Token tag) {
    Syntax *node = parser_node(parser, SYNTAX_SET, tag.offset);
    bool is_member = parser->token.kind == TOKEN_NAME && parser_peek(parser)->kind == TOKEN_DOT;
    node->target = is_member ? parse_member(parser) : parse_target(parser, SYNTAX_TARGET);
    if (parser_take(parser, TOKEN_ASSIGN)) {
        node->subject = parse_tuple(parser, parse_expression);
        return node;
    }
    TokenKind next = parser->token.kind;
    if (next != TOKEN_PIPE && next != TOKEN_COLON && next != TOKEN_TAG_END)
        parser_fail_expected(parser, "`=`");
    node->kind = SYNTAX_SET_BLOCK;
    node->filter = parse_more_filters(parser, parser_node(parser, SYNTAX_CAPTURED, tag.offset));
    node->body = PARSE_BODY(parser, tag, NULL, "endset");
    return node;
}

Syntax *parse_with(Parser *parser, Token tag) {
    Syntax *node = parser_node(parser, SYNTAX_WITH, tag.offset);
    SyntaxList targets = {0}, values = {0};
    while (parser_is_before(parser, TOKEN_TAG_END)) {
        if (targets.first)
            parser_expect(parser, TOKEN_COMMA);
        syntax_list_add(&targets, parse_target(parser, SYNTAX_PARAMETER));
        parser_expect(parser, TOKEN_ASSIGN);
        syntax_list_add(&values, parse_expression(parser));
    }
    node->target = targets.first;
    node->operands = values.first;
    node->body = PARSE_BODY(parser, tag, NULL, "endwith");
    return node;
}

Syntax *parse_filter_block(Parser *parser, Token tag) {
    Syntax *node = parser_node(parser, SYNTAX_FILTER_BLOCK, tag.offset);
    Syntax *captured = parser_node(parser, SYNTAX_CAPTURED, tag.offset);
    node->filter = parse_more_filters(parser, parse_filter(parser, captured));
    node->body = PARSE_BODY(parser, tag, NULL, "endfilter");
    return node;
}

Syntax *parse_autoescape(Parser *parser, Token tag) {
    Syntax *node = parser_node(parser, SYNTAX_AUTOESCAPE, tag.offset);
    node->operands = parse_expression(parser);
    node->body = PARSE_BODY(parser, tag, NULL, "endautoescape");
    return node;
}

Syntax *parse_print(Parser *parser, Token tag) {
    SyntaxList outputs = {0};
    while (parser_is_before(parser, TOKEN_TAG_END)) {
        if (outputs.first)
            parser_expect(parser, TOKEN_COMMA);
        Syntax *subject = parse_expression(parser);
        syntax_list_add(&outputs, parser_wrap(parser, SYNTAX_OUTPUT, tag.offset, subject));
    }
    return outputs.first;
}

Syntax *parse_do(Parser *parser, Token tag) {
    return parser_wrap(parser, SYNTAX_DO, tag.offset, parse_tuple(parser, parse_expression));
}

Syntax *parse_debug(Parser *parser, Token tag) {
    return parser_wrap(parser, SYNTAX_OUTPUT, tag.offset,
                       parser_node(parser, SYNTAX_DEBUG, tag.offset));
}

/* The tags that define and use macros, blocks and other templates. */
#include "base/map.h"
#include "template/syntax/parser.h"

static Syntax *parse_parameters(Parser *parser) {
    SyntaxList parameters = {0};
    Map names = {0};
    parser_expect(parser, TOKEN_OPEN_PARENTHESIS);
    while (parser_is_before(parser, TOKEN_CLOSE_PARENTHESIS)) {
        if (parameters.first)
            parser_expect(parser, TOKEN_COMMA);
        Syntax *node = parse_new_name(parser, SYNTAX_PARAMETER);
        Str name = syntax_name(node);
        if (map_get(&names, name))
            parser_fail(parser, node->offset, "there are two parameters named `%.*s`",
                        STR_ARG(name));
        if (parser_take(parser, TOKEN_ASSIGN))
            node->subject = parse_expression(parser);
        else if (parameters.last && parameters.last->subject)
            parser_fail(parser, node->offset,
                        "`%.*s` needs a default, since the parameter before it has one",
                        STR_ARG(name));
        map_set(&names, name, node);
        syntax_list_add(&parameters, node);
    }
    parser_advance(parser);
    map_finish(&names);
    return parameters.first;
}

Syntax *parse_macro(Parser *parser, Token tag) {
    bool is_macro = token_is_word(&tag, "macro");
    Syntax *node = parse_new_name(parser, SYNTAX_TARGET);
    node->kind = is_macro ? SYNTAX_MACRO : SYNTAX_FUNCTION;
    node->target = parse_parameters(parser);
    node->body = PARSE_BODY(parser, tag, NULL, is_macro ? "endmacro" : "endfunction");
    return node;
}

Syntax *parse_call_block(Parser *parser, Token tag) {
    Syntax *node = parser_node(parser, SYNTAX_CALL_BLOCK, tag.offset);
    if (parser->token.kind == TOKEN_OPEN_PARENTHESIS)
        node->target = parse_parameters(parser);
    node->subject = parse_expression(parser);
    if (node->subject->kind != SYNTAX_CALL)
        parser_fail(parser, node->subject->offset, "a `call` tag needs a call, such as `name()`");
    node->body = PARSE_BODY(parser, tag, NULL, "endcall");
    return node;
}

static bool is_blank(const Syntax *node) {
    return node->kind == SYNTAX_TEXT &&
           token_skip_space(value_str(node->value), 0) == node->value.length;
}

Syntax *parse_block(Parser *parser, Token tag) {
    Syntax *node = parser_leaf(parser, SYNTAX_BLOCK, parser_expect(parser, TOKEN_NAME));
    node->is_scoped = parser_take_word(parser, "scoped");
    node->is_required = parser_take_word(parser, "required");
    if (parser->token.kind == TOKEN_MINUS &&
        parser_fail(parser, parser->token.offset, "a block's name cannot have a hyphen"))
        diagnostic_hint(parser->lexer.error, "use an underscore");
    node->body = PARSE_BODY(parser, tag, NULL, "endblock");
    for (const Syntax *inner = node->body; inner && node->is_required; inner = inner->next)
        if (!is_blank(inner))
            parser_fail(parser, inner->offset,
                        "a required block can hold only white space and comments");
    Token name = parser->token;
    if (parser_take(parser, TOKEN_NAME) && !str_equal(name.spelling, syntax_name(node)))
        parser_fail(parser, name.offset, "this ends the block `%.*s` of line %u, not `%.*s`",
                    STR_ARG(syntax_name(node)), source_line(parser->lexer.source, tag.offset),
                    STR_ARG(name.spelling));
    return node;
}

static Syntax *parse_template_name(Parser *parser, SyntaxKind kind) {
    uint32_t offset = parser->token.offset;
    return parser_wrap(parser, kind, offset, parse_expression(parser));
}

/* Takes `with context` or `without context`. */
static bool take_context(Parser *parser, Syntax *node) {
    bool is_with = token_is_word(&parser->token, "with");
    if (!is_with && !token_is_word(&parser->token, "without"))
        return false;
    if (!token_is_word(parser_peek(parser), "context"))
        return false;
    parser_advance(parser);
    parser_advance(parser);
    node->has_context = is_with;
    return true;
}

Syntax *parse_extends(Parser *parser, Token tag) {
    (void)tag;
    return parse_template_name(parser, SYNTAX_EXTENDS);
}

Syntax *parse_include(Parser *parser, Token tag) {
    (void)tag;
    Syntax *node = parse_template_name(parser, SYNTAX_INCLUDE);
    node->ignores_missing = parser_take_word(parser, "ignore");
    if (node->ignores_missing)
        parser_expect_word(parser, "missing");
    node->has_context = true;
    take_context(parser, node);
    return node;
}

Syntax *parse_import(Parser *parser, Token tag) {
    (void)tag;
    Syntax *node = parse_template_name(parser, SYNTAX_IMPORT);
    parser_expect_word(parser, "as");
    node->value = parse_new_name(parser, SYNTAX_TARGET)->value;
    take_context(parser, node);
    return node;
}

static Syntax *parse_imported(Parser *parser) {
    Syntax *node = parse_new_name(parser, SYNTAX_IMPORTED);
    if (str_starts_with(syntax_name(node), STR("_")))
        parser_fail(parser, node->offset, "`%.*s` starts with an underscore, so it is private",
                    STR_ARG(syntax_name(node)));
    node->target = parser_take_word(parser, "as")
                       ? parse_new_name(parser, SYNTAX_TARGET)
                       : parser_leaf(parser, SYNTAX_TARGET,
                                     (Token){.offset = node->offset, .value = node->value});
    return node;
}

Syntax *parse_from(Parser *parser, Token tag) {
    (void)tag;
    Syntax *node = parse_template_name(parser, SYNTAX_FROM);
    parser_expect_word(parser, "import");
    SyntaxList names = {0};
    while (!take_context(parser, node)) {
        syntax_list_add(&names, parse_imported(parser));
        if (take_context(parser, node) || !parser_take(parser, TOKEN_COMMA))
            break;
    }
    node->operands = names.first;
    return node;
}

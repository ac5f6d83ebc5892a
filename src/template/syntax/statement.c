/* Runs of text and tags, and what is said when tags do not pair up. */
#include "template/syntax/parser.h"

struct OpenTag {
    Token tag;
    const char *const *ends;
};

static const struct {
    const char *name;
    TagParser *parse;
    bool has_end;
} tags[] = {
    {"if", parse_if, true},
    {"for", parse_for, true},
    {"set", parse_set, true},
    {"block", parse_block, true},
    {"macro", parse_macro, true},
    {"function", parse_macro, true},
    {"call", parse_call_block, true},
    {"with", parse_with, true},
    {"filter", parse_filter_block, true},
    {"autoescape", parse_autoescape, true},
    {"trans", parse_trans, true},
    {"extends", parse_extends},
    {"include", parse_include},
    {"import", parse_import},
    {"from", parse_from},
    {"break", parse_loop_control},
    {"continue", parse_loop_control},
    {"print", parse_print},
    {"do", parse_do},
    {"debug", parse_debug},
};

static bool is_among(const Token *token, const char *const *words) {
    for (; *words; words++)
        if (token_is_word(token, *words))
            return true;
    return false;
}

static const char *closing_name(const char *const *ends) {
    while (ends[1])
        ends++;
    return *ends;
}

static void hint_end(Parser *parser, const char *end) {
    const TemplateOptions *options = parser->lexer.options;
    diagnostic_hint(parser->lexer.error, "end it with `%.*s %s %.*s`",
                    STR_ARG(options->block_start_string), end, STR_ARG(options->block_end_string));
}

void parser_fail_unclosed(Parser *parser, Token tag, const char *end) {
    if (parser_fail(parser, tag.offset, "this `%.*s` tag is never closed", STR_ARG(tag.spelling)))
        hint_end(parser, end);
}

/* Whether it is a tag that only makes sense after another. */
static bool is_follower(const Token *tag) {
    static const char *const others[] = {"else", "elif", "elseif", "pluralize", "endraw", NULL};
    Str name = tag->spelling;
    if (str_take_prefix(&name, STR("end")))
        for (size_t i = 0; i < COUNT_OF(tags); i++)
            if (tags[i].has_end && str_is(name, tags[i].name))
                return true;
    return is_among(tag, others);
}

static void fail_misplaced(Parser *parser, Token tag) {
    const OpenTag *open = parser->open;
    if (!open)
        parser_fail(parser, tag.offset, "unexpected `%.*s`: no tag is open", STR_ARG(tag.spelling));
    else if (parser_fail(parser, tag.offset,
                         "unexpected `%.*s`: the `%.*s` tag of line %u is still open",
                         STR_ARG(tag.spelling), STR_ARG(open->tag.spelling),
                         source_line(parser->lexer.source, open->tag.offset)))
        hint_end(parser, closing_name(open->ends));
}

static void fail_unknown(Parser *parser, Token tag) {
    Suggestion suggestion = {.word = tag.spelling};
    suggestion_offer(&suggestion, STR("raw"));
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        suggestion_offer(&suggestion, str_from(tags[i].name));
    for (size_t i = 0; parser->open && parser->open->ends[i]; i++)
        suggestion_offer(&suggestion, str_from(parser->open->ends[i]));
    if (token_is_word(&tag, "raw"))
        parser_fail(parser, tag.offset, "`raw` must stand alone in its tag");
    else if (parser_fail(parser, tag.offset, "there is no tag `%.*s`", STR_ARG(tag.spelling)))
        diagnostic_suggest(parser->lexer.error, suggestion.best);
}

static Syntax *parse_tag(Parser *parser) {
    Token tag = parser->token;
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        if (parser_take_word(parser, tags[i].name)) {
            Syntax *nodes = tags[i].parse(parser, tag);
            parser_expect(parser, TOKEN_TAG_END);
            return nodes;
        }
    }
    if (tag.kind != TOKEN_NAME)
        parser_fail_expected(parser, "the name of a tag");
    else if (is_follower(&tag))
        fail_misplaced(parser, tag);
    else
        fail_unknown(parser, tag);
    return NULL;
}

static Syntax *parse_output(Parser *parser) {
    Syntax *subject = parse_tuple(parser, parse_expression);
    parser_expect(parser, TOKEN_OUTPUT_END);
    return parser_wrap(parser, SYNTAX_OUTPUT, subject->offset, subject);
}

Syntax *parse_statements(Parser *parser) {
    SyntaxList body = {0};
    while (parser_is_before(parser, TOKEN_END)) {
        Token token = parser_advance(parser);
        if (token.kind == TOKEN_TEXT)
            syntax_list_add(&body, parser_leaf(parser, SYNTAX_TEXT, token));
        else if (token.kind == TOKEN_OUTPUT_START)
            syntax_list_add(&body, parse_output(parser));
        else if (parser->open && is_among(&parser->token, parser->open->ends))
            break;
        else
            syntax_list_add(&body, parse_tag(parser));
    }
    return body.first;
}

Syntax *parse_body(Parser *parser, Token tag, const char *const *ends, Token *end) {
    parser_take(parser, TOKEN_COLON);
    parser_expect(parser, TOKEN_TAG_END);
    const OpenTag open = {tag, ends}, *outer = parser->open;
    parser->open = &open;
    parser_descend(parser);
    Syntax *body = parse_statements(parser);
    parser_ascend(parser);
    parser->open = outer;
    if (parser->token.kind == TOKEN_END)
        parser_fail_unclosed(parser, tag, closing_name(ends));
    Token name = parser_advance(parser);
    if (end)
        *end = name;
    return body;
}

Syntax *parse_new_name(Parser *parser, SyntaxKind kind) {
    Token name = parser->token;
    if (name.kind != TOKEN_NAME)
        parser_fail_expected(parser, "a name");
    Syntax *node = parse_primary(parser);
    if (node->kind != SYNTAX_VARIABLE)
        parser_fail(parser, name.offset, "`%.*s` cannot be given a value", STR_ARG(name.spelling));
    return parser_leaf(parser, kind, name);
}

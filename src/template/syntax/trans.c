/* The `trans` tag, which is short for printing a call of `gettext` or one of its kin. */
#include "base/map.h"
#include "template/syntax/parser.h"

typedef struct {
    Parser *parser;
    Token tag;
    Syntax *context;
    SyntaxList variables; /* each a SYNTAX_KEYWORD */
    Map names;            /* of the variables */
    const Syntax *count;  /* the variable that chooses the plural form */
    Syntax *preamble;     /* keeps a call that gives the count from running twice */
    bool is_trimmed, has_placeholder;
} Trans;

static Syntax *named(Trans *trans, SyntaxKind kind, Str name) {
    Token token = {.offset = trans->tag.offset, .value = value_string(name)};
    return parser_leaf(trans->parser, kind, token);
}

static void add_variable(Trans *trans, Token name, Syntax *value) {
    Syntax *variable = parser_leaf(trans->parser, SYNTAX_KEYWORD, name);
    variable->subject = value ? value : parser_leaf(trans->parser, SYNTAX_VARIABLE, name);
    map_set(&trans->names, name.spelling, variable);
    syntax_list_add(&trans->variables, variable);
    if (!trans->variables.first->next && variable->subject->kind == SYNTAX_CALL) {
        trans->preamble = parser_wrap(trans->parser, SYNTAX_SET, name.offset, value);
        trans->preamble->target = named(trans, SYNTAX_TARGET, STR("_trans"));
        variable->subject = named(trans, SYNTAX_VARIABLE, STR("_trans"));
    }
}

static void parse_header(Trans *trans) {
    Parser *parser = trans->parser;
    if (parser->token.kind == TOKEN_STRING)
        trans->context = parser_leaf(parser, SYNTAX_CONSTANT, parser_advance(parser));
    bool knows_trimming = false;
    while (parser_is_before(parser, TOKEN_TAG_END)) {
        if (trans->variables.first)
            parser_expect(parser, TOKEN_COMMA);
        if (parser_take(parser, TOKEN_COLON))
            break;
        Token name = parser_expect(parser, TOKEN_NAME);
        bool is_trimming = token_is_word(&name, "trimmed") || token_is_word(&name, "notrimmed");
        if (map_get(&trans->names, name.spelling)) {
            parser_fail(parser, name.offset, "`%.*s` is given twice", STR_ARG(name.spelling));
        } else if (parser_take(parser, TOKEN_ASSIGN)) {
            add_variable(trans, name, parse_expression(parser));
        } else if (is_trimming && !knows_trimming) {
            knows_trimming = true;
            trans->is_trimmed = token_is_word(&name, "trimmed");
        } else {
            add_variable(trans, name, NULL);
        }
    }
    parser_expect(parser, TOKEN_TAG_END);
}

static void parse_placeholder(Trans *trans, Buffer *message) {
    Parser *parser = trans->parser;
    Token name = parser_expect(parser, TOKEN_NAME);
    if (!parser_take(parser, TOKEN_OUTPUT_END) &&
        parser_fail(parser, parser->token.offset, "only plain names can be printed in `trans`"))
        diagnostic_hint(parser->lexer.error, "name the value in the tag: `trans name=expression`");
    buffer_format(message, "%%(%.*s)s", STR_ARG(name.spelling));
    trans->has_placeholder = true;
    if (!map_get(&trans->names, name.spelling))
        add_variable(trans, name, NULL);
}

/* Reads up to the name of the next tag, and gives the text as a format for `%`. */
static Syntax *parse_message(Trans *trans) {
    Parser *parser = trans->parser;
    Buffer message = {0};
    while (!parser_take(parser, TOKEN_TAG_START) && !parser->failed) {
        Token token = parser_advance(parser);
        if (token.kind == TOKEN_OUTPUT_START)
            parse_placeholder(trans, &message);
        else if (token.kind == TOKEN_END)
            parser_fail_unclosed(parser, trans->tag, "endtrans");
        for (size_t i = 0; token.kind == TOKEN_TEXT && i < token.value.length; i++)
            buffer_append_repeated(&message, token.value.text[i], 1 + (token.value.text[i] == '%'));
    }
    Str text = arena_copy(parser->arena, buffer_str(&message));
    buffer_finish(&message);
    return named(trans, SYNTAX_CONSTANT, text);
}

static Syntax *parse_plural(Trans *trans, size_t declared) {
    Parser *parser = trans->parser;
    Token name = parser->token;
    trans->count = trans->variables.first;
    if (parser_take(parser, TOKEN_NAME)) {
        for (; declared && !str_equal(syntax_name(trans->count), name.spelling); declared--)
            trans->count = trans->count->next;
        if (!declared)
            parser_fail(parser, name.offset, "the `trans` tag names no variable `%.*s`",
                        STR_ARG(name.spelling));
    } else if (!trans->count) {
        parser_fail(parser, trans->tag.offset, "`pluralize` needs a variable to count by");
    }
    parser_expect(parser, TOKEN_TAG_END);
    return parse_message(trans);
}

/* Trims the message if that was asked for, and undoubles `%` if it will not be formatted. */
static void settle_message(Trans *trans, Syntax *message) {
    Str text = value_str(message->value);
    bool is_format = trans->has_placeholder || trans->parser->lexer.options->newstyle_gettext;
    char *start = arena_allocate(trans->parser->lexer.arena, text.length), *end = start;
    for (size_t at = 0, next; at < text.length; at = next) {
        next = token_skip_space(text, at);
        Str space = str_slice(text, at, next);
        if (space.length == 0) {
            *end++ = text.data[at];
            next += 1 + (text.data[at] == '%' && !is_format);
        } else if (!trans->is_trimmed || (at > 0 && next < text.length)) {
            space = trans->is_trimmed && str_contains(space, STR("\n")) ? STR(" ") : space;
            end = mempcpy(end, space.data, space.length);
        }
    }
    message->value = value_string((Str){start, (size_t)(end - start)});
}

static Syntax *copy_of(Trans *trans, const Syntax *node) {
    Syntax *copy = arena_duplicate(trans->parser->arena, node, sizeof *node);
    copy->next = NULL;
    return copy;
}

/* The new style passes the variables to the function, which finds `num` for itself. */
static void pass_variables(Trans *trans, SyntaxList *arguments) {
    for (const Syntax *variable = trans->variables.first; variable; variable = variable->next)
        if (variable != trans->count || !str_is(syntax_name(variable), "num"))
            syntax_list_add(arguments, copy_of(trans, variable));
}

/* The old style applies `%` to the function's result. */
static Syntax *format_result(Trans *trans, Syntax *call) {
    Syntax *result = parser_wrap(trans->parser, SYNTAX_TRUSTED, call->offset, call);
    if (!trans->variables.first)
        return result;
    SyntaxList entries = {0};
    for (const Syntax *variable = trans->variables.first; variable; variable = variable->next) {
        syntax_list_add(&entries, named(trans, SYNTAX_CONSTANT, syntax_name(variable)));
        syntax_list_add(&entries, variable->subject);
    }
    result = parser_wrap(trans->parser, SYNTAX_BINARY, call->offset, result);
    result->operation = OPERATOR_MODULO;
    result->operands = parser_node(trans->parser, SYNTAX_DICT, call->offset);
    result->operands->operands = entries.first;
    return result;
}

static Syntax *make_call(Trans *trans, Syntax *singular, Syntax *plural) {
    const char *name =
        trans->context ? (plural ? "npgettext" : "pgettext") : (plural ? "ngettext" : "gettext");
    Syntax *call = parser_wrap(trans->parser, SYNTAX_CALL, trans->tag.offset,
                               named(trans, SYNTAX_VARIABLE, str_from(name)));
    SyntaxList arguments = {trans->context, trans->context};
    settle_message(trans, singular);
    syntax_list_add(&arguments, singular);
    if (plural) {
        settle_message(trans, plural);
        syntax_list_add(&arguments, plural);
        syntax_list_add(&arguments, copy_of(trans, trans->count->subject));
    }
    call->operands = arguments.first;
    if (!trans->parser->lexer.options->newstyle_gettext)
        return format_result(trans, call);
    pass_variables(trans, &arguments);
    return call;
}

Syntax *parse_trans(Parser *parser, Token tag) {
    Trans trans = {parser, tag, .is_trimmed = parser->lexer.options->trans_trimmed};
    parse_header(&trans);
    size_t declared = trans.names.count;
    Syntax *singular = parse_message(&trans);
    Syntax *plural = parser_take_word(parser, "pluralize") ? parse_plural(&trans, declared) : NULL;
    if (!parser_take_word(parser, "endtrans"))
        parser_fail(parser, parser->token.offset,
                    "expected `endtrans`: the `trans` tag of line %u can hold no other tag than "
                    "one `pluralize`",
                    source_line(parser->lexer.source, tag.offset));
    map_finish(&trans.names);
    if (parser->failed)
        return NULL;
    SyntaxList nodes = {trans.preamble, trans.preamble};
    syntax_list_add(&nodes, parser_wrap(parser, SYNTAX_OUTPUT, tag.offset,
                                        make_call(&trans, singular, plural)));
    return nodes.first;
}

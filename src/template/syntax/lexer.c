#include "template/syntax/lexer.h"

static Str delimiter_of(const TemplateOptions *options, Region region) {
    switch (region) {
    case REGION_TAG: return options->block_start_string;
    case REGION_OUTPUT: return options->variable_start_string;
    case REGION_COMMENT: return options->comment_start_string;
    case REGION_LINE_STATEMENT: return options->line_statement_prefix;
    case REGION_LINE_COMMENT: return options->line_comment_prefix;
    default: return STR("");
    }
}

void template_lexer_init(TemplateLexer *lexer, Arena *arena, const Source *source,
                         const TemplateOptions *options, Diagnostic *error) {
    *lexer = (TemplateLexer){arena, source, options, error, source->text};
    if (!options->keep_trailing_newline)
        str_take_suffix(&lexer->text, STR("\n"));
    for (Region region = REGION_TAG; region <= REGION_LINE_COMMENT; region++) {
        Str delimiter = delimiter_of(options, region);
        if (delimiter.length)
            lexer->may_open[(unsigned char)delimiter.data[0]] = true;
    }
}

static bool fail_at(TemplateLexer *lexer, size_t offset) {
    source_locate(lexer->source, offset, lexer->error);
    return false;
}

/* Moves `*at` past `wanted` if that is there. */
static bool take(const TemplateLexer *lexer, size_t *at, Str wanted) {
    if (!str_starts_with(str_skip(lexer->text, *at), wanted))
        return false;
    *at += wanted.length;
    return true;
}

static char take_sign(const TemplateLexer *lexer, size_t *at) {
    return take(lexer, at, STR("-")) ? '-' : take(lexer, at, STR("+")) ? '+' : '\0';
}

/* Takes a closing delimiter with the white space that goes with it. Only those of tags and comments
 * heed `trim_blocks`, and so take a `+` that turns it off. */
static bool take_closing(const TemplateLexer *lexer, size_t *at, Str delimiter, bool trims) {
    size_t end = *at;
    char sign = take_sign(lexer, &end);
    if (sign && (trims || sign == '-') && take(lexer, &end, delimiter)) {
        *at = sign == '-' ? token_skip_space(lexer->text, end) : end;
        return true;
    }
    if (!take(lexer, at, delimiter))
        return false;
    if (trims && lexer->options->trim_blocks)
        take(lexer, at, STR("\n"));
    return true;
}

/* Whether the tag that `opening` starts holds only `word`. If so, sets `*end` past the tag. */
static bool is_lone_word(const TemplateLexer *lexer, const Opening *opening, Str word, bool trims,
                         size_t *end) {
    size_t at = token_skip_space(lexer->text, opening->end);
    if (!take(lexer, &at, word))
        return false;
    *end = token_skip_space(lexer->text, at);
    return take_closing(lexer, end, lexer->options->block_end_string, trims);
}

static bool starts_line(const TemplateLexer *lexer, size_t offset) {
    return offset == 0 || lexer->text.data[offset - 1] == '\n';
}

/* The start of the white space before `offset` on its line, among what is still unread. */
static size_t indentation_start(const TemplateLexer *lexer, size_t offset) {
    size_t start = token_skip_space_back(lexer->text, lexer->at, offset);
    size_t newline = str_find_last_byte(str_slice(lexer->text, start, offset), '\n');
    return newline == STR_NOT_FOUND ? start : start + newline + 1;
}

static bool is_indentation(char c) {
    return c == ' ' || c == '\t' || c == '\v';
}

/* A line statement or comment starts with the white space before its prefix. */
static bool match_opening(const TemplateLexer *lexer, Region region, size_t at, Opening *out) {
    Str delimiter = delimiter_of(lexer->options, region);
    *out = (Opening){region, at, at};
    if (delimiter.length == 0 || !take(lexer, &out->end, delimiter))
        return false;
    out->sign = take_sign(lexer, &out->end);
    if (region == REGION_LINE_STATEMENT) {
        while (out->start > lexer->at && is_indentation(lexer->text.data[out->start - 1]))
            out->start--;
        return starts_line(lexer, out->start);
    }
    if (region == REGION_LINE_COMMENT) {
        out->start = indentation_start(lexer, at);
        return starts_line(lexer, out->start) ||
               token_skip_space_back(lexer->text, 0, out->start) == out->start;
    }
    return true;
}

/* Of the delimiters at `at`, the one that starts first wins, and then the longest. */
static bool find_opening_at(const TemplateLexer *lexer, size_t at, Opening *best) {
    size_t longest = 0, end;
    for (Region region = REGION_TAG; region <= REGION_LINE_COMMENT; region++) {
        Opening found;
        if (!match_opening(lexer, region, at, &found))
            continue;
        size_t length = delimiter_of(lexer->options, region).length;
        if (!longest || found.start < best->start ||
            (found.start == best->start && length > longest)) {
            *best = found;
            longest = length;
        }
    }
    if (longest && best->region == REGION_TAG &&
        is_lone_word(lexer, best, STR("raw"), false, &end)) {
        best->region = REGION_RAW;
        best->end = end;
    }
    return longest > 0;
}

static Opening find_opening(const TemplateLexer *lexer) {
    Opening found;
    for (size_t at = lexer->at; at < lexer->text.length; at++)
        if (lexer->may_open[(unsigned char)lexer->text.data[at]] &&
            find_opening_at(lexer, at, &found))
            return found;
    return (Opening){REGION_TEXT, lexer->text.length, lexer->text.length};
}

static Str with_newline_sequence(const TemplateLexer *lexer, Str text) {
    Str newline = lexer->options->newline_sequence;
    if (str_is(newline, "\n"))
        return text;
    char *start = arena_allocate(lexer->arena, text.length * newline.length), *end = start;
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] == '\n')
            end = mempcpy(end, newline.data, newline.length);
        else
            *end++ = text.data[i];
    }
    return (Str){start, (size_t)(end - start)};
}

/* The unread text up to `next`, without the white space that `next` strips. */
static Token text_before(const TemplateLexer *lexer, const Opening *next) {
    size_t end = next->start;
    if (next->sign == '-') {
        end = token_skip_space_back(lexer->text, lexer->at, end);
    } else if (!next->sign && lexer->options->lstrip_blocks && next->region != REGION_OUTPUT &&
               next->region != REGION_TEXT) {
        size_t start = indentation_start(lexer, end);
        end = starts_line(lexer, start) ? start : end;
    }
    Str text = str_slice(lexer->text, lexer->at, end);
    return (Token){TOKEN_TEXT, (uint32_t)lexer->at, text,
                   value_string(with_newline_sequence(lexer, text))};
}

static void enter(TemplateLexer *lexer, Opening opening) {
    lexer->opening = opening;
    lexer->at = opening.end;
    lexer->is_announced = false;
}

static void resume_text(TemplateLexer *lexer, size_t at) {
    enter(lexer, (Opening){REGION_TEXT, at, at});
}

static bool read_raw(TemplateLexer *lexer, Token *out) {
    for (size_t at = lexer->at, end; at < lexer->text.length; at++) {
        Opening tag;
        if (match_opening(lexer, REGION_TAG, at, &tag) &&
            is_lone_word(lexer, &tag, STR("endraw"), true, &end)) {
            *out = text_before(lexer, &tag);
            resume_text(lexer, end);
            return true;
        }
    }
    diagnostic_set(lexer->error, "this `raw` tag is never closed");
    diagnostic_hint(lexer->error, "end it with `%.*s endraw %.*s`",
                    STR_ARG(lexer->options->block_start_string),
                    STR_ARG(lexer->options->block_end_string));
    return fail_at(lexer, lexer->opening.start);
}

static bool skip_comment(TemplateLexer *lexer) {
    Str closing = lexer->options->comment_end_string;
    size_t found = str_find(str_skip(lexer->text, lexer->at), closing);
    if (found == STR_NOT_FOUND) {
        diagnostic_set(lexer->error, "this comment is never closed");
        diagnostic_hint(lexer->error, "end it with `%.*s`", STR_ARG(closing));
        return fail_at(lexer, lexer->opening.start);
    }
    size_t at = lexer->at + found - (found > 0); /* a sign may come first */
    while (!take_closing(lexer, &at, closing, true))
        at++;
    resume_text(lexer, at);
    return true;
}

static void skip_line_comment(TemplateLexer *lexer) {
    Str rest = str_skip(lexer->text, lexer->at);
    resume_text(lexer, lexer->at + str_take_until(&rest, '\n').length);
}

/* A line statement takes the blank lines that follow it too. */
static bool take_line_end(const TemplateLexer *lexer, size_t *at) {
    size_t end = token_skip_space(lexer->text, *at);
    size_t newline = str_find_last_byte(str_slice(lexer->text, *at, end), '\n');
    if (end < lexer->text.length && newline == STR_NOT_FOUND)
        return false;
    *at = end == lexer->text.length ? end : *at + newline + 1;
    return true;
}

static bool take_tag_end(TemplateLexer *lexer, Token *out) {
    Region region = lexer->opening.region;
    bool is_output = region == REGION_OUTPUT;
    Str closing =
        is_output ? lexer->options->variable_end_string : lexer->options->block_end_string;
    size_t end = lexer->at;
    if (region == REGION_LINE_STATEMENT ? !take_line_end(lexer, &end)
                                        : !take_closing(lexer, &end, closing, !is_output))
        return false;
    *out = (Token){is_output ? TOKEN_OUTPUT_END : TOKEN_TAG_END, (uint32_t)lexer->at,
                   region == REGION_LINE_STATEMENT ? STR("") : closing};
    resume_text(lexer, end);
    return true;
}

static void count_brackets(TemplateLexer *lexer, TokenKind kind) {
    switch (kind) {
    case TOKEN_OPEN_PARENTHESIS:
    case TOKEN_OPEN_BRACKET:
    case TOKEN_OPEN_BRACE: lexer->brackets++; break;
    case TOKEN_CLOSE_PARENTHESIS:
    case TOKEN_CLOSE_BRACKET:
    case TOKEN_CLOSE_BRACE: lexer->brackets -= lexer->brackets > 0; break;
    default: break;
    }
}

static bool read_in_tag(TemplateLexer *lexer, Token *out) {
    bool is_output = lexer->opening.region == REGION_OUTPUT;
    if (!lexer->is_announced) {
        lexer->is_announced = true;
        *out = (Token){is_output ? TOKEN_OUTPUT_START : TOKEN_TAG_START,
                       (uint32_t)lexer->opening.start,
                       delimiter_of(lexer->options, lexer->opening.region)};
        return true;
    }
    for (size_t next;; lexer->at = next) {
        if (lexer->brackets == 0 && take_tag_end(lexer, out))
            return true;
        next = token_skip_space(lexer->text, lexer->at);
        if (next == lexer->at)
            break;
    }
    if (lexer->at == lexer->text.length) {
        diagnostic_set(lexer->error, "this `%.*s` is never closed",
                       STR_ARG(delimiter_of(lexer->options, lexer->opening.region)));
        return fail_at(lexer, lexer->opening.start);
    }
    if (!token_read(lexer->arena, lexer->text, lexer->at, lexer->options->newline_sequence, out,
                    lexer->error))
        return fail_at(lexer, lexer->at);
    lexer->at += out->spelling.length;
    count_brackets(lexer, out->kind);
    return true;
}

bool template_lexer_next(TemplateLexer *lexer, Token *out) {
    *out = (Token){0};
    if (lexer->tokens++ > LIMIT_TEMPLATE_TOKENS) {
        diagnostic_set(lexer->error,
                       "this template has more than the limit of %d million names, literals, "
                       "symbols and texts",
                       LIMIT_TEMPLATE_TOKENS / 1000000);
        lexer->error->is_limit = true;
        return fail_at(lexer, lexer->at);
    }
    while (out->spelling.length == 0) {
        Region region = lexer->opening.region;
        if (region == REGION_TAG || region == REGION_OUTPUT || region == REGION_LINE_STATEMENT)
            return read_in_tag(lexer, out);
        if (lexer->at == lexer->text.length) {
            *out = (Token){TOKEN_END, (uint32_t)lexer->at};
            return true;
        }
        if (region == REGION_TEXT) {
            Opening next = find_opening(lexer);
            *out = text_before(lexer, &next);
            enter(lexer, next);
        } else if (region == REGION_LINE_COMMENT) {
            skip_line_comment(lexer);
        } else if (region == REGION_RAW ? !read_raw(lexer, out) : !skip_comment(lexer)) {
            return false;
        }
    }
    return true;
}

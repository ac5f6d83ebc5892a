/* The settings that templates are compiled with. */
#include "template/template.h"

typedef enum {
    OPTION_SWITCH,
    OPTION_UNDEFINED,
    OPTION_NEWLINE,
    OPTION_PREFIX, /* empty for none */
    OPTION_DELIMITER,
} OptionKind;

typedef struct {
    const char *key;
    OptionKind kind;
    size_t offset;
} Option;

#define OPTION(field, kind)                                                                        \
    { #field, kind, offsetof(TemplateOptions, field) }

static const Option known_options[] = {
    OPTION(autoescape, OPTION_SWITCH),
    OPTION(trim_blocks, OPTION_SWITCH),
    OPTION(lstrip_blocks, OPTION_SWITCH),
    OPTION(keep_trailing_newline, OPTION_SWITCH),
    OPTION(newstyle_gettext, OPTION_SWITCH),
    OPTION(trans_trimmed, OPTION_SWITCH),
    OPTION(undefined, OPTION_UNDEFINED),
    OPTION(newline_sequence, OPTION_NEWLINE),
    OPTION(line_statement_prefix, OPTION_PREFIX),
    OPTION(line_comment_prefix, OPTION_PREFIX),
    OPTION(block_start_string, OPTION_DELIMITER),
    OPTION(block_end_string, OPTION_DELIMITER),
    OPTION(variable_start_string, OPTION_DELIMITER),
    OPTION(variable_end_string, OPTION_DELIMITER),
    OPTION(comment_start_string, OPTION_DELIMITER),
    OPTION(comment_end_string, OPTION_DELIMITER),
};

TemplateOptions template_options_default(void) {
    return (TemplateOptions){
        .autoescape = true,
        .newline_sequence = STR("\n"),
        .block_start_string = STR("{%"),
        .block_end_string = STR("%}"),
        .variable_start_string = STR("{{"),
        .variable_end_string = STR("}}"),
        .comment_start_string = STR("{#"),
        .comment_end_string = STR("#}"),
    };
}

static const Option *find_option(Str key) {
    for (size_t i = 0; i < COUNT_OF(known_options); i++)
        if (str_is(key, known_options[i].key))
            return &known_options[i];
    return NULL;
}

bool template_options_has_key(Str key) {
    return find_option(key) != NULL;
}

/* The index of `text` among `words`, which end in NULL, or -1. */
static int find_word(Str text, const char *const *words) {
    for (int i = 0; words[i]; i++)
        if (str_equal_ignoring_case(text, str_from(words[i])))
            return i;
    return -1;
}

static bool set_switch(bool *field, Str key, Str text, Diagnostic *error) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", NULL};
    int found = find_word(text, words);
    if (found < 0)
        return diagnostic_fail(error, "`%.*s` must be true or false, not `%.*s`", STR_ARG(key),
                               STR_ARG(text));
    *field = found % 2;
    return true;
}

static bool set_undefined(UndefinedMode *field, Str text, Diagnostic *error) {
    static const char *const words[] = {[UNDEFINED_DEFAULT] = "default",
                                        [UNDEFINED_CHAINABLE] = "chainable",
                                        [UNDEFINED_STRICT] = "strict",
                                        NULL};
    int found = find_word(text, words);
    if (found < 0)
        return diagnostic_fail(
            error, "`undefined` must be default, chainable or strict, not `%.*s`", STR_ARG(text));
    *field = (UndefinedMode)found;
    return true;
}

/* The escapes are for shells, where the characters themselves are hard to type. */
static bool set_newline(Str *field, Str text, Diagnostic *error) {
    static const char *const words[] = {"\n", "\\n", "\r\n", "\\r\\n", "\r", "\\r", NULL};
    int found = find_word(text, words);
    if (found < 0)
        return diagnostic_fail(error, "`newline_sequence` must be \"\\n\", \"\\r\\n\" or \"\\r\"");
    *field = str_from(words[found - found % 2]);
    return true;
}

static bool fail_unknown_key(Str key, Diagnostic *error) {
    Suggestion suggestion = {.word = key};
    for (size_t i = 0; i < COUNT_OF(known_options); i++)
        suggestion_offer(&suggestion, str_from(known_options[i].key));
    diagnostic_set(error, "there is no template option `%.*s`", STR_ARG(key));
    diagnostic_suggest(error, suggestion.best);
    return false;
}

bool template_options_set(TemplateOptions *options, Str key, Str text, Diagnostic *error) {
    const Option *option = find_option(key);
    if (!option)
        return fail_unknown_key(key, error);
    void *field = (char *)options + option->offset;
    switch (option->kind) {
    case OPTION_SWITCH: return set_switch(field, key, text, error);
    case OPTION_UNDEFINED: return set_undefined(field, text, error);
    case OPTION_NEWLINE: return set_newline(field, text, error);
    case OPTION_PREFIX: *(Str *)field = str_is(text, "null") ? STR("") : text; return true;
    case OPTION_DELIMITER: break;
    }
    if (text.length == 0)
        return diagnostic_fail(error, "`%.*s` cannot be empty", STR_ARG(key));
    *(Str *)field = text;
    return true;
}

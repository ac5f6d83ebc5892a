#include "data/plural.h"

enum {
    LONGEST_RULE = 1000 /* bytes; it also bounds the depth of the recursion */
};

typedef enum {
    /* These are in the order of `operators`. */
    RULE_OR,
    RULE_AND,
    RULE_EQUAL,
    RULE_UNEQUAL,
    RULE_AT_MOST,
    RULE_AT_LEAST,
    RULE_LESS,
    RULE_MORE,
    RULE_ADD,
    RULE_SUBTRACT,
    RULE_MULTIPLY,
    RULE_DIVIDE,
    RULE_REMAINDER,

    RULE_NUMBER,
    RULE_N,
    RULE_NOT,
    RULE_CHOICE,
} RuleKind;

static const struct {
    const char *spelling;
    int precedence;
} operators[] = {{"||", 1}, {"&&", 2}, {"==", 3}, {"!=", 3}, {"<=", 4}, {">=", 4}, {"<", 4},
                 {">", 4},  {"+", 5},  {"-", 5},  {"*", 6},  {"/", 6},  {"%", 6}};

struct PluralRule {
    RuleKind kind;
    uint64_t number;
    const PluralRule *operands[3];
};

static bool take(Str *text, const char *token) {
    *text = str_trim_start(*text);
    return str_take_prefix(text, str_from(token));
}

static const PluralRule *make(Arena *arena, PluralRule rule) {
    return arena_duplicate(arena, &rule, sizeof rule);
}

static const PluralRule *parse_choice(Arena *arena, Str *text);

static const PluralRule *parse_operand(Arena *arena, Str *text) {
    if (take(text, "n"))
        return make(arena, (PluralRule){RULE_N});
    if (take(text, "!")) {
        const PluralRule *operand = parse_operand(arena, text);
        return operand ? make(arena, (PluralRule){RULE_NOT, .operands = {operand}}) : NULL;
    }
    if (take(text, "(")) {
        const PluralRule *inner = parse_choice(arena, text);
        return take(text, ")") ? inner : NULL;
    }
    uint64_t number = 0;
    size_t length = 0;
    while (length < text->length && ascii_is_digit(text->data[length]))
        number = number * 10 + (uint64_t)(text->data[length++] - '0');
    *text = str_skip(*text, length);
    return length ? make(arena, (PluralRule){RULE_NUMBER, number}) : NULL;
}

static bool take_operator(Str *text, int least_precedence, RuleKind *out) {
    for (*out = 0; *out < COUNT_OF(operators); ++*out)
        if (operators[*out].precedence >= least_precedence && take(text, operators[*out].spelling))
            return true;
    return false;
}

static const PluralRule *parse_binary(Arena *arena, Str *text, int least_precedence) {
    const PluralRule *left = parse_operand(arena, text);
    for (RuleKind kind; left && take_operator(text, least_precedence, &kind);) {
        const PluralRule *right = parse_binary(arena, text, operators[kind].precedence + 1);
        left = right ? make(arena, (PluralRule){kind, .operands = {left, right}}) : NULL;
    }
    return left;
}

static const PluralRule *parse_choice(Arena *arena, Str *text) {
    const PluralRule *condition = parse_binary(arena, text, 1);
    if (!condition || !take(text, "?"))
        return condition;
    const PluralRule *yes = parse_choice(arena, text);
    const PluralRule *no = yes && take(text, ":") ? parse_choice(arena, text) : NULL;
    return no ? make(arena, (PluralRule){RULE_CHOICE, .operands = {condition, yes, no}}) : NULL;
}

const PluralRule *plural_rule_parse(Arena *arena, Str text) {
    const PluralRule *rule = text.length <= LONGEST_RULE ? parse_choice(arena, &text) : NULL;
    return str_trim(text).length == 0 ? rule : NULL;
}

static uint64_t apply_binary(RuleKind kind, uint64_t left, uint64_t right) {
    switch (kind) {
    case RULE_OR: return left || right;
    case RULE_AND: return left && right;
    case RULE_EQUAL: return left == right;
    case RULE_UNEQUAL: return left != right;
    case RULE_AT_MOST: return left <= right;
    case RULE_AT_LEAST: return left >= right;
    case RULE_LESS: return left < right;
    case RULE_MORE: return left > right;
    case RULE_ADD: return left + right;
    case RULE_SUBTRACT: return left - right;
    case RULE_MULTIPLY: return left * right;
    case RULE_DIVIDE: return right ? left / right : 0;
    default: return right ? left % right : 0;
    }
}

uint64_t plural_rule_apply(const PluralRule *rule, uint64_t n) {
    if (rule->kind == RULE_NUMBER)
        return rule->number;
    if (rule->kind == RULE_N)
        return n;
    uint64_t first = plural_rule_apply(rule->operands[0], n);
    if (rule->kind == RULE_NOT)
        return !first;
    if (rule->kind == RULE_CHOICE)
        return plural_rule_apply(rule->operands[first ? 1 : 2], n);
    return apply_binary(rule->kind, first, plural_rule_apply(rule->operands[1], n));
}

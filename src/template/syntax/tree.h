/* The syntax tree. Every node has the same few parts, each a list linked by `next`, so a walk needs
 * to know nothing of a node's kind. The comments say which parts a kind uses. */
#pragma once

#include "template/source.h"

typedef enum {
    /* Expressions */
    SYNTAX_CONSTANT,     /* value */
    SYNTAX_VARIABLE,     /* value: the name */
    SYNTAX_LIST,         /* operands */
    SYNTAX_TUPLE,        /* operands; also a target that unpacks */
    SYNTAX_DICT,         /* operands: key, value, key, value... */
    SYNTAX_UNARY,        /* operator subject */
    SYNTAX_BINARY,       /* subject operator operands */
    SYNTAX_AND,          /* subject and operands */
    SYNTAX_OR,           /* subject or operands */
    SYNTAX_CONCATENATE,  /* operands */
    SYNTAX_COMPARE,      /* subject, then operands, which are each a SYNTAX_COMPARAND */
    SYNTAX_COMPARAND,    /* operator subject */
    SYNTAX_CHOICE,       /* body if subject else otherwise */
    SYNTAX_ATTRIBUTE,    /* subject.value */
    SYNTAX_ITEM,         /* subject[operands] */
    SYNTAX_SLICE,        /* subject[operands], which are three */
    SYNTAX_CALL,         /* subject(operands) */
    SYNTAX_FILTER,       /* subject|value(operands) */
    SYNTAX_TEST,         /* subject is value(operands) */
    SYNTAX_KEYWORD,      /* value=subject, among a call's operands */
    SYNTAX_SPREAD,       /* *subject */
    SYNTAX_SPREAD_NAMED, /* **subject */
    SYNTAX_CAPTURED,     /* what the body of a `filter` or `set` tag printed */
    SYNTAX_TRUSTED,      /* subject, as markup if autoescape is on */
    SYNTAX_DEBUG,

    /* Targets */
    SYNTAX_TARGET,    /* value: the name */
    SYNTAX_PARAMETER, /* value: the name; subject: the default */
    SYNTAX_MEMBER,    /* subject.value, of a namespace */

    /* Statements */
    SYNTAX_TEXT,   /* value */
    SYNTAX_OUTPUT, /* subject */
    SYNTAX_DO,     /* subject */
    SYNTAX_IF,     /* body, whose nodes are each a SYNTAX_BRANCH; otherwise */
    SYNTAX_BRANCH, /* subject, body */
    SYNTAX_FOR,    /* target in subject if filter; body, otherwise */
    SYNTAX_BREAK,
    SYNTAX_CONTINUE,
    SYNTAX_SET,          /* target = subject */
    SYNTAX_SET_BLOCK,    /* target | filter; body */
    SYNTAX_WITH,         /* target = operands, in pairs; body */
    SYNTAX_FILTER_BLOCK, /* filter, body */
    SYNTAX_AUTOESCAPE,   /* operands, body */
    SYNTAX_MACRO,        /* value(target), body */
    SYNTAX_FUNCTION,     /* value(target), body */
    SYNTAX_CALL_BLOCK,   /* (target) subject, body */
    SYNTAX_BLOCK,        /* value, body */
    SYNTAX_EXTENDS,      /* subject */
    SYNTAX_INCLUDE,      /* subject */
    SYNTAX_IMPORT,       /* subject as value */
    SYNTAX_FROM,         /* subject import operands, which are each a SYNTAX_IMPORTED */
    SYNTAX_IMPORTED,     /* value as target */
} SyntaxKind;

typedef enum {
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_LESS,
    OPERATOR_LESS_OR_EQUAL,
    OPERATOR_GREATER,
    OPERATOR_GREATER_OR_EQUAL,
    OPERATOR_IN,
    OPERATOR_NOT_IN,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_FLOOR_DIVIDE,
    OPERATOR_MODULO,
    OPERATOR_POWER,
    OPERATOR_NOT,
    OPERATOR_NEGATE,
    OPERATOR_POSITIVE,
} Operator;

enum {
    SYNTAX_PART_COUNT = 6
};

typedef struct Syntax Syntax;

struct Syntax {
    SyntaxKind kind;
    Operator operation;
    uint32_t offset;
    bool is_recursive, is_scoped, is_required, ignores_missing, has_context;
    Value value;
    Syntax *next;
    union {
        struct {
            Syntax *target, *subject, *operands, *body, *otherwise, *filter;
        };
        Syntax *parts[SYNTAX_PART_COUNT];
    };
};

static inline Str syntax_name(const Syntax *node) {
    return value_str(node->value);
}

static inline bool syntax_is_variable(const Syntax *node, const char *name) {
    return node->kind == SYNTAX_VARIABLE && str_is(syntax_name(node), name);
}

size_t syntax_count(const Syntax *list);

typedef enum {
    WALK_ON,
    WALK_PAST, /* the node's parts */
    WALK_STOP,
} WalkStep;

typedef WalkStep SyntaxVisitor(const Syntax *node, void *context);

/* Visits a list and all below it, each node before its parts. Gives the node that stopped it. */
const Syntax *syntax_walk(const Syntax *list, SyntaxVisitor *visit, void *context);

/* Whether `list`, outside its blocks, reads `name` before anything in it sets that name. This is
 * how Jinja decides who is given `loop`, `caller`, `varargs`, `kwargs`, `self` and `super`. */
bool syntax_reads(const Syntax *list, const char *name);

/* Parses a whole template into `arena`. The tree is at most twice LIMIT_TEMPLATE_NESTING deep, so
 * it is safe to recurse over. Its strings borrow from the source or live in `strings`. */
bool syntax_parse(Arena *arena, Arena *strings, const Source *source,
                  const TemplateOptions *options, const Syntax **out, Diagnostic *error);

#include "template/syntax/tree.h"

size_t syntax_count(const Syntax *list) {
    size_t count = 0;
    for (; list; list = list->next)
        count++;
    return count;
}

const Syntax *syntax_walk(const Syntax *list, SyntaxVisitor *visit, void *context) {
    for (const Syntax *node = list; node; node = node->next) {
        WalkStep step = visit(node, context);
        if (step == WALK_STOP)
            return node;
        for (size_t i = 0; step == WALK_ON && i < SYNTAX_PART_COUNT; i++) {
            const Syntax *stop =
                node->parts[i] ? syntax_walk(node->parts[i], visit, context) : NULL;
            if (stop)
                return stop;
        }
    }
    return NULL;
}

static WalkStep stop_at_name(const Syntax *node, void *name) {
    switch (node->kind) {
    case SYNTAX_VARIABLE:
    case SYNTAX_TARGET:
    case SYNTAX_PARAMETER: return str_equal(syntax_name(node), *(Str *)name) ? WALK_STOP : WALK_ON;
    case SYNTAX_BLOCK:
    case SYNTAX_IMPORTED: return WALK_PAST;
    default: return WALK_ON;
    }
}

bool syntax_reads(const Syntax *list, const char *name) {
    Str wanted = str_from(name);
    const Syntax *first = syntax_walk(list, stop_at_name, &wanted);
    return first && first->kind == SYNTAX_VARIABLE;
}

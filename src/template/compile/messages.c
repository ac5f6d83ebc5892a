/* Finds the texts that translators are asked for. A `trans` tag is a gettext call by now. */
#include "template/compile/compiler.h"

static bool take_literal(const Syntax **argument, Str *out) {
    const Syntax *node = *argument;
    if (!node || node->kind != SYNTAX_CONSTANT || !value_is_text(node->value))
        return false;
    *out = node->value.length ? value_str(node->value) : STR("");
    *argument = node->next;
    return true;
}

/* Until the messages are sorted, `line` holds an offset. */
static WalkStep gather(const Syntax *node, void *context) {
    Template *template = context;
    if (node->kind != SYNTAX_CALL || node->subject->kind != SYNTAX_VARIABLE)
        return WALK_ON;
    Str name = syntax_name(node->subject);
    bool has_plural = str_take_prefix(&name, STR("n"));
    bool has_context = str_take_prefix(&name, STR("p"));
    const Syntax *argument = node->operands;
    TemplateMessage message = {.line = node->offset};
    if ((str_is(name, "gettext") || syntax_is_variable(node->subject, "_")) &&
        (!has_context || take_literal(&argument, &message.context)) &&
        take_literal(&argument, &message.singular) &&
        (!has_plural || take_literal(&argument, &message.plural)))
        ARRAY_PUSH_IN(&template->arena, &template->messages, message);
    return WALK_ON;
}

static int compare_places(const void *a, const void *b) {
    uint32_t first = ((const TemplateMessage *)a)->line,
             second = ((const TemplateMessage *)b)->line;
    return (first > second) - (first < second);
}

void compiler_gather_messages(Compiler *compiler, const Syntax *list) {
    Template *template = compiler->template;
    syntax_walk(list, gather, template);
    ARRAY_SORT(&template->messages, compare_places);
    uint32_t line = template->source.first_line, offset = 0;
    for (size_t i = 0; i < template->messages.count; i++) {
        for (; offset < template->messages.items[i].line; offset++)
            line += template->source.text.data[offset] == '\n';
        template->messages.items[i].line = line;
    }
}

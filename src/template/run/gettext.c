/* `gettext` and its kin, over the host's catalogue. In the old style they only translate. In the
 * new style they also fill in their named arguments, and give markup if autoescape is on. */
#include "template/run/machine.h"
#include "value/arithmetic.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/print.h"

/* The positional arguments; NULL for those that the function does not have. */
typedef struct {
    const Value *context, *singular, *plural, *count;
} Request;

static bool read_text(const Value *value, Str *out) {
    if (value && value_is_text(*value))
        *out = value->length ? value_str(*value) : STR("");
    return !value || value_is_text(*value);
}

static bool translate(Eval *eval, Request request, Value *out) {
    const TemplateHost *host = machine_of(eval)->host;
    bool is_one = true;
    if (request.count && !value_equal(eval, *request.count, value_integer(1), &is_one))
        return false;
    /* What is not a whole number takes the form for many. */
    int64_t count = is_one ? 1 : value_is_integral(*request.count) ? request.count->integer : 2;
    TemplateMessage message = {0};
    Str translation;
    bool is_known = host->translate && read_text(request.context, &message.context) &&
                    read_text(request.singular, &message.singular) &&
                    read_text(request.plural, &message.plural) &&
                    host->translate(eval, &message, count, &translation);
    *out = is_known ? value_string(translation) : is_one ? *request.singular : *request.plural;
    return eval_charge(eval, STEPS_PER_KEY + message.singular.length / BYTES_PER_STEP);
}

static bool fill_in(Eval *eval, Request request, const Arguments *arguments, Value *text) {
    Dict *variables = dict_create(eval->arena, arguments->named_count + 2);
    if (request.context)
        dict_set(eval->arena, variables, value_string(STR("context")), *request.context);
    if (request.count)
        dict_set(eval->arena, variables, value_string(STR("num")), *request.count);
    Arguments named = {.named = arguments->named, .named_count = arguments->named_count};
    if (!dict_update(eval, variables, &named, "gettext"))
        return false;
    if (eval->autoescape) {
        if (!value_to_text(eval, *text, text))
            return false;
        text->kind = VALUE_MARKUP;
    }
    return value_modulo(eval, *text, value_dict(variables), text);
}

/* The function's name says which arguments it has: `n` a plural and a count, `p` a context. */
static bool call_gettext(Eval *eval, const Arguments *arguments, const char *name, Value *out) {
    bool has_plural = name[0] == 'n', has_context = name[has_plural] == 'p';
    bool is_new = machine_of(eval)->frame->routine->template->options.newstyle_gettext;
    size_t count = 1 + has_context + 2 * has_plural;
    Value given[4], *texts = given + has_context;
    if (!is_new && arguments->named_count) {
        diagnostic_set(eval->error, "`%s` takes no arguments by name", name);
        diagnostic_hint(eval->error, "add `|format(...)`, or turn on `newstyle_gettext`");
        return false;
    }
    Request request = {has_context ? given : NULL, texts, has_plural ? texts + 1 : NULL,
                       has_plural ? texts + 2 : NULL};
    return arguments_take(eval, &(Arguments){arguments->positional, arguments->count}, name, count,
                          count, given) &&
           translate(eval, request, out) && (!is_new || fill_in(eval, request, arguments, out));
}

bool function_gettext(Eval *eval, const Arguments *arguments, Value *out) {
    return call_gettext(eval, arguments, "gettext", out);
}

bool function_ngettext(Eval *eval, const Arguments *arguments, Value *out) {
    return call_gettext(eval, arguments, "ngettext", out);
}

bool function_pgettext(Eval *eval, const Arguments *arguments, Value *out) {
    return call_gettext(eval, arguments, "pgettext", out);
}

bool function_npgettext(Eval *eval, const Arguments *arguments, Value *out) {
    return call_gettext(eval, arguments, "npgettext", out);
}

/* `_` calls whatever the context calls `gettext`, which may be `_` itself. */
bool function_underscore(Eval *eval, const Arguments *arguments, Value *out) {
    Machine *machine = machine_of(eval);
    Name name = {STR("gettext"), hash_str(STR("gettext"))};
    Value gettext;
    if (!context_find(machine, machine->frame->context, &name, &gettext) || !eval_descend(eval))
        return false;
    bool ok = value_call(eval, gettext, arguments, out);
    eval_ascend(eval);
    return ok;
}

/* The methods of strings that cut one into pieces, and `join`. Pieces of markup are markup. */
#include "value/iterate.h"
#include "value/methods.h"
#include "value/print.h"
#include "value/text.h"

static bool add_piece(Eval *eval, const MethodCall *call, List *pieces, Str piece) {
    list_append(eval->arena, pieces, value_text(call->self.kind, piece));
    return eval_charge(eval, 3);
}

/* Removes the piece on one side of `rest`, with its separator. False if there is no separator. */
static bool take_piece(Str *rest, Str separator, Side side, Str *piece) {
    size_t at = side == SIDE_START ? str_find(*rest, separator) : text_find_last(*rest, separator);
    if (at == STR_NOT_FOUND)
        return false;
    Str before = str_slice(*rest, 0, at), after = str_skip(*rest, at + separator.length);
    *piece = side == SIDE_START ? before : after;
    *rest = side == SIDE_START ? after : before;
    return true;
}

static bool take_word(Str *rest, Side side, Str *word) {
    if (side == SIDE_START)
        return text_take_word(rest, word);
    Str text = text_strip_spaces(*rest, SIDE_END);
    size_t start = text.length;
    for (size_t next = start; start && !character_is_space(text_previous(text, &next));)
        start = next;
    *word = str_skip(text, start);
    *rest = str_slice(text, 0, start);
    return word->length > 0;
}

static bool check_separator(Eval *eval, const MethodCall *call, Value given, Str *out) {
    return argument_text(eval, given, "a separator", out) &&
           (out->length || eval_fail(eval, "the separator of `%s` cannot be empty", call->name));
}

static bool split(Eval *eval, const MethodCall *call, Value *out) {
    Value given[] = {value_none(), value_integer(-1)};
    Str rest = value_str(call->self), separator = {0}, piece;
    Side side = call->variant;
    int64_t most;
    if (!ARGUMENTS_BIND(eval, call->arguments, call->name, 0, given, "sep", "maxsplit") ||
        (given[0].kind != VALUE_NONE && !check_separator(eval, call, given[0], &separator)) ||
        !argument_integer(eval, given[1], "`maxsplit`", &most) ||
        !eval_charge(eval, rest.length / 2))
        return false;
    List *pieces = list_create(eval->arena, 4);
    while (pieces->count != most && (separator.length ? take_piece(&rest, separator, side, &piece)
                                                      : take_word(&rest, side, &piece)))
        if (!add_piece(eval, call, pieces, piece))
            return false;
    if (!separator.length)
        rest = text_strip_spaces(rest, side);
    if ((separator.length || rest.length) && !add_piece(eval, call, pieces, rest))
        return false;
    if (side == SIDE_END)
        list_reverse(pieces);
    *out = value_list(pieces);
    return true;
}

static bool split_lines(Eval *eval, const MethodCall *call, Value *out) {
    Value given = value_bool(false);
    int64_t keeps_ends;
    if (!ARGUMENTS_BIND(eval, call->arguments, call->name, 0, &given, "keepends") ||
        !argument_integer(eval, given, "`keepends`", &keeps_ends) ||
        !eval_charge(eval, call->self.length / 2))
        return false;
    *out = value_list(list_create(eval->arena, 4));
    for (Str rest = value_str(call->self); rest.length;) {
        Str line = text_take_line(&rest);
        if (keeps_ends)
            line.length = (size_t)(rest.data - line.data);
        if (!add_piece(eval, call, out->list, line))
            return false;
    }
    return true;
}

static bool partition(Eval *eval, const MethodCall *call, Value *out) {
    Value given = call->at[0];
    Str rest = value_str(call->self), separator, piece;
    if ((call->self.kind == VALUE_MARKUP && !value_escape(eval, given, &given)) ||
        !check_separator(eval, call, given, &separator) || !eval_charge(eval, rest.length / 2))
        return false;
    if (!take_piece(&rest, separator, call->variant, &piece)) {
        piece = rest;
        rest = separator = STR("");
        given = value_string(separator);
    }
    ValueKind kind = call->self.kind;
    Value parts[] = {value_text(kind, piece), given, value_text(kind, rest)};
    if (kind == VALUE_MARKUP)
        parts[1].kind = kind;
    *out = value_tuple(list_from(eval->arena, parts, COUNT_OF(parts)));
    if (call->variant == SIDE_END)
        list_reverse(out->list);
    return true;
}

static bool join(Eval *eval, const MethodCall *call, Value *out) {
    bool is_markup = call->self.kind == VALUE_MARKUP;
    Iterator iterator;
    if (!iterator_start(eval, call->at[0], &iterator))
        return false;
    size_t start = eval_text_start(eval);
    Str separator = {0};
    for (Value item; iterator_next(eval, &iterator, &item); separator = value_str(call->self)) {
        if (!is_markup && !value_is_text(item))
            return argument_fail(eval, item, "each item for the method `join`", "a string");
        if (!eval_text_append(eval, separator) || !value_write(eval, item, is_markup))
            return false;
    }
    return eval_text_take(eval, start, call->self.kind, out);
}

const Method text_split_methods[] = {
    {STR_INIT("split"), split, .flags = METHOD_BINDS, .variant = SIDE_START},
    {STR_INIT("rsplit"), split, .flags = METHOD_BINDS, .variant = SIDE_END},
    {STR_INIT("splitlines"), split_lines, .flags = METHOD_BINDS},
    {STR_INIT("partition"), partition, 1, 1, .variant = SIDE_START},
    {STR_INIT("rpartition"), partition, 1, 1, .variant = SIDE_END},
    {STR_INIT("join"), join, 1, 1},
    {.run = NULL},
};

#include "template/builtins/getter.h"

#include "base/unicode.h"
#include "value/access.h"
#include "value/compare.h"
#include "value/number.h"
#include "value/text.h"

static Value read_step(Str text) {
    int64_t index;
    bool is_index = text.length > 0;
    for (size_t at = 0; is_index && at < text.length;)
        is_index = character_is_decimal(utf8_next(text, &at));
    is_index = is_index && integer_read(text, 10, &index) == NUMBER_READ;
    return is_index ? value_integer(index) : value_string(text);
}

bool getter_init(Eval *eval, Value attribute, Getter *out) {
    *out = (Getter){.fallback = value_none()};
    if (attribute.kind == VALUE_NONE)
        return true;
    List *path = list_create(eval->arena, 2);
    Str rest = value_is_text(attribute) ? value_str(attribute) : STR("");
    if (!eval_afford_items(eval, rest.length))
        return false;
    for (size_t dot; (dot = str_find_byte(rest, '.')) != STR_NOT_FOUND;) {
        list_append(eval->arena, path, read_step(str_slice(rest, 0, dot)));
        rest = str_skip(rest, dot + 1);
    }
    list_append(eval->arena, path, value_is_text(attribute) ? read_step(rest) : attribute);
    if (attribute.kind == VALUE_OBJECT && attribute.object->type->call) {
        out->function = path->items;
    } else {
        out->path = path->items;
        out->length = path->count;
    }
    return true;
}

bool getter_init_for_order(Eval *eval, Value attribute, Value case_sensitive, Getter *out) {
    bool keeps_case;
    if (!value_truth(eval, case_sensitive, &keeps_case) || !getter_init(eval, attribute, out))
        return false;
    out->ignores_case = !keeps_case;
    return true;
}

static Value or_fallback(const Getter *getter, Value value) {
    bool falls_back = value.kind == VALUE_UNDEFINED && getter->fallback.kind != VALUE_NONE;
    return falls_back ? getter->fallback : value;
}

bool getter_apply(Eval *eval, const Getter *getter, Value item, Value *out) {
    if (getter->function) {
        if (!value_call(eval, *getter->function, &(Arguments){&item, 1}, &item))
            return false;
        item = or_fallback(getter, item);
    }
    for (size_t i = 0; i < getter->length; i++) {
        if (!value_item(eval, item, getter->path[i], &item))
            return false;
        item = or_fallback(getter, item);
    }
    *out = item;
    return eval_charge(eval, 1 + 2 * getter->length) &&
           (!getter->ignores_case || !value_is_text(item) ||
            text_change_case(eval, item, CASE_LOWER, out));
}

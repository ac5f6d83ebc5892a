#include "value/iterate.h"

#include "base/unicode.h"
#include "value/compare.h"
#include "value/undefined.h"
#include "value/view.h"

bool value_is_iterable(Value value) {
    return value_is_indexed(value) || value_is_text(value) || value_is_mapping(value) ||
           value.kind == VALUE_UNDEFINED;
}

bool iterator_start(Eval *eval, Value subject, Iterator *out) {
    *out = (Iterator){.subject = subject};
    if (value_is_indexed(subject)) {
        out->end = indexed_count(eval, subject);
    } else if (value_is_text(subject)) {
        out->end = subject.length;
    } else if (value_is_mapping(subject)) {
        const Dict *dict;
        if (!value_entries(eval, subject, &dict))
            return false;
        *out = (Iterator){.subject = value_dict((Dict *)dict), .end = dict->count};
    } else if (subject.kind != VALUE_UNDEFINED) {
        return eval_fail(eval, "cannot loop over %s", value_describe(eval, subject));
    }
    return undefined_tolerate(eval, subject);
}

static bool dict_changed_size(const Iterator *iterator) {
    Value subject = iterator->subject;
    if (value_has_type(subject, &view_type))
        return value_view(subject)->dict->count != iterator->end;
    return subject.kind == VALUE_DICT && subject.dict->count != iterator->end;
}

bool iterator_next_general(Eval *eval, Iterator *iterator, Value *out) {
    Value subject = iterator->subject;
    size_t at = iterator->position;
    if (at >= iterator->end || dict_changed_size(iterator))
        return false;
    if (value_is_text(subject)) {
        utf8_next(value_str(subject), &iterator->position);
        *out = value_string(str_slice(value_str(subject), at, iterator->position));
        return true;
    }
    iterator->position++;
    if (subject.kind == VALUE_DICT)
        *out = subject.dict->entries[at].key;
    else
        *out = indexed_item(eval, subject, at);
    return true;
}

bool iterator_check_end(Eval *eval, const Iterator *iterator) {
    if (!dict_changed_size(iterator))
        return true;
    diagnostic_set(eval->error, "the dict changed size while it was being looped over");
    diagnostic_hint(eval->error, "loop over a copy, made with `|list`");
    return false;
}

size_t iterator_remaining(const Iterator *iterator) {
    Value subject = iterator->subject;
    if (value_is_text(subject))
        return utf8_count(str_skip(value_str(subject), iterator->position));
    size_t end = subject.kind == VALUE_LIST ? subject.list->count : iterator->end;
    return end > iterator->position ? end - iterator->position : 0;
}

bool value_length(Eval *eval, Value value, size_t *out) {
    const Dict *dict;
    *out = 0;
    if (value_is_text(value)) {
        *out = utf8_count(value_str(value));
        return eval_charge(
            eval, value.length / (*out == value.length ? BYTES_SCANNED_PER_STEP : BYTES_PER_STEP));
    }
    if (value_is_indexed(value) || (value.kind == VALUE_OBJECT && value.object->type->length)) {
        *out = indexed_count(eval, value);
        return true;
    }
    if (value.kind == VALUE_UNDEFINED)
        return undefined_tolerate(eval, value);
    if (!value_is_mapping(value))
        return eval_fail(eval, "%s has no length", value_describe(eval, value));
    if (!value_entries(eval, value, &dict))
        return false;
    *out = dict->count;
    return true;
}

bool value_items(Eval *eval, Value value, const List **out) {
    List *list = value.list;
    bool ok =
        value.kind == VALUE_LIST || value.kind == VALUE_TUPLE || value_to_list(eval, value, &list);
    *out = list;
    return ok;
}

bool value_to_list(Eval *eval, Value value, List **out) {
    Iterator iterator;
    if (!iterator_start(eval, value, &iterator))
        return false;
    size_t count = iterator_remaining(&iterator);
    if (!eval_afford_items(eval, count))
        return false;
    List *list = *out = list_create(eval->arena, count);
    while (list->count < count && iterator_next(eval, &iterator, &list->items[list->count]))
        list->count++;
    return true;
}

bool value_unpack(Eval *eval, Value value, size_t count, Value *out) {
    if (value.kind == VALUE_TUPLE && value.list->count == count) {
        for (size_t i = 0; i < count; i++)
            out[i] = value.list->items[i];
        return true;
    }
    Iterator iterator;
    if (value.kind == VALUE_UNDEFINED && count)
        return undefined_fail(eval, value);
    if (!value_is_iterable(value))
        return eval_fail(eval, "cannot unpack %s into %zu values", value_describe(eval, value),
                         count);
    if (!iterator_start(eval, value, &iterator))
        return false;
    size_t found = iterator_remaining(&iterator);
    if (found != count)
        return eval_fail(eval, "expected %zu value%s to unpack, but the %s has %zu", count,
                         count == 1 ? "" : "s", value_type_name(value), found);
    for (size_t i = 0; i < count; i++)
        iterator_next(eval, &iterator, &out[i]);
    return true;
}

bool value_entries(Eval *eval, Value value, const Dict **out) {
    if (value_has_shape(value, OBJECT_MAPPING) &&
        !value.object->type->expand(eval, value.object, &value))
        return false;
    *out = value.dict;
    if (value.kind == VALUE_UNDEFINED)
        return undefined_fail(eval, value);
    return value.kind == VALUE_DICT ||
           eval_fail(eval, "expected a dict, not %s", value_describe(eval, value));
}

bool mapping_find(Eval *eval, Value mapping, Value key, Value *out, bool *found) {
    if (mapping.kind == VALUE_OBJECT && value_is_text(key) && mapping.object->type->attribute) {
        *out = value_undefined();
        if (!mapping.object->type->attribute(eval, mapping.object, value_str(key), out))
            return false;
        *found = out->kind != VALUE_UNDEFINED;
        return true;
    }
    const Dict *dict;
    if (!value_check_key(eval, key) || !value_entries(eval, mapping, &dict))
        return false;
    const Value *value = dict_find(dict, key);
    *found = value != NULL;
    *out = value ? *value : value_undefined();
    return true;
}

static bool dict_add(Eval *eval, Dict *dict, Value key, Value value) {
    if (!value_check_key(eval, key) || !eval_charge(eval, STEPS_PER_KEY))
        return false;
    dict_set(eval->arena, dict, key, value);
    return true;
}

static bool dict_add_all(Eval *eval, Dict *dict, const DictEntry *entries, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!dict_add(eval, dict, entries[i].key, entries[i].value))
            return false;
    return true;
}

static bool dict_add_from(Eval *eval, Dict *dict, Value source) {
    if (value_is_mapping(source) || source.kind == VALUE_UNDEFINED) {
        const Dict *other;
        return value_entries(eval, source, &other) &&
               dict_add_all(eval, dict, other->entries, other->count);
    }
    Iterator iterator;
    if (!iterator_start(eval, source, &iterator))
        return false;
    for (Value item, pair[2] = {0}; iterator_next(eval, &iterator, &item);)
        if (!value_unpack(eval, item, 2, pair) || !dict_add(eval, dict, pair[0], pair[1]))
            return false;
    return iterator_check_end(eval, &iterator);
}

bool dict_update(Eval *eval, Dict *dict, const Arguments *arguments, const char *function) {
    if (arguments->count > 1)
        return eval_fail(eval, "`%s` takes at most one argument without a name", function);
    return (arguments->count == 0 || dict_add_from(eval, dict, arguments->positional[0])) &&
           dict_add_all(eval, dict, arguments->named, arguments->named_count);
}

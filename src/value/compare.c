#include "value/compare.h"

#include "value/duration.h"
#include "value/iterate.h"
#include "value/key.h"
#include "value/range.h"
#include "value/undefined.h"
#include "value/view.h"

static bool object_truth(Eval *eval, Value value, bool *out) {
    size_t length = 1;
    if (value_is_duration(value))
        length = duration_microseconds(value) != 0;
    else if ((value.object->type->length || value_is_mapping(value)) &&
             !value_length(eval, value, &length))
        return false;
    *out = length != 0;
    return true;
}

bool value_truth_general(Eval *eval, Value value, bool *out) {
    switch (value.kind) {
    case VALUE_UNDEFINED: *out = false; return undefined_tolerate(eval, value);
    case VALUE_NONE: *out = false; break;
    case VALUE_BOOL:
    case VALUE_INTEGER: *out = value.integer != 0; break;
    case VALUE_FLOAT: *out = value.number != 0; break;
    case VALUE_STRING:
    case VALUE_MARKUP: *out = value.length != 0; break;
    case VALUE_LIST:
    case VALUE_TUPLE: *out = value.list->count != 0; break;
    case VALUE_DICT: *out = value.dict->count != 0; break;
    case VALUE_DATE: *out = true; break;
    default: return object_truth(eval, value, out);
    }
    return true;
}

bool value_same(Value a, Value b) {
    if (a.kind != b.kind || a.kind == VALUE_UNDEFINED)
        return false;
    if (value_is_text(a))
        return str_equal(value_str(a), value_str(b));
    if (a.kind == VALUE_TUPLE && a.list->count == 0)
        return b.list->count == 0;
    return a.kind == VALUE_NONE || a.integer == b.integer;
}

bool value_matches(Eval *eval, Value a, Value b, bool *out) {
    *out = !value_is_text(a) && value_same(a, b);
    return eval_charge(eval, 1) && (*out || value_equal(eval, a, b, out));
}

/* ---- Lists, tuples and bytes ---- */

static bool are_like_sequences(Value a, Value b) {
    if (value_is_list(a))
        return value_is_list(b);
    if (a.kind == VALUE_TUPLE)
        return b.kind == VALUE_TUPLE;
    return value_has_shape(a, OBJECT_ITERABLE) && value_has_type(b, a.object->type) &&
           a.object->type != &range_type && a.object->type != &view_type;
}

static bool is_equality(Comparison comparison) {
    return comparison == COMPARE_EQUAL || comparison == COMPARE_NOT_EQUAL;
}

static bool compare_sequences(Eval *eval, Comparison comparison, Value a, Value b, bool *out) {
    size_t a_count = indexed_count(eval, a), b_count = indexed_count(eval, b);
    size_t shared = a_count < b_count ? a_count : b_count;
    if (a_count != b_count && is_equality(comparison) && a.kind != VALUE_TUPLE)
        shared = 0;
    for (size_t i = 0; i < shared; i++) {
        Value left = indexed_item(eval, a, i), right = indexed_item(eval, b, i);
        bool equal;
        if (!value_matches(eval, left, right, &equal))
            return false;
        if (equal)
            continue;
        *out = comparison == COMPARE_NOT_EQUAL;
        return is_equality(comparison) || value_compare(eval, comparison, left, right, out);
    }
    *out = comparison_holds(comparison, (a_count > b_count) - (a_count < b_count));
    return true;
}

/* ---- Dicts and their views ---- */

static bool mappings_equal(Eval *eval, Value a, Value b, bool *out) {
    const Dict *left, *right;
    if (!value_entries(eval, a, &left) || !value_entries(eval, b, &right))
        return false;
    *out = left->count == right->count;
    for (uint32_t i = 0; *out && i < left->count; i++) {
        if (!eval_charge(eval, 2) || !value_check_key(eval, left->entries[i].key))
            return false;
        const Value *other = dict_find(right, left->entries[i].key);
        *out = other != NULL;
        if (other && !value_matches(eval, left->entries[i].value, *other, out))
            return false;
    }
    return true;
}

static bool compare_sets(Eval *eval, Comparison comparison, Value a, Value b, bool *out) {
    size_t a_count = indexed_count(eval, a), b_count = indexed_count(eval, b);
    Value smaller = a_count <= b_count ? a : b, larger = a_count <= b_count ? b : a;
    bool negated = comparison == COMPARE_NOT_EQUAL;
    bool holds = comparison_holds(negated ? COMPARE_EQUAL : comparison,
                                  (a_count > b_count) - (a_count < b_count));
    for (size_t i = 0; holds && i < indexed_count(eval, smaller); i++)
        if (!eval_charge(eval, STEPS_PER_KEY) ||
            !value_contains(eval, larger, indexed_item(eval, smaller, i), &holds))
            return false;
    *out = holds != negated;
    return true;
}

/* ---- Any two values ---- */

static bool unordered_equal(Eval *eval, Value a, Value b, bool *out) {
    if (!undefined_tolerate(eval, a) || !undefined_tolerate(eval, b))
        return false;
    if (value_is_mapping(a) && value_is_mapping(b))
        return mappings_equal(eval, a, b, out);
    if (a.kind == VALUE_UNDEFINED && b.kind == VALUE_UNDEFINED)
        *out = undefined_mode(eval, a) == undefined_mode(eval, b);
    else
        *out = a.kind == b.kind && key_equal(a, b);
    return true;
}

static bool compare_compound(Eval *eval, Comparison comparison, Value a, Value b, bool *out) {
    if (are_like_sequences(a, b))
        return compare_sequences(eval, comparison, a, b, out);
    if (value_is_set_like(a) && value_is_set_like(b))
        return compare_sets(eval, comparison, a, b, out);
    if (is_equality(comparison)) {
        if (!unordered_equal(eval, a, b, out))
            return false;
        *out = *out == (comparison == COMPARE_EQUAL);
        return true;
    }
    if (a.kind == VALUE_UNDEFINED || b.kind == VALUE_UNDEFINED)
        return undefined_fail(eval, a.kind == VALUE_UNDEFINED ? a : b);
    diagnostic_set(eval->error, "cannot put %s and %s in order", value_describe(eval, a),
                   value_describe(eval, b));
    Value other = value_is_text(a) ? b : value_is_text(b) ? a : value_none();
    if (other.kind == VALUE_DATE)
        diagnostic_hint(eval->error, "`.isoformat()` gives a date as text");
    else if (value_is_number(other))
        diagnostic_hint(eval->error, "`|int` or `|float` reads a number from a string");
    else if (value_has_attributes(a) || value_is_mapping(a))
        diagnostic_hint(eval->error, "say what to go by, as in `sort(attribute=\"title\")`");
    return false;
}

static bool compare_texts(Eval *eval, Comparison comparison, Str a, Str b, bool *out) {
    if (is_equality(comparison) && a.length != b.length) {
        *out = comparison == COMPARE_NOT_EQUAL;
        return true;
    }
    *out = comparison_holds(comparison, str_compare(a, b));
    return eval_charge(eval, (a.length < b.length ? a.length : b.length) / BYTES_SCANNED_PER_STEP);
}

bool value_compare_general(Eval *eval, Comparison comparison, Value a, Value b, bool *out) {
    if (value_is_text(a) && value_is_text(b))
        return compare_texts(eval, comparison, value_str(a), value_str(b), out);
    if (value_is_number(a) && value_is_number(b)) {
        int order = number_order(a, b);
        *out = order == UNORDERED ? comparison == COMPARE_NOT_EQUAL
                                  : comparison_holds(comparison, order);
        return true;
    }
    if (a.kind == VALUE_DATE && b.kind == VALUE_DATE) {
        *out = comparison_holds(comparison, date_compare(a.date, b.date));
        return eval_charge(eval, 2);
    }
    if (value_is_duration(a) && value_is_duration(b))
        return value_compare(eval, comparison, value_integer(duration_microseconds(a)),
                             value_integer(duration_microseconds(b)), out);
    if (!eval_descend(eval))
        return false;
    bool ok = compare_compound(eval, comparison, a, b, out);
    eval_ascend(eval);
    return ok;
}

/* ---- Membership ---- */

static bool view_contains(Eval *eval, const View *view, Value item, bool *out) {
    Value found, dict = value_dict(view->dict);
    if (view->part == VIEW_KEYS)
        return mapping_find(eval, dict, item, &found, out);
    *out = false;
    if (item.kind != VALUE_TUPLE || item.list->count != 2)
        return true;
    return mapping_find(eval, dict, item.list->items[0], &found, out) &&
           (!*out || value_matches(eval, found, item.list->items[1], out));
}

bool value_contains(Eval *eval, Value container, Value item, bool *out) {
    Value member;
    if (value_is_text(container)) {
        Str needle;
        if (!argument_text(eval, item, "what `in` looks for in a string", &needle))
            return false;
        *out = needle.length == 0 || str_contains(value_str(container), needle);
        return eval_charge(eval, container.length / BYTES_SEARCHED_PER_STEP);
    }
    if (value_is_mapping(container))
        return mapping_find(eval, container, item, &member, out);
    if (value_is_set_like(container))
        return view_contains(eval, value_view(container), item, out);
    if (value_has_type(container, &range_type) && value_is_integral(item)) {
        *out = range_contains(value_range(container), item.integer);
        return true;
    }
    if (!value_is_iterable(container)) {
        diagnostic_set(eval->error, "`in` cannot look inside %s", value_describe(eval, container));
        if (value_has_attributes(container))
            diagnostic_hint(eval->error,
                            "`value.name is defined` asks whether it has an attribute");
        return false;
    }
    Iterator iterator;
    if (!iterator_start(eval, container, &iterator))
        return false;
    for (*out = false; !*out && iterator_next(eval, &iterator, &member);)
        if (!value_matches(eval, member, item, out))
            return false;
    return true;
}

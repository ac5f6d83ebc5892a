#include "value/key.h"

#include <math.h>

#include "value/bytes.h"
#include "value/compare.h"
#include "value/duration.h"
#include "value/number.h"
#include "value/range.h"
#include "value/undefined.h"
#include "value/view.h"

static int integer_float_order(int64_t integer, double number) {
    int64_t whole;
    if (isnan(number))
        return UNORDERED;
    if (!float_to_integer(number, &whole))
        return number > 0 ? -1 : 1;
    if (integer != whole)
        return integer < whole ? -1 : 1;
    return ((double)whole > number) - ((double)whole < number);
}

int number_order(Value a, Value b) {
    if (a.kind != VALUE_FLOAT && b.kind != VALUE_FLOAT)
        return (a.integer > b.integer) - (a.integer < b.integer);
    if (a.kind != VALUE_FLOAT)
        return integer_float_order(a.integer, b.number);
    if (b.kind != VALUE_FLOAT)
        return isnan(a.number) ? UNORDERED : -integer_float_order(b.integer, a.number);
    if (isunordered(a.number, b.number))
        return UNORDERED;
    return (a.number > b.number) - (a.number < b.number);
}

Hash key_hash(Value key) {
    int64_t whole;
    switch (key.kind) {
    case VALUE_UNDEFINED:
    case VALUE_NONE: return key.kind;
    case VALUE_STRING:
    case VALUE_MARKUP: return hash_str(value_str(key));
    case VALUE_DATE: return hash_mix(key.date->microsecond, (uint64_t)date_to_unix(key.date));
    case VALUE_TUPLE: {
        Hash hash = key.list->count;
        for (uint32_t i = 0; i < key.list->count; i++)
            hash = hash_mix(hash, key_hash(key.list->items[i]));
        return hash;
    }
    case VALUE_FLOAT:
        if (float_to_integer(key.number, &whole) && (double)whole == key.number)
            return hash_mix(0, (uint64_t)whole);
        break;
    default:
        if (value_has_type(key, &range_type))
            return range_hash(value_range(key));
        if (value_has_type(key, &bytes_type))
            return hash_str(value_bytes(key));
        if (value_is_duration(key))
            return hash_mix(0, (uint64_t)duration_microseconds(key));
    }
    return hash_mix(0, (uint64_t)key.integer);
}

static bool tuples_equal(const List *a, const List *b) {
    if (a->count != b->count)
        return false;
    for (uint32_t i = 0; i < a->count; i++)
        if (!key_equal(a->items[i], b->items[i]))
            return false;
    return true;
}

bool key_equal(Value a, Value b) {
    if (value_is_text(a))
        return value_is_text(b) && str_equal(value_str(a), value_str(b));
    /* Python finds a NaN by its identity, for which the same bits stand here. */
    if (value_is_number(a))
        return value_is_number(b) && (number_order(a, b) == 0 || value_same(a, b));
    if (a.kind != b.kind)
        return false;
    if (value_has_type(a, &range_type) && value_has_type(b, &range_type))
        return range_equal(value_range(a), value_range(b));
    if (value_has_type(a, &bytes_type) && value_has_type(b, &bytes_type))
        return str_equal(value_bytes(a), value_bytes(b));
    if (value_is_duration(a) && value_is_duration(b))
        return duration_microseconds(a) == duration_microseconds(b);
    switch (a.kind) {
    case VALUE_TUPLE: return tuples_equal(a.list, b.list);
    case VALUE_DATE: return date_compare(a.date, b.date) == 0;
    case VALUE_OBJECT: return a.object == b.object;
    default: return true;
    }
}

static bool is_hashable(Value key) {
    if (key.kind != VALUE_OBJECT)
        return key.kind != VALUE_LIST && key.kind != VALUE_DICT;
    return key.object->type->shape == OBJECT_PLAIN || key.object->type == &range_type ||
           (key.object->type == &view_type && !value_is_set_like(key));
}

bool value_check_key(Eval *eval, Value key) {
    if (value_is_text(key))
        return eval_charge(eval, 1 + key.length / BYTES_PER_STEP);
    if (value_has_type(key, &bytes_type))
        return eval_charge(eval, 1 + value_bytes(key).length / BYTES_PER_STEP);
    if (!is_hashable(key))
        return eval_fail(eval, "%s cannot be the key of a dict", value_describe(eval, key));
    if (key.kind != VALUE_TUPLE)
        return undefined_tolerate(eval, key);
    if (!eval_charge(eval, 2 * (size_t)key.list->count) || !eval_descend(eval))
        return false;
    bool ok = true;
    for (uint32_t i = 0; ok && i < key.list->count; i++)
        ok = value_check_key(eval, key.list->items[i]);
    eval_ascend(eval);
    return ok;
}

#include "value/sort.h"

#include "value/access.h"
#include "value/compare.h"

static bool is_less(Eval *eval, const SortOrder *order, Value a, Value b, bool *out) {
    if (order->compare) {
        Value result;
        Arguments arguments = {(const Value[]){a, b}, 2};
        if (!value_call(eval, *order->compare, &arguments, &result))
            return false;
        if (!value_is_number(result))
            return argument_fail(eval, result, "the result of `compare`", "a number");
        *out = value_to_double(result) < 0;
        return true;
    }
    if (order->allows_ties && !value_is_text(a) && !value_is_number(a) && a.kind != VALUE_DATE) {
        bool equal;
        *out = false;
        if (!value_matches(eval, a, b, &equal))
            return false;
        if (equal)
            return true;
    }
    return eval_charge(eval, 2) && value_compare(eval, COMPARE_LESS, a, b, out);
}

/* Whether `later` must move ahead of `earlier`. */
static bool overtakes(Eval *eval, const SortOrder *order, const DictEntry *later,
                      const DictEntry *earlier, bool *out) {
    return order->reverse ? is_less(eval, order, earlier->key, later->key, out)
                          : is_less(eval, order, later->key, earlier->key, out);
}

static bool merge_sort(Eval *eval, const SortOrder *order, DictEntry *entries, size_t count,
                       DictEntry *spare) {
    size_t half = count / 2;
    bool moves = false;
    if (count < 2)
        return true;
    if (!merge_sort(eval, order, entries, half, spare) ||
        !merge_sort(eval, order, entries + half, count - half, spare) ||
        !overtakes(eval, order, &entries[half], &entries[half - 1], &moves))
        return false;
    if (!moves)
        return true;
    memcpy(spare, entries, half * sizeof *entries);
    for (size_t left = 0, right = half, to = 0; left < half; to++) {
        if (right == count)
            moves = false;
        else if (count > 2 && !overtakes(eval, order, &entries[right], &spare[left], &moves))
            return false;
        entries[to] = moves ? entries[right++] : spare[left++];
    }
    return true;
}

bool sort_entries(Eval *eval, DictEntry *entries, size_t count, const SortOrder *order) {
    DictEntry *spare = memory_allocate((count / 2 + 1) * sizeof *spare);
    bool ok = merge_sort(eval, order, entries, count, spare);
    free(spare);
    return ok;
}

bool sort_entries_create(Eval *eval, size_t count, DictEntry **out) {
    if (!eval_afford_items(eval, 2 * count))
        return false;
    *out = arena_allocate(eval->arena, count * sizeof(DictEntry));
    return true;
}

bool sort_dict(Eval *eval, const Dict *dict, const SortOrder *order, DictEntry **out) {
    if (!eval_afford_items(eval, 2 * (size_t)dict->count))
        return false;
    *out = arena_duplicate(eval->arena, dict->entries, dict->count * sizeof(DictEntry));
    return sort_entries(eval, *out, dict->count, order);
}

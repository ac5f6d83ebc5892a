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

/* Most keys are told apart by one number: the integer, the instant, or the text's first bytes. */
typedef struct {
    int64_t rank;
    const DictEntry *entry;
} Ranked;

static bool rank_key(Value key, Value first, int64_t *out) {
    if (value_is_text(key)) {
        uint64_t bytes = 0;
        for (uint32_t i = 0; i < 7; i++)
            bytes = bytes << 8 | (i < key.length ? (unsigned char)key.text[i] : 0);
        *out = (int64_t)bytes;
        return value_is_text(first);
    }
    *out = key.kind == VALUE_DATE ? date_to_unix(key.date) : key.integer;
    return key.kind == first.kind && (key.kind == VALUE_DATE || value_is_integral(key));
}

/* Whether `later` must move ahead of `earlier`. */
static inline bool overtakes(Eval *eval, const SortOrder *order, Ranked later, Ranked earlier,
                             bool *out) {
    *out = (later.rank < earlier.rank) != order->reverse;
    if (later.rank != earlier.rank)
        return true;
    return order->reverse ? is_less(eval, order, earlier.entry->key, later.entry->key, out)
                          : is_less(eval, order, later.entry->key, earlier.entry->key, out);
}

static bool merge_sort(Eval *eval, const SortOrder *order, Ranked *items, size_t count,
                       Ranked *spare) {
    size_t half = count / 2;
    bool moves = false;
    if (count < 2)
        return true;
    if (!merge_sort(eval, order, items, half, spare) ||
        !merge_sort(eval, order, items + half, count - half, spare) ||
        !overtakes(eval, order, items[half], items[half - 1], &moves))
        return false;
    if (!moves)
        return true;
    memcpy(spare, items, half * sizeof *items);
    for (size_t left = 0, right = half, to = 0; left < half; to++) {
        if (right == count)
            moves = false;
        else if (count > 2 && !overtakes(eval, order, items[right], spare[left], &moves))
            return false;
        items[to] = moves ? items[right++] : spare[left++];
    }
    return eval_charge(eval, count / 2);
}

/* Moves each entry to its place, one cycle of the permutation at a time. */
static void rearrange(DictEntry *entries, Ranked *items, size_t count) {
    for (size_t first = 0; first < count; first++) {
        DictEntry held = entries[first];
        for (size_t to = first; items[to].entry;) {
            size_t from = (size_t)(items[to].entry - entries);
            entries[to] = from == first ? held : entries[from];
            items[to].entry = NULL;
            to = from;
        }
    }
}

bool sort_entries(Eval *eval, DictEntry *entries, size_t count, const SortOrder *order) {
    if (count < 2)
        return true;
    Ranked *items = memory_allocate((count + count / 2) * sizeof *items);
    bool has_ranks = !order->compare;
    for (size_t i = 0; i < count; i++) {
        items[i].entry = &entries[i];
        has_ranks = has_ranks && rank_key(entries[i].key, entries[0].key, &items[i].rank);
    }
    for (size_t i = 0; !has_ranks && i < count; i++)
        items[i].rank = 0;
    bool ok = eval_charge(eval, 2 * count) && merge_sort(eval, order, items, count, items + count);
    if (ok)
        rearrange(entries, items, count);
    free(items);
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

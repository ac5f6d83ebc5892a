#include "value/sort.h"

#include "value/access.h"
#include "value/compare.h"

enum {
    MOST_SHARED = 64
};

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
    if (order->allows_ties && !value_is_text(a) && !value_is_number(a) && a.kind != VALUE_DATE &&
        (a.kind != VALUE_LIST || b.kind != VALUE_LIST)) {
        bool equal;
        *out = false;
        if (!value_matches(eval, a, b, &equal))
            return false;
        if (equal)
            return true;
    }
    return eval_charge(eval, 2) && value_compare(eval, COMPARE_LESS, a, b, out);
}

/* Most keys are told apart by one number: the integer, the instant, or the first bytes in which
 * the texts differ. A list goes by its first item. */
typedef struct {
    int64_t rank;
    const DictEntry *entry;
} Ranked;

static Value leading_part(Value key) {
    return key.kind == VALUE_LIST && key.list->count ? key.list->items[0] : key;
}

/* Whether all keys are of one kind that has ranks. Texts all start with `*shared` bytes alike. */
static bool can_rank(const DictEntry *entries, size_t count, size_t *shared) {
    Value first = leading_part(entries[0].key);
    *shared = first.length < MOST_SHARED ? first.length : MOST_SHARED;
    for (size_t i = 0; i < count; i++) {
        Value key = leading_part(entries[i].key);
        if ((entries[i].key.kind == VALUE_LIST) != (entries[0].key.kind == VALUE_LIST) ||
            (value_is_text(key) ? !value_is_text(first) : key.kind != first.kind))
            return false;
        size_t same = 0;
        while (value_is_text(key) && same < *shared && same < key.length &&
               key.text[same] == first.text[same])
            same++;
        *shared = same;
    }
    return value_is_text(first) || value_is_integral(first) || first.kind == VALUE_DATE;
}

static int64_t rank_of(Value key, size_t shared) {
    if (!value_is_text(key))
        return key.kind == VALUE_DATE ? date_to_unix(key.date) : key.integer;
    int64_t bytes = 0;
    for (size_t i = shared; i < shared + 7; i++)
        bytes = bytes << 8 | (i < key.length ? (unsigned char)key.text[i] : 0);
    return bytes;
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
    size_t shared = 0;
    bool has_ranks = !order->compare && can_rank(entries, count, &shared);
    for (size_t i = 0; i < count; i++)
        items[i] =
            (Ranked){has_ranks ? rank_of(leading_part(entries[i].key), shared) : 0, &entries[i]};
    bool ok = eval_charge(eval, 3 * count) && merge_sort(eval, order, items, count, items + count);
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

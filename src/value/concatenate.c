/* Joins strings and lists so that accumulating in a loop is linear, though nothing is ever freed.
 *
 * A long result is placed in a run: a stretch of memory with room to spare. Strings never change,
 * and a string is only a pointer and a length, so one that ends where its run's used part ends can
 * be extended there without disturbing any other. The same goes for its start. A value's `run` is
 * only a hint at where to look: the addresses decide.
 *
 * The sum of two lists takes over the spare room of one of them and shares its items. Either copies
 * them before it changes any. */
#include "value/arithmetic.h"
#include "value/iterate.h"
#include "value/print.h"

enum {
    SHORTEST_RUN = 128,
    MOST_RUNS = UINT16_MAX, /* after which the oldest are forgotten */
};

typedef struct {
    char *floor, *start, *end, *ceiling; /* [start, end) is in use */
} TextRun;

struct TextRuns {
    ARRAY(TextRun) all;
    size_t made;
};

static TextRun *run_of(const Eval *eval, Value text) {
    if (!text.run || !eval->runs || text.run > eval->runs->all.count)
        return NULL;
    return &eval->runs->all.items[text.run - 1];
}

static uint16_t run_add(Eval *eval, TextRun run) {
    if (!eval->runs)
        eval->runs = ARENA_NEW(eval->arena, TextRuns);
    size_t index = eval->runs->made++ % MOST_RUNS;
    if (index == eval->runs->all.count)
        ARRAY_PUSH_IN(eval->arena, &eval->runs->all, run);
    else
        eval->runs->all.items[index] = run;
    return (uint16_t)(index + 1);
}

static bool run_can_grow(const TextRun *run, Value core, size_t before, size_t after) {
    const char *end = core.text + core.length;
    return run && (uintptr_t)core.text >= (uintptr_t)run->start &&
           (uintptr_t)end <= (uintptr_t)run->end &&
           (!before || (core.text == run->start && before <= (size_t)(run->start - run->floor))) &&
           (!after || (end == run->end && after <= (size_t)(run->ceiling - run->end)));
}

/* Gives `core` with `before` and `after` around it. */
static bool surround(Eval *eval, Str before, Value core, Str after, Value *out) {
    size_t length = before.length + core.length + after.length;
    TextRun *run = run_of(eval, core);
    char *text;
    if (length <= LIMIT_OUTPUT_SIZE && run_can_grow(run, core, before.length, after.length)) {
        text = (char *)core.text - before.length;
        run->start -= before.length;
        run->end += after.length;
    } else {
        if (!eval_afford_text(eval, length))
            return false;
        /* Only a string that is being added to for the second time is given room. */
        size_t room = run ? length / 2 : 0;
        size_t lead = before.length || (run && run->start != run->floor) ? room : 0;
        char *floor = arena_allocate(eval->arena, lead + length + room);
        text = floor + lead;
        if (core.length)
            memcpy(text + before.length, core.text, core.length);
        core.run = 0;
        if (length >= SHORTEST_RUN)
            core.run = run_add(eval, (TextRun){floor, text, text + length, text + length + room});
    }
    if (before.length)
        memcpy(text, before.data, before.length);
    if (after.length)
        memcpy(text + length - after.length, after.data, after.length);
    *out = (Value){.kind = core.kind, .run = core.run, .length = (uint32_t)length, .text = text};
    return eval_charge(eval, 1 + (before.length + after.length) / BYTES_PER_STEP);
}

bool value_concatenate(Eval *eval, const Value *parts, size_t count, bool autoescape, Value *out) {
    bool is_markup = false;
    for (size_t i = 0; autoescape && i < count; i++)
        is_markup |= parts[i].kind == VALUE_MARKUP;

    /* The core is the longest part that goes in as it is. The rest are printed around it. */
    Value core = value_string(STR(""));
    size_t core_at = count;
    for (size_t i = 0; i < count; i++) {
        bool as_is = is_markup ? parts[i].kind == VALUE_MARKUP : value_is_text(parts[i]);
        if (as_is && parts[i].length > core.length) {
            core = parts[i];
            core_at = i;
        }
    }
    core.kind = is_markup ? VALUE_MARKUP : VALUE_STRING;

    size_t start = eval_text_start(eval), middle = start;
    for (size_t i = 0; i < count; i++) {
        Value part = parts[i];
        if (i == core_at)
            middle = eval->scratch.length;
        else if ((part.kind == VALUE_OBJECT && !value_to_text(eval, part, &part)) ||
                 !value_write(eval, part, is_markup))
            return false;
    }
    Str rest = buffer_str(&eval->scratch);
    eval->scratch.length = start;
    return surround(eval, str_slice(rest, start, middle), core, str_skip(rest, middle), out);
}

static void copy_items(Value *to, const List *from) {
    if (from->count)
        memcpy(to, from->items, from->count * sizeof(Value));
}

/* Gives an empty list with room for `count` items and more, perhaps in front of them too. */
static bool make_room(Eval *eval, size_t count, bool in_front, List **out) {
    size_t spare = count / 2, lead = in_front ? spare : 0;
    if (!eval_afford_items(eval, lead + count + spare))
        return false;
    List *list = *out = list_create(eval->arena, lead + count + spare);
    list->items += lead;
    list->capacity -= (uint32_t)lead;
    list->lead = (uint32_t)lead;
    return true;
}

bool value_join_lists(Eval *eval, Value a, Value b, Value *out) {
    const List *left, *right;
    if (!value_items(eval, a, &left) || !value_items(eval, b, &right))
        return false;
    uint32_t before = left->count, count = before + right->count;
    List *sum;
    if (!left->frozen && count <= left->capacity) {
        sum = list_share(eval->arena, (List *)left, 0, before);
    } else if (!right->frozen && before <= right->lead) {
        sum = list_share(eval->arena, (List *)right, 0, right->count);
        sum->items -= before;
        sum->lead -= before;
        sum->capacity += before;
    } else if (!make_room(eval, count, left->lead || right->count > before, &sum)) {
        return false;
    }
    size_t copied = 0;
    if (sum->items != left->items) {
        copy_items(sum->items, left);
        copied += before;
    }
    if (sum->items + before != right->items) {
        copy_items(sum->items + before, right);
        copied += right->count;
    }
    sum->count = count;
    *out = a.kind == VALUE_TUPLE ? value_tuple(sum) : value_list(sum);
    return eval_charge(eval, 1 + copied);
}

#include "value/range.h"

#include <inttypes.h>

#include "value/arithmetic.h"

static uint64_t magnitude(int64_t number) {
    return number < 0 ? -(uint64_t)number : (uint64_t)number;
}

/* How far `to` lies from `from`, in the direction of `step`. */
static uint64_t distance(int64_t from, int64_t to, int64_t step) {
    return step > 0 ? (uint64_t)to - (uint64_t)from : (uint64_t)from - (uint64_t)to;
}

size_t range_count(int64_t start, int64_t stop, int64_t step) {
    if (step > 0 ? start >= stop : start <= stop)
        return 0;
    return (distance(start, stop, step) - 1) / magnitude(step) + 1;
}

bool range_create(Eval *eval, int64_t start, int64_t stop, int64_t step, Value *out) {
    if (step == 0)
        return eval_fail(eval, "the step of a range cannot be 0");
    Range *range = arena_allocate(eval->arena, sizeof *range);
    *range = (Range){{&range_type}, start, stop, step, range_count(start, stop, step)};
    *out = value_object(&range->object);
    return range->count <= INT64_MAX || arithmetic_overflow(eval);
}

bool range_equal(const Range *a, const Range *b) {
    return a->count == b->count && (a->count < 1 || a->start == b->start) &&
           (a->count < 2 || a->step == b->step);
}

Hash range_hash(const Range *range) {
    Hash hash = hash_mix(range->count, range->count < 1 ? 0 : (uint64_t)range->start);
    return hash_mix(hash, range->count < 2 ? 0 : (uint64_t)range->step);
}

bool range_contains(const Range *range, int64_t number) {
    bool within = (range->step > 0 && number >= range->start && number < range->stop) ||
                  (range->step < 0 && number <= range->start && number > range->stop);
    return within && distance(range->start, number, range->step) % magnitude(range->step) == 0;
}

static bool range_attribute(Eval *eval, Object *self, Str name, Value *out) {
    (void)eval;
    const Range *range = (Range *)self;
    *out = str_is(name, "start")  ? value_integer(range->start)
           : str_is(name, "stop") ? value_integer(range->stop)
           : str_is(name, "step") ? value_integer(range->step)
                                  : value_undefined();
    return true;
}

static size_t range_length(Eval *eval, Object *self) {
    (void)eval;
    return ((Range *)self)->count;
}

static Value range_item(Eval *eval, Object *self, size_t index) {
    (void)eval;
    const Range *range = (Range *)self;
    return value_integer((int64_t)((uint64_t)range->start + index * (uint64_t)range->step));
}

static bool range_print(Eval *eval, Object *self, Buffer *out) {
    const Range *range = (Range *)self;
    buffer_format(out, "range(%" PRId64 ", %" PRId64, range->start, range->stop);
    if (range->step != 1)
        buffer_format(out, ", %" PRId64, range->step);
    buffer_append_byte(out, ')');
    return eval_charge(eval, 16);
}

const ObjectType range_type = {
    .name = "range",
    .shape = OBJECT_ITERABLE,
    .attribute = range_attribute,
    .length = range_length,
    .item = range_item,
    .print = range_print,
};

#include "base/unicode.h"
#include "value/access.h"
#include "value/arithmetic.h"
#include "value/bytes.h"
#include "value/iterate.h"
#include "value/range.h"
#include "value/undefined.h"
#include "value/view.h"

typedef struct {
    int64_t start, stop, step;
    size_t count;
} Slice;

/* Counts a negative bound from the end, and keeps it within one place of the items. */
static bool read_bound(Eval *eval, Value bound, int64_t length, bool backwards, int64_t *out) {
    if (bound.kind == VALUE_NONE)
        return true;
    if (!argument_integer(eval, bound, "the bound of a slice", out))
        return false;
    if (*out < 0)
        *out = *out < -length ? -(int64_t)backwards : *out + length;
    else if (*out >= length)
        *out = length - backwards;
    return true;
}

static bool slice_resolve(Eval *eval, Value start, Value stop, Value step, int64_t length,
                          Slice *out) {
    out->step = 1;
    if (step.kind != VALUE_NONE && !argument_integer(eval, step, "the step of a slice", &out->step))
        return false;
    if (out->step == 0)
        return eval_fail(eval, "the step of a slice cannot be 0");
    bool backwards = out->step < 0;
    out->start = backwards ? length - 1 : 0;
    out->stop = backwards ? -1 : length;
    if (!read_bound(eval, start, length, backwards, &out->start) ||
        !read_bound(eval, stop, length, backwards, &out->stop))
        return false;
    out->count = range_count(out->start, out->stop, out->step);
    return true;
}

/* Moves `offset` by a number of characters, which the text has. */
static size_t move_by(Str text, size_t offset, int64_t characters) {
    for (; characters > 0; characters--)
        utf8_next(text, &offset);
    for (; characters < 0; characters++)
        while (offset > 0 && utf8_is_continuation(text.data[--offset]))
            continue;
    return offset;
}

static bool slice_text(Eval *eval, Value subject, const Slice *slice, bool is_ascii, Value *out) {
    Str text = value_str(subject);
    size_t offset = slice->count ? (size_t)slice->start : 0;
    if (!is_ascii)
        offset = utf8_offset(text, offset);
    if (slice->step == 1) {
        text = str_skip(text, offset);
        text.length = is_ascii ? slice->count : utf8_offset(text, slice->count);
        *out = value_text(subject.kind, text);
        return is_ascii || eval_charge(eval, subject.length / BYTES_SEARCHED_PER_STEP);
    }
    size_t start = eval_text_start(eval);
    for (size_t i = 0; i < slice->count; i++) {
        offset = move_by(text, offset, i ? slice->step : 0);
        buffer_append(&eval->scratch, str_slice(text, offset, move_by(text, offset, 1)));
    }
    return eval_charge(eval, text.length) && eval_text_take(eval, start, subject.kind, out);
}

static bool slice_range(Eval *eval, const Range *range, const Slice *slice, Value *out) {
    int64_t start, stop, step;
    if (__builtin_mul_overflow(slice->start, range->step, &start) ||
        __builtin_add_overflow(start, range->start, &start) ||
        __builtin_mul_overflow(slice->stop, range->step, &stop) ||
        __builtin_add_overflow(stop, range->start, &stop) ||
        __builtin_mul_overflow(slice->step, range->step, &step))
        return arithmetic_overflow(eval);
    return range_create(eval, start, stop, step, out);
}

/* Most of a list is shared, so that `queue[1:]` in a loop is linear. Less is copied, so that the
 * list can still change in place. */
static bool slice_items(Eval *eval, Value subject, const Slice *slice, List **out) {
    if (subject.kind != VALUE_OBJECT && slice->step == 1 &&
        slice->count > subject.list->count / 2) {
        *out = list_share(eval->arena, subject.list, (size_t)slice->start, slice->count);
        return eval_charge(eval, 2);
    }
    if (!eval_afford_items(eval, slice->count))
        return false;
    List *list = *out = list_create(eval->arena, slice->count);
    for (int64_t i = 0; i < (int64_t)slice->count; i++)
        list->items[list->count++] =
            indexed_item(eval, subject, (size_t)(slice->start + i * slice->step));
    return true;
}

bool value_slice(Eval *eval, Value subject, Value start, Value stop, Value step, Value *out) {
    if (subject.kind == VALUE_UNDEFINED)
        return value_item(eval, subject, start, out);
    if (!value_is_text(subject) &&
        (!value_is_indexed(subject) || value_has_type(subject, &view_type)))
        return eval_fail(eval, "cannot slice %s", value_describe(eval, subject));
    size_t length;
    Slice slice;
    if (!value_length(eval, subject, &length) ||
        !slice_resolve(eval, start, stop, step, (int64_t)length, &slice))
        return false;
    if (value_is_text(subject))
        return slice_text(eval, subject, &slice, length == subject.length, out);
    if (value_has_type(subject, &range_type))
        return slice_range(eval, value_range(subject), &slice, out);
    List *list;
    if (!slice_items(eval, subject, &slice, &list))
        return false;
    *out = subject.kind == VALUE_TUPLE ? value_tuple(list) : value_list(list);
    if (value_has_type(subject, &bytes_type)) {
        char *bytes = arena_allocate(eval->arena, list->count);
        for (uint32_t i = 0; i < list->count; i++)
            bytes[i] = (char)list->items[i].integer;
        *out = bytes_create(eval->arena, (Str){bytes, list->count});
    }
    return true;
}

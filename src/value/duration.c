#include "value/duration.h"

#include "value/methods.h"

static const int64_t second = 1000000, day = 86400 * INT64_C(1000000);
/* The sum of any two still fits in 64 bits. */
static const int64_t most_days = 50000000;

typedef struct {
    Object object;
    int64_t microseconds;
} Duration;

/* As Python splits it: only the days can be negative. */
typedef enum {
    PART_DAYS,
    PART_SECONDS,
    PART_MICROSECONDS,
} Part;

bool duration_create(Eval *eval, int64_t microseconds, Value *out) {
    Duration duration = {{&duration_type}, microseconds};
    *out = value_object(arena_duplicate(eval->arena, &duration, sizeof duration));
    return (microseconds >= -most_days * day && microseconds <= most_days * day) ||
           eval_fail(eval, "a duration cannot be longer than %d days", (int)most_days);
}

bool duration_between(Eval *eval, const Date *from, const Date *to, Value *out) {
    int64_t seconds = date_to_unix(to) - date_to_unix(from);
    /* Two days of the calendar are whole days apart, even if the clocks changed between them. */
    if (!from->has_time && !to->has_time)
        seconds += to->offset - from->offset;
    return duration_create(eval, seconds * second + to->microsecond - from->microsecond, out);
}

bool duration_move_date(Eval *eval, const Date *date, int64_t microseconds, Value *out) {
    const int64_t start_of_year_1 = -62135596800, start_of_year_10000 = 253402300800;
    int64_t instant = date_to_unix(date) * second + date->microsecond + microseconds;
    int64_t fraction = (instant % second + second) % second,
            seconds = (instant - fraction) / second;
    if (seconds + date->offset < start_of_year_1 || seconds + date->offset >= start_of_year_10000)
        return eval_fail(eval, "a date must lie in the years 1 to 9999");
    Date moved = date_from_unix_at_offset(seconds, date->offset);
    moved.microsecond = (uint32_t)fraction;
    moved.has_time = date->has_time || microseconds % day;
    *out = value_date(arena_duplicate(eval->arena, &moved, sizeof moved));
    return eval_charge(eval, 4);
}

int64_t duration_microseconds(Value duration) {
    return ((Duration *)duration.object)->microseconds;
}

static int part_of(const Object *duration, Part part) {
    int64_t total = ((const Duration *)duration)->microseconds, rest = (total % day + day) % day;
    return (int)(part == PART_DAYS      ? (total - rest) / day
                 : part == PART_SECONDS ? rest / second
                                        : rest % second);
}

static bool duration_print(Eval *eval, Object *self, Buffer *out) {
    int days = part_of(self, PART_DAYS), seconds = part_of(self, PART_SECONDS);
    if (days)
        buffer_format(out, "%d day%s, ", days, abs(days) == 1 ? "" : "s");
    buffer_format(out, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    if (part_of(self, PART_MICROSECONDS))
        buffer_format(out, ".%06d", part_of(self, PART_MICROSECONDS));
    return eval_charge(eval, 2 * STEPS_PER_PRINTF);
}

static bool duration_repr(Eval *eval, Object *self, Buffer *out) {
    static const char *const names[] = {"days", "seconds", "microseconds"};
    const char *separator = "";
    buffer_append(out, STR("datetime.timedelta("));
    for (Part part = PART_DAYS; part <= PART_MICROSECONDS; part++) {
        if (!part_of(self, part))
            continue;
        buffer_format(out, "%s%s=%d", separator, names[part], part_of(self, part));
        separator = ", ";
    }
    buffer_append(out, *separator ? STR(")") : STR("0)"));
    return eval_charge(eval, 3 * STEPS_PER_PRINTF);
}

const ObjectType duration_type = {
    .name = "duration", .print = duration_print, .repr = duration_repr};

static bool read_part(Eval *eval, const MethodCall *call, Value *out) {
    (void)eval;
    *out = value_integer(part_of(call->self.object, call->variant));
    return true;
}

static bool total_seconds(Eval *eval, const MethodCall *call, Value *out) {
    (void)eval;
    *out = value_float((double)duration_microseconds(call->self) / (double)second);
    return true;
}

const Method duration_methods[] = {
    {STR_INIT("days"), read_part, .flags = METHOD_PROPERTY, .variant = PART_DAYS},
    {STR_INIT("seconds"), read_part, .flags = METHOD_PROPERTY, .variant = PART_SECONDS},
    {STR_INIT("microseconds"), read_part, .flags = METHOD_PROPERTY, .variant = PART_MICROSECONDS},
    {STR_INIT("total_seconds"), total_seconds},
    {.run = NULL},
};

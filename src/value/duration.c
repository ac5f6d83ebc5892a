#include "value/duration.h"

#include "value/methods.h"

static const int64_t second = 1000000, day = 86400 * INT64_C(1000000);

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

Value duration_between(Arena *arena, const Date *from, const Date *to) {
    Duration *duration = arena_allocate(arena, sizeof *duration);
    int64_t whole = (date_to_unix(to) - date_to_unix(from)) * second;
    *duration = (Duration){{&duration_type}, whole + to->microsecond - from->microsecond};
    return value_object(&duration->object);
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

const ObjectType duration_type = {.name = "duration", .print = duration_print};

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

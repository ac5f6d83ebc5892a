/* The methods and properties of dates, after Python's `date` and `datetime`. A date that was
 * written without a time has the properties of midnight. */
#include "base/unicode.h"
#include "value/format.h"
#include "value/methods.h"
#include "value/print.h"

typedef enum {
    FIELD_YEAR,
    FIELD_MONTH,
    FIELD_DAY,
    FIELD_HOUR,
    FIELD_MINUTE,
    FIELD_SECOND,
    FIELD_MICROSECOND,
    FIELD_WEEKDAY,
    FIELD_ISO_WEEKDAY,
    FIELD_ORDINAL,
} Field;

static int64_t ordinal_of(const Date *date) {
    const int64_t ordinal_of_1970 = 719163;
    Date day = {.year = date->year, .month = date->month, .day = date->day};
    return date_to_unix(&day) / 86400 + ordinal_of_1970;
}

static int64_t field_of(const Date *date, Field field) {
    switch (field) {
    case FIELD_YEAR: return date->year;
    case FIELD_MONTH: return date->month;
    case FIELD_DAY: return date->day;
    case FIELD_HOUR: return date->hour;
    case FIELD_MINUTE: return date->minute;
    case FIELD_SECOND: return date->second;
    case FIELD_MICROSECOND: return date->microsecond;
    case FIELD_WEEKDAY: return date_weekday(date);
    case FIELD_ISO_WEEKDAY: return date_weekday(date) + 1;
    default: return ordinal_of(date);
    }
}

static bool read_field(Eval *eval, const MethodCall *call, Value *out) {
    (void)eval;
    *out = value_integer(field_of(call->self.date, call->variant));
    return true;
}

static bool timestamp(Eval *eval, const MethodCall *call, Value *out) {
    (void)eval;
    *out = value_float((double)date_to_unix(call->self.date) + call->self.date->microsecond / 1e6);
    return true;
}

static bool without_time(Eval *eval, const MethodCall *call, Value *out) {
    const Date *date = call->self.date;
    Date day = {.year = date->year, .month = date->month, .day = date->day, .offset = date->offset};
    *out = value_date(arena_duplicate(eval->arena, &day, sizeof day));
    return true;
}

static bool format_with_pattern(Eval *eval, const MethodCall *call, Value *out) {
    Value given = value_none();
    Str pattern;
    size_t start = eval_text_start(eval);
    return ARGUMENTS_BIND(eval, call->arguments, call->name, 1, &given, "format") &&
           argument_text(eval, given, "the format of `strftime`", &pattern) &&
           format_date(eval, call->self.date, pattern) &&
           eval_text_take(eval, start, VALUE_STRING, out);
}

/* Appends the date with only so much of its time as `timespec` asks for. */
static bool write_shortened(Eval *eval, const Date *date, Str separator, Str timespec) {
    static const char *const names[] = {"hours", "minutes", "seconds", "milliseconds",
                                        "microseconds"};
    static const size_t lengths[] = {2, 5, 8, 12, 15};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!str_is(timespec, names[i]))
            continue;
        Str time = arena_format(eval->arena, "%02d:%02d:%02d.%06u", date->hour, date->minute,
                                date->second, date->microsecond);
        print_date(&eval->scratch, &(Date){date->year, date->month, date->day}, separator);
        buffer_append(&eval->scratch, separator);
        buffer_append(&eval->scratch, str_slice(time, 0, lengths[i]));
        date_format(&eval->scratch, date, STR("%:z"), STR(""));
        return true;
    }
    return eval_fail(eval, "`timespec` must be auto, hours, minutes, seconds, milliseconds or "
                           "microseconds");
}

static bool iso_format(Eval *eval, const MethodCall *call, Value *out) {
    Value given[] = {value_string(STR("T")), value_string(STR("auto"))};
    Str separator, timespec;
    if (!ARGUMENTS_BIND(eval, call->arguments, call->name, 0, given, "sep", "timespec") ||
        !argument_text(eval, given[0], "`sep`", &separator) ||
        !argument_text(eval, given[1], "`timespec`", &timespec) ||
        !eval_charge(eval, 4 * STEPS_PER_PRINTF))
        return false;
    if (utf8_count(separator) != 1)
        return eval_fail(eval, "`sep` must be one character");
    size_t start = eval_text_start(eval);
    if (str_is(timespec, "auto"))
        print_date(&eval->scratch, call->self.date, separator);
    else if (!write_shortened(eval, call->self.date, separator, timespec))
        return false;
    return eval_text_take(eval, start, VALUE_STRING, out);
}

const Method date_methods[] = {
    {STR_INIT("year"), read_field, .flags = METHOD_PROPERTY, .variant = FIELD_YEAR},
    {STR_INIT("month"), read_field, .flags = METHOD_PROPERTY, .variant = FIELD_MONTH},
    {STR_INIT("day"), read_field, .flags = METHOD_PROPERTY, .variant = FIELD_DAY},
    {STR_INIT("hour"), read_field, .flags = METHOD_PROPERTY, .variant = FIELD_HOUR},
    {STR_INIT("minute"), read_field, .flags = METHOD_PROPERTY, .variant = FIELD_MINUTE},
    {STR_INIT("second"), read_field, .flags = METHOD_PROPERTY, .variant = FIELD_SECOND},
    {STR_INIT("microsecond"), read_field, .flags = METHOD_PROPERTY, .variant = FIELD_MICROSECOND},
    {STR_INIT("strftime"), format_with_pattern, .flags = METHOD_BINDS},
    {STR_INIT("isoformat"), iso_format, .flags = METHOD_BINDS},
    {STR_INIT("weekday"), read_field, .variant = FIELD_WEEKDAY},
    {STR_INIT("isoweekday"), read_field, .variant = FIELD_ISO_WEEKDAY},
    {STR_INIT("toordinal"), read_field, .variant = FIELD_ORDINAL},
    {STR_INIT("timestamp"), timestamp},
    {STR_INIT("date"), without_time},
    {.run = NULL},
};

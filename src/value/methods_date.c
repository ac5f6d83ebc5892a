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

/* A week belongs to the year that its Thursday is in. */
static bool iso_calendar(Eval *eval, const MethodCall *call, Value *out) {
    const Date *date = call->self.date;
    int64_t weekday = date_weekday(date), seconds = date_to_unix(date) + (3 - weekday) * 86400;
    Date thursday = date_from_unix_at_offset(seconds, date->offset);
    int64_t week = (ordinal_of(&thursday) - ordinal_of(&(Date){thursday.year, 1, 1})) / 7 + 1;
    Value parts[] = {value_integer(thursday.year), value_integer(week), value_integer(weekday + 1)};
    *out = value_tuple(list_from(eval->arena, parts, COUNT_OF(parts)));
    return eval_charge(eval, 8);
}

static bool replace(Eval *eval, const MethodCall *call, Value *out) {
    static const char *const names[] = {"year",   "month",  "day",         "hour",
                                        "minute", "second", "microsecond", NULL};
    static const int most[] = {9999, 12, 31, 23, 59, 59, 999999};
    const Date *old = call->self.date;
    Value given[COUNT_OF(most)];
    int64_t n[COUNT_OF(most)];
    for (Field field = 0; field < COUNT_OF(most); field++)
        given[field] = value_integer(field_of(old, field));
    if (!arguments_bind(eval, call->arguments, call->name, names, 0, given))
        return false;
    for (Field field = 0; field < COUNT_OF(most); field++) {
        int least = field <= FIELD_DAY;
        if (!argument_integer(eval, given[field], "each part of a date", &n[field]))
            return false;
        if (n[field] < least || n[field] > most[field])
            return eval_fail(eval, "`%s` must be from %d to %d", names[field], least, most[field]);
    }
    Date date = {n[FIELD_YEAR],
                 n[FIELD_MONTH],
                 n[FIELD_DAY],
                 n[FIELD_HOUR],
                 n[FIELD_MINUTE],
                 n[FIELD_SECOND],
                 .microsecond = n[FIELD_MICROSECOND],
                 .offset = old->offset};
    date.has_time = old->has_time || date.hour || date.minute || date.second || date.microsecond;
    if (date_from_unix_at_offset(date_to_unix(&date), date.offset).day != date.day)
        return eval_fail(eval, "month %d of %d has no day %d", date.month, date.year, date.day);
    *out = value_date(arena_duplicate(eval->arena, &date, sizeof date));
    return eval_charge(eval, 8);
}

static bool c_time(Eval *eval, const MethodCall *call, Value *out) {
    size_t start = eval_text_start(eval);
    date_format(&eval->scratch, call->self.date, STR("%a %b %e %H:%M:%S %Y"), STR(""));
    return eval_charge(eval, STEPS_PER_PRINTF) && eval_text_take(eval, start, VALUE_STRING, out);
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
    {STR_INIT("isocalendar"), iso_calendar},
    {STR_INIT("replace"), replace, .flags = METHOD_BINDS},
    {STR_INIT("ctime"), c_time},
    {.run = NULL},
};

#include "base/time_zone_rule.h"

#include "base/calendar.h"
#include "base/date.h"

static bool take_number(Str *text, int least, int most, int *out) {
    size_t length = 0;
    for (*out = 0; length < text->length && length < 3 && ascii_is_digit(text->data[length]);)
        *out = *out * 10 + text->data[length++] - '0';
    *text = str_skip(*text, length);
    return length > 0 && *out >= least && *out <= most;
}

/* "CET" or "<+0530>". */
static bool take_name(Str *text) {
    if (str_take_prefix(text, STR("<")))
        return str_take_until(text, '>').length > 0;
    size_t length = 0;
    while (length < text->length && ascii_is_letter(text->data[length]))
        length++;
    *text = str_skip(*text, length);
    return length > 0;
}

/* [+-]hours[:minutes[:seconds]] */
static bool take_time(Str *text, int most_hours, int32_t *out) {
    bool negative = !str_take_prefix(text, STR("+")) && str_take_prefix(text, STR("-"));
    int hours, minutes = 0, seconds = 0;
    if (!take_number(text, 0, most_hours, &hours) ||
        (str_take_prefix(text, STR(":")) && !take_number(text, 0, 59, &minutes)) ||
        (str_take_prefix(text, STR(":")) && !take_number(text, 0, 59, &seconds)))
        return false;
    *out = (hours * SECONDS_PER_HOUR + minutes * 60 + seconds) * (negative ? -1 : 1);
    return true;
}

/* POSIX counts offsets westwards. */
static bool take_offset(Str *text, int32_t *out) {
    if (!take_time(text, 23, out))
        return false;
    *out = -*out;
    return true;
}

static bool take_day(Str *text, ClockChange *change) {
    if (str_take_prefix(text, STR("M"))) {
        change->form = CHANGE_ON_WEEKDAY;
        return take_number(text, 1, 12, &change->month) && str_take_prefix(text, STR(".")) &&
               take_number(text, 1, 5, &change->week) && str_take_prefix(text, STR(".")) &&
               take_number(text, 0, 6, &change->day);
    }
    change->form = str_take_prefix(text, STR("J")) ? CHANGE_ON_COMMON_DAY : CHANGE_ON_DAY;
    return take_number(text, 0, 365, &change->day);
}

static bool take_change(Str *text, ClockChange *change) {
    change->time = 2 * SECONDS_PER_HOUR;
    return str_take_prefix(text, STR(",")) && take_day(text, change) &&
           (!str_take_prefix(text, STR("/")) || take_time(text, 167, &change->time));
}

bool time_zone_rule_parse(Str text, TimeZoneRule *out) {
    *out = (TimeZoneRule){0};
    if (!take_name(&text) || !take_offset(&text, &out->standard))
        return false;
    out->summer = out->standard;
    if (text.length == 0)
        return true;
    out->summer += SECONDS_PER_HOUR;
    return take_name(&text) &&
           (str_starts_with(text, STR(",")) || take_offset(&text, &out->summer)) &&
           take_change(&text, &out->start) && take_change(&text, &out->end) && text.length == 0;
}

static int64_t day_of_change(const ClockChange *change, int year) {
    if (change->form == CHANGE_ON_DAY)
        return calendar_days(year, 1, 1) + change->day;
    if (change->form == CHANGE_ON_COMMON_DAY)
        return calendar_days(year, 1, change->day) + (change->day >= 60 && calendar_is_leap(year));
    int64_t first = calendar_days(year, change->month, 1);
    int day = (change->day + 13 - calendar_weekday(first)) % 7 + 7 * (change->week - 1);
    return first + (day < calendar_month_length(year, change->month) ? day : day - 7);
}

int32_t time_zone_rule_offset_at(const TimeZoneRule *rule, int64_t seconds) {
    if (rule->standard == rule->summer)
        return rule->standard;
    int year = date_from_unix_at_offset(seconds, rule->standard).year;
    int64_t start =
        day_of_change(&rule->start, year) * SECONDS_PER_DAY + rule->start.time - rule->standard;
    int64_t end = day_of_change(&rule->end, year) * SECONDS_PER_DAY + rule->end.time - rule->summer;
    /* South of the equator, summer spans the new year. */
    bool is_summer =
        start < end ? seconds >= start && seconds < end : seconds >= start || seconds < end;
    return is_summer ? rule->summer : rule->standard;
}

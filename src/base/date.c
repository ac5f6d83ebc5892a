#include "base/date.h"

#include "base/calendar.h"
#include "base/time_zone.h"

int64_t date_to_unix(const Date *date) {
    return calendar_days(date->year, date->month, date->day) * SECONDS_PER_DAY +
           date->hour * SECONDS_PER_HOUR + date->minute * 60 + date->second - date->offset;
}

Date date_from_unix_at_offset(int64_t seconds, int32_t offset) {
    const int64_t first_day = calendar_days(1, 1, 1);
    int64_t first = first_day * SECONDS_PER_DAY - offset;
    int64_t last = calendar_days(10000, 1, 1) * SECONDS_PER_DAY - offset - 1;
    int64_t elapsed = (seconds < first ? first : seconds > last ? last : seconds) - first;
    int64_t days = first_day + elapsed / SECONDS_PER_DAY, time = elapsed % SECONDS_PER_DAY;

    /* Both guesses are right or one too low. 400 years have 146,097 days. */
    int year = (int)((days - first_day) * 400 / 146097) + 1;
    year += days >= calendar_days(year + 1, 1, 1);
    int month = (int)(days - calendar_days(year, 1, 1)) / 31 + 1;
    month += month < 12 && days >= calendar_days(year, month + 1, 1);
    return (Date){
        .year = (int16_t)year,
        .month = (uint8_t)month,
        .day = (uint8_t)(days - calendar_days(year, month, 1) + 1),
        .hour = (uint8_t)(time / SECONDS_PER_HOUR),
        .minute = (uint8_t)(time / 60 % 60),
        .second = (uint8_t)(time % 60),
        .has_time = true,
        .offset = offset,
    };
}

Date date_from_unix(int64_t seconds, const TimeZone *zone) {
    return date_from_unix_at_offset(seconds, time_zone_offset_at(zone, seconds));
}

int date_compare(const Date *a, const Date *b) {
    int64_t first = date_to_unix(a), second = date_to_unix(b);
    if (first != second)
        return first < second ? -1 : 1;
    return (a->microsecond > b->microsecond) - (a->microsecond < b->microsecond);
}

int date_weekday(const Date *date) {
    return calendar_weekday(calendar_days(date->year, date->month, date->day));
}

/* The Gregorian calendar, extended backwards, for the files that implement base/date.h. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    SECONDS_PER_HOUR = 3600,
    SECONDS_PER_DAY = 86400,
};

static inline bool calendar_is_leap(int year) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static inline int calendar_month_length(int year, int month) {
    static const uint8_t lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return lengths[month - 1] + (month == 2 && calendar_is_leap(year));
}

/* Days since 1970, for a year from 1 on. Counting years from March puts the leap day last. */
static inline int64_t calendar_days(int year, int month, int day) {
    int64_t years = year - (month < 3), months = (month + 9) % 12;
    int64_t leap_days = years / 4 - years / 100 + years / 400;
    return years * 365 + leap_days + (153 * months + 2) / 5 + day - 1 - 719468;
}

/* 0 for Monday. */
static inline int calendar_weekday(int64_t days) {
    return (int)((days % 7 + 10) % 7);
}

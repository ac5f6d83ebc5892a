/* The yearly rule that ends a TZif file, in the POSIX form "CET-1CEST,M3.5.0,M10.5.0/3". It gives
 * the offsets after the last change that the file lists. */
#pragma once

#include "base/str.h"

typedef struct {
    enum {
        CHANGE_ON_WEEKDAY,    /* Mmonth.week.day, with 0 for Sunday and 5 for the last week */
        CHANGE_ON_DAY,        /* day, from 0 */
        CHANGE_ON_COMMON_DAY, /* Jday, from 1, never counting 29 February */
    } form;
    int month, week, day;
    int32_t time; /* by the clocks before the change; may be negative or exceed a day */
} ClockChange;

typedef struct {
    int32_t standard, summer; /* seconds east of UTC; equal where clocks do not change */
    ClockChange start, end;
} TimeZoneRule;

bool time_zone_rule_parse(Str text, TimeZoneRule *out);
int32_t time_zone_rule_offset_at(const TimeZoneRule *rule, int64_t seconds);

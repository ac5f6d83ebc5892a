/* Dates as people write them. A date keeps the day and time that were written, with the offset
 * from UTC that was written or that the site's time zone gives. The machine's zone and locale are
 * never consulted. Everything here may be used from several threads. */
#pragma once

#include "base/diagnostic.h"

typedef struct {
    int16_t year; /* 1 to 9999 */
    uint8_t month, day, hour, minute, second;
    bool has_time;
    uint32_t microsecond;
    int32_t offset; /* seconds east of UTC */
} Date;

/* A zone of the system's time zone database. Wherever one is taken, NULL means UTC. */
typedef struct TimeZone TimeZone;

/* Takes "UTC", "Europe/Paris" or "+05:30". */
bool time_zone_load(Arena *arena, Str name, const TimeZone **out, Diagnostic *error);

/* Reads any usual spelling; `zone` is for one that names none. Refuses what is ambiguous, such as
 * 03/05/2024, or impossible. The caller adds the place to the error. */
bool date_parse(Str text, const TimeZone *zone, Date *out, Diagnostic *error);

/* Reads only YAML's spellings: 2024-03-05, with an optional time and offset. */
bool date_parse_iso(Str text, const TimeZone *zone, Date *out);

/* Seconds since 1970 in UTC, and back: as the clocks of a zone, or of a fixed offset, showed it. */
int64_t date_to_unix(const Date *date);
Date date_from_unix(int64_t seconds, const TimeZone *zone);
Date date_from_unix_at_offset(int64_t seconds, int32_t offset);

/* Orders by instant. */
int date_compare(const Date *a, const Date *b);

/* 0 for Monday. */
int date_weekday(const Date *date);

/* Appends as strftime would, with glibc's flags such as `%-d` and with `%:z`. Names of months and
 * days are in `language` ("fr", "pt-BR"), or in English if that is empty or unknown. */
void date_format(Buffer *out, const Date *date, Str format, Str language);

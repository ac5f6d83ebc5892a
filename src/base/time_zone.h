/* Offsets from UTC, for the files that implement base/date.h. All are in seconds east of UTC. */
#pragma once

#include "base/date.h"

/* The offset in force at an instant. */
int32_t time_zone_offset_at(const TimeZone *zone, int64_t seconds);

/* The offset when the zone's clocks showed `local`, in seconds since they showed 1970. A time that
 * they skipped or showed twice gets the offset from before the change. */
int32_t time_zone_offset_of_local(const TimeZone *zone, int64_t local);

/* Removes "+05:30", "-0800" or "+1" from the start of `text`, if it is there. */
bool time_zone_take_offset(Str *text, int32_t *out);

/* Reads the TZif files of RFC 8536. The C library can only do so through the process's one TZ. */
#include "base/time_zone.h"

#include "base/calendar.h"
#include "base/file.h"
#include "base/path.h"
#include "base/suggest.h"
#include "base/time_zone_rule.h"

enum {
    LARGEST_FILE = 1 << 20,
    HEADER_SIZE = 44,
    TYPE_SIZE = 6,
};

typedef struct {
    int64_t at;
    int32_t offset;
} Transition;

struct TimeZone {
    int32_t first_offset; /* before any transition */
    Transition *transitions;
    size_t count;
    TimeZoneRule rule; /* from the last transition on */
};

int32_t time_zone_offset_at(const TimeZone *zone, int64_t seconds) {
    if (!zone)
        return 0;
    size_t passed = 0;
    for (size_t end = zone->count; passed < end;) {
        size_t middle = passed + (end - passed) / 2;
        if (zone->transitions[middle].at <= seconds)
            passed = middle + 1;
        else
            end = middle;
    }
    if (passed == zone->count)
        return time_zone_rule_offset_at(&zone->rule, seconds);
    return passed ? zone->transitions[passed - 1].offset : zone->first_offset;
}

int32_t time_zone_offset_of_local(const TimeZone *zone, int64_t local) {
    int32_t before = time_zone_offset_at(zone, local - SECONDS_PER_DAY);
    int32_t after = time_zone_offset_at(zone, local - before);
    return after != before && time_zone_offset_at(zone, local - after) == after ? after : before;
}

bool time_zone_take_offset(Str *text, int32_t *out) {
    Str rest = *text;
    bool west = str_take_prefix(&rest, STR("-")) || str_take_prefix(&rest, STR("\u2212"));
    if (!west && !str_take_prefix(&rest, STR("+")))
        return false;
    int number = 0;
    size_t length = 0;
    while (length < rest.length && length < 5 && ascii_is_digit(rest.data[length]))
        number = number * 10 + rest.data[length++] - '0';
    rest = str_skip(rest, length);
    int hours = length > 2 ? number / 100 : number, minutes = length > 2 ? number % 100 : 0;
    if (length <= 2 && rest.length >= 3 && rest.data[0] == ':' && ascii_is_digit(rest.data[1]) &&
        ascii_is_digit(rest.data[2])) {
        minutes = (rest.data[1] - '0') * 10 + rest.data[2] - '0';
        rest = str_skip(rest, 3);
    }
    if (length == 0 || length > 4 || hours > 18 || minutes > 59)
        return false;
    *out = (hours * SECONDS_PER_HOUR + minutes * 60) * (west ? -1 : 1);
    *text = rest;
    return true;
}

static uint64_t big_endian(const char *bytes, size_t size) {
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << 8 | (unsigned char)bytes[i];
    return number;
}

typedef struct {
    size_t transition_count, type_count, leap_count;
    const char *times, *type_indexes, *types;
} Block;

/* A file has a block with times of 4 bytes, then one with times of 8, then the rule. */
static bool take_block(Str *file, size_t time_size, Block *block) {
    if (file->length < HEADER_SIZE || !str_starts_with(*file, STR("TZif")))
        return false;
    const char *counts = file->data + 20;
    uint64_t flags = big_endian(counts, 4) + big_endian(counts + 4, 4);
    uint64_t leaps = big_endian(counts + 8, 4), transitions = big_endian(counts + 12, 4);
    uint64_t types = big_endian(counts + 16, 4), letters = big_endian(counts + 20, 4);
    uint64_t size = HEADER_SIZE + transitions * (time_size + 1) + types * TYPE_SIZE + letters +
                    leaps * (time_size + 4) + flags;
    if (size > file->length || types == 0)
        return false;
    *block = (Block){transitions, types, leaps, .times = file->data + HEADER_SIZE};
    block->type_indexes = block->times + transitions * time_size;
    block->types = block->type_indexes + transitions;
    *file = str_skip(*file, size);
    return true;
}

static bool read_offset(const Block *block, size_t type, int32_t *out) {
    if (type >= block->type_count)
        return false;
    *out = (int32_t)big_endian(block->types + type * TYPE_SIZE, 4);
    return *out > -SECONDS_PER_DAY && *out < SECONDS_PER_DAY;
}

static bool read_zone(Arena *arena, Str file, TimeZone *zone) {
    Block block;
    /* Zones that count leap seconds do not count in Unix time. */
    if (!take_block(&file, 4, &block) || !take_block(&file, 8, &block) || block.leap_count ||
        !read_offset(&block, 0, &zone->first_offset))
        return false;
    zone->count = block.transition_count;
    zone->transitions = ARENA_ARRAY(arena, Transition, zone->count);
    int32_t offset = zone->first_offset;
    for (size_t i = 0; i < zone->count; i++) {
        if (!read_offset(&block, (unsigned char)block.type_indexes[i], &offset))
            return false;
        zone->transitions[i] = (Transition){(int64_t)big_endian(block.times + 8 * i, 8), offset};
    }
    zone->rule.standard = zone->rule.summer = offset;
    Str rule = str_trim(file);
    return rule.length == 0 || time_zone_rule_parse(rule, &zone->rule);
}

static bool read_database_file(Arena *arena, Str name, Str *out) {
    Str folder = str_from(getenv("TZDIR"));
    Str path = path_join(arena, folder.length ? folder : STR("/usr/share/zoneinfo"), name);
    return file_read(arena, AT_FDCWD, path.data, LARGEST_FILE, out, NULL);
}

/* Names start with a capital, which rules out `localtime`, the machine's own zone. */
static bool is_zone_name(Str name) {
    for (size_t i = 0; i < name.length; i++)
        if (!ascii_is_alphanumeric(name.data[i]) && !ascii_is_one_of(name.data[i], "/_+-"))
            return false;
    return name.length && name.data[0] >= 'A' && name.data[0] <= 'Z' &&
           !str_equal_ignoring_case(name, STR("localtime"));
}

/* The database's source has a line "Z NAME ..." for each zone and "L ZONE NAME" for each alias. */
static Str nearest_zone(Str source, Str name) {
    Suggestion suggestion = {.word = name};
    while (source.length) {
        Str line = str_take_until(&source, '\n');
        if (str_take_prefix(&line, STR("L ")))
            str_take_until(&line, ' ');
        else if (!str_take_prefix(&line, STR("Z ")))
            continue;
        Str zone = str_take_until(&line, ' ');
        if (str_equal_ignoring_case(zone, name) || str_equal_ignoring_case(path_name(zone), name))
            return zone;
        suggestion_offer(&suggestion, zone);
    }
    return suggestion.best;
}

static bool fail_unknown(Arena *arena, Str name, Diagnostic *error) {
    diagnostic_set(error, "there is no time zone `%.*s`", STR_ARG(name));
    diagnostic_hint(error, "write a name such as `Europe/Paris`, or an offset such as `+05:30`");
    Str file;
    if (read_database_file(arena, STR("tzdata.zi"), &file))
        diagnostic_suggest(error, nearest_zone(file, name));
    else if (!read_database_file(arena, STR("UTC"), &file))
        diagnostic_hint(error, "this system has no time zone database: install `tzdata`");
    return false;
}

bool time_zone_load(Arena *arena, Str name, const TimeZone **out, Diagnostic *error) {
    Str rest = name, file;
    if (name.length >= 3 && (str_equal_ignoring_case(str_slice(name, 0, 3), STR("UTC")) ||
                             str_equal_ignoring_case(str_slice(name, 0, 3), STR("GMT"))))
        rest = str_skip(name, 3);
    *out = NULL;
    if (rest.length == 0 || str_is(name, "Z"))
        return true;
    TimeZone *zone = ARENA_NEW(arena, TimeZone);
    if (time_zone_take_offset(&rest, &zone->rule.standard) && rest.length == 0)
        zone->rule.summer = zone->rule.standard;
    else if (!is_zone_name(name) || !read_database_file(arena, name, &file))
        return fail_unknown(arena, name, error);
    else if (!read_zone(arena, file, zone))
        return diagnostic_fail(error, "the system's file for the time zone `%.*s` is damaged",
                               STR_ARG(name));
    *out = zone;
    return true;
}

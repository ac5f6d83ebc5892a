#include <time.h>

#include "base/time_zone_rule.h"
#include "show.h"

/* The input is "ZONE DATE". */
static void parse_in_zone(Arena *arena, Str input, Buffer *out) {
    const TimeZone *zone;
    Date date;
    Diagnostic error = {0};
    Str name = str_take_until(&input, ' ');
    if (time_zone_load(arena, name, &zone, &error) && date_parse(input, zone, &date, &error))
        date_format(out, &date, STR("%F %R%z"), STR(""));
    else
        show_diagnostic(out, &error);
}

TEST(a_date_without_an_offset_takes_the_zones) {
    CHECK_CASES(parse_in_zone, {"Europe/Paris 2024-01-05", "2024-01-05 00:00+0100"},
                {"Europe/Paris 2090-07-05 10:00", "2090-07-05 10:00+0200"},
                {"Europe/Paris 2024-07-05 10:00Z", "2024-07-05 10:00+0000"},
                {"+05:30 2024-07-05", "2024-07-05 00:00+0530"}, {"UTC-3 2024-07-05", "*-0300"},
                {"utc 2024-07-05", "*+0000"});
}

TEST(a_skipped_or_repeated_time_takes_the_offset_from_before) {
    CHECK_CASES(parse_in_zone, {"America/New_York 2024-03-10 02:30", "2024-03-10 02:30-0500"},
                {"America/New_York 2024-03-10 03:00", "*-0400"},
                {"America/New_York 2024-11-03 01:30", "*-0400"},
                {"America/New_York 2024-11-03 02:00", "*-0500"},
                {"America/Sao_Paulo 2018-11-04", "2018-11-04 00:00-0300"});
}

TEST(an_unknown_zone_is_refused_and_so_is_the_machines) {
    CHECK_CASES(parse_in_zone, {"Europe/Pariss", "*no time zone*did you mean `Europe/Paris`?"},
                {"tokyo", "*did you mean `Asia/Tokyo`?"}, {"Europe", "*no time zone*"},
                {"localtime", "*no time zone*"}, {"Europe/../UTC", "*no time zone*"},
                {"+25:00", "*no time zone*"});
}

static long offset_by_the_c_library(time_t at) {
    struct tm fields;
    return localtime_r(&at, &fields)->tm_gmtoff;
}

TEST(zones_agree_with_the_c_library) {
    static const char *const names[] = {
        "Europe/Dublin",     "America/Nuuk",   "Australia/Lord_Howe",
        "Africa/Casablanca", "Asia/Kathmandu", "Pacific/Apia",
        "America/Santiago",  "Asia/Jerusalem", "Etc/GMT+5"};
    Arena arena = {0};
    Diagnostic error = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const TimeZone *zone;
        assert_true(time_zone_load(&arena, str_from(names[i]), &zone, &error));
        setenv("TZ", names[i], 1);
        tzset();
        for (time_t at = -3000000000; at < 4500000000; at += 100003)
            assert_int_equal(date_from_unix(at, zone).offset, offset_by_the_c_library(at));
    }
    arena_finish(&arena);
}

TEST(yearly_rules_agree_with_the_c_library) {
    static const char *const rules[] = {
        "CET-1CEST,M3.5.0,M10.5.0/3", "<-02>2<-01>,M3.5.0/-1,M10.5.0/0",
        "AAA-10:30BBB-11,M10.1.0,M4.1.0", "AAA3BBB,J60/26,300/1:30:15"};
    TimeZoneRule rule;
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        assert_true(time_zone_rule_parse(str_from(rules[i]), &rule));
        setenv("TZ", rules[i], 1);
        tzset();
        for (time_t at = 1700000000; at < 1800000000; at += 1800)
            assert_int_equal(time_zone_rule_offset_at(&rule, at), offset_by_the_c_library(at));
    }
    assert_false(time_zone_rule_parse(STR("CET-1CEST,M13.5.0,M10.5.0"), &rule));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_date_without_an_offset_takes_the_zones),
        cmocka_unit_test(a_skipped_or_repeated_time_takes_the_offset_from_before),
        cmocka_unit_test(an_unknown_zone_is_refused_and_so_is_the_machines),
        cmocka_unit_test(zones_agree_with_the_c_library),
        cmocka_unit_test(yearly_rules_agree_with_the_c_library),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

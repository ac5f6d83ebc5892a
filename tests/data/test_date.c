#include <time.h>

#include "show.h"

static void parse(Arena *arena, Str input, Buffer *out) {
    (void)arena;
    Date date;
    Diagnostic error = {0};
    if (!date_parse(input, NULL, &date, &error)) {
        show_diagnostic(out, &error);
        return;
    }
    date_format(out, &date, date.has_time ? STR("%F %T") : STR("%F"), STR(""));
    date_format(out, &date, date.microsecond ? STR(".%f") : STR(""), STR(""));
    date_format(out, &date, date.offset ? STR("%z") : STR(""), STR(""));
}

TEST(a_day_is_read_in_any_usual_spelling) {
    static const char *const spellings[] = {
        "2024-03-25",
        " 2024-3-25 ",
        "2024/03/25",
        "2024.03.25",
        "20240325",
        "25.03.2024",
        "25. 3. 2024",
        "25/03/2024",
        "03/25/2024",
        "3-25-2024",
        "March 25, 2024",
        "march 25th 2024",
        "Mar. 25, 2024",
        "25 Mar 2024",
        "25-MAR-2024",
        "25MAR2024",
        "2024 Mar 25",
        "Monday, the 25th of March, 2024",
        "25\u00A0March\u00A02024",
        "2024\u201303\u201325",
        "lundi 25 mars 2024",
        "25. März 2024",
        "25 de marzo de 2024",
        "25 МАРТА 2024 г.",
        "2024年3月25日",
        "2024년 3월 25일",
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        CHECK_CASES(parse, {spellings[i], "2024-03-25"});
    CHECK_CASES(parse, {"05.03.2024", "2024-03-05"}, {"03/03/2024", "2024-03-03"},
                {"Sept 1 2024", "2024-09-01"}, {"2024-02-29", "2024-02-29"});
}

TEST(times_and_zones_are_kept_as_written) {
    CHECK_CASES(
        parse, {"2024-03-25 14:30", "2024-03-25 14:30:00"},
        {"2024-03-25t4:30:05z", "2024-03-25 04:30:05"},
        {"2024-03-25T00:30:00.5+09:00", "2024-03-25 00:30:00.500000+0900"},
        {"2024-03-25T00:30:00.123456789-03", "2024-03-25 00:30:00.123456-0300"},
        {"2024-03-25 23:30:00 -0800", "2024-03-25 23:30:00-0800"},
        {"2024-03-25 -0800", "2024-03-25-0800"},
        {"2024/03/25 23:30-08:00", "2024-03-25 23:30:00-0800"},
        {"20240325T143000Z", "2024-03-25 14:30:00"},
        {"Mon, 25 Mar 2024 10:00:00 GMT", "2024-03-25 10:00:00"},
        {"Mon, 25 Mar 2024 10:00:00 EST", "2024-03-25 10:00:00-0500"},
        {"Mon Mar 25 10:00:00 2024 -0100", "2024-03-25 10:00:00-0100"},
        {"Mon Mar 25 10:00:00 -0100 2024", "2024-03-25 10:00:00-0100"},
        {"Mon Mar 25 2024 10:00:00 GMT+0100 (Central European Time)", "2024-03-25 10:00:00+0100"},
        {"2024-03-25 10:00:00 +0530 IST", "2024-03-25 10:00:00+0530"},
        {"March 25, 2024 at 3:05 PM", "2024-03-25 15:05:00"},
        {"March 25, 2024 12:05\u202Fa.m.", "2024-03-25 00:05:00"},
        {"March 25, 2024 12pm", "2024-03-25 12:00:00"}, {"2024-03-25 3 pm", "2024-03-25 15:00:00"},
        {"14:30 25-3-2024", "2024-03-25 14:30:00"},
        {"2016-12-31T23:59:60Z", "2016-12-31 23:59:59"});
}

TEST(an_ambiguous_date_is_refused_with_its_readings) {
    CHECK_CASES(
        parse,
        {"03/05/2024", "*ambiguous | write `2024-05-03` for 3 May, or `2024-03-05` for 5 March"},
        {"3-5-2024 10:00", "*ambiguous*"}, {"25/03/24", "*ambiguous | write the year in full*"},
        {"5 Mar 24", "*ambiguous*"}, {"5 listopad 2024", "the month `listopad` is ambiguous*"},
        {"2024-03-25 10:00 IST", "the time zone `IST` is unknown or ambiguous*"});
}

TEST(an_impossible_date_is_refused_with_the_reason) {
    CHECK_CASES(
        parse, {"2023-02-30", "*impossible | February 2023 has 28 days"},
        {"1900-02-29", "*impossible*"}, {"April 31, 2024", "*impossible | April 2024 has 30 days"},
        {"2024-25-03", "*impossible | there is no month 25*"}, {"2024-03-00", "*impossible*"},
        {"0000-01-01", "*impossible | there is no year 0*"},
        {"2024-03-25 24:10", "*impossible | times run*"}, {"2024-03-25 10:60", "*impossible*"});
}

TEST(other_text_is_not_a_date) {
    static const char *const texts[] = {
        "",
        "soon",
        "2024",
        "2024-03",
        "March 2024",
        "14:30",
        "1711360800",
        "2024-03-25 x",
        "2024-03-25-1",
        "March April 5 2024",
        "12024-03-25",
        "2024-03-25 13:00 am",
        "2024-03-25 10:00 +25:00",
        "2024-03-25 10:00 11:00",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        CHECK_CASES(parse, {texts[i], "`*` is not a date | write it like*"});
}

TEST(dates_are_ordered_by_instant) {
    Date east, west, later;
    assert_true(date_parse_iso(STR("2024-03-26T01:00:00+09:00"), NULL, &east));
    assert_true(date_parse_iso(STR("2024-03-25T08:00:00-08:00"), NULL, &west));
    assert_true(date_parse_iso(STR("2024-03-25T16:00:00.000001Z"), NULL, &later));
    assert_int_equal(date_compare(&east, &west), 0);
    assert_true(date_compare(&east, &later) < 0 && date_compare(&later, &west) > 0);
}

TEST(instants_outside_the_calendar_stop_at_its_ends) {
    assert_int_equal(date_from_unix(INT64_MIN, NULL).year, 1);
    assert_int_equal(date_from_unix_at_offset(INT64_MAX, 3600).year, 9999);
}

TEST(the_calendar_and_every_directive_agree_with_the_c_library) {
    const char *format =
        "%a %A %b %B %c %C %d %D %e %F %g %G %h %H %I %j %k %l %m %M %n %p %P %r %R %S "
        "%t %T %u %U %V %w %W %x %X %y %Y %z %% %-d %_m %0e %-I %^a %#b %#p %10B %4d %Ey %Od";
    Buffer ours = {0};
    for (time_t at = -30000000000; at < 253000000000; at += at < 0 || at > 2e9 ? 99999989 : 86311) {
        struct tm fields;
        char theirs[400];
        assert_true(strftime(theirs, sizeof theirs, format, gmtime_r(&at, &fields)));
        Date date = date_from_unix(at, NULL);
        ours.length = 0;
        date_format(&ours, &date, str_from(format), STR("en"));
        assert_str(buffer_str(&ours), theirs);
        assert_int_equal(date_to_unix(&date), at);
    }
    buffer_finish(&ours);
}

/* The input is "LANGUAGE FORMAT". */
static void format(Arena *arena, Str input, Buffer *out) {
    (void)arena;
    Date date = {2024, 3, 5, 14, 30, 0, true, 250, 19800};
    Str language = str_take_until(&input, ' ');
    date_format(out, &date, input, language);
}

TEST(names_are_in_the_language_and_bend_beside_a_day) {
    CHECK_CASES(format, {"fr %A %-d %B %Y", "mardi 5 mars 2024"}, {"pt-BR %B", "março"},
                {"DE_ch %^B", "MÄRZ"}, {"ru %-d %B", "5 марта"}, {"ru %B %Y", "март 2024"},
                {"ru %e %OB", " 5 март"}, {"ru %%d %B", "%d март"}, {"pl %d %B", "05 marca"},
                {"lt %Y m. %B %-d d.", "2024 m. kovo 5 d."}, {"ja %B %A", "3月 火曜日"},
                {"sr %B", "март"}, {"sr-Latn-RS %B", "mart"}, {"tlh %B", "March"}, {" %b", "Mar"});
}

TEST(pythons_directives_work_and_unknown_ones_stay) {
    CHECK_CASES(format, {"en %f %:z %Z %s", "000250 +05:30 UTC+05:30 1709629200"},
                {"en %q %é %:d %999d 100%", "%q %é %:d %999d 100%"});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_day_is_read_in_any_usual_spelling),
        cmocka_unit_test(times_and_zones_are_kept_as_written),
        cmocka_unit_test(an_ambiguous_date_is_refused_with_its_readings),
        cmocka_unit_test(an_impossible_date_is_refused_with_the_reason),
        cmocka_unit_test(other_text_is_not_a_date),
        cmocka_unit_test(dates_are_ordered_by_instant),
        cmocka_unit_test(instants_outside_the_calendar_stop_at_its_ends),
        cmocka_unit_test(the_calendar_and_every_directive_agree_with_the_c_library),
        cmocka_unit_test(names_are_in_the_language_and_bend_beside_a_day),
        cmocka_unit_test(pythons_directives_work_and_unknown_ones_stay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

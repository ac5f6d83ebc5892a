#include "base/diagnostic.h"
#include "check.h"

static void assert_shows(Diagnostic *diagnostic, bool colour, const char *expected) {
    Buffer out = {0};
    diagnostic_format(&out, diagnostic, colour);
    assert_str(buffer_str(&out), expected);
    buffer_finish(&out);
    diagnostic_finish(diagnostic);
}

TEST(a_message_has_a_place_a_caret_a_trail_and_a_hint) {
    Diagnostic error = {0};
    diagnostic_set(&error, "there is no filter `%s`", "uper");
    diagnostic_locate(&error, STR("page.html"), STR("one\n{{ x|uper }}\nthree"), 9);
    diagnostic_trail(&error, "included from %s", "base.html:3");
    diagnostic_trail(&error, "while rendering a.md");
    diagnostic_suggest(&error, STR("upper"));
    Diagnostic copy = diagnostic_copy(&error);
    diagnostic_finish(&error);
    assert_shows(&copy, false,
                 "page.html:2:6: error: there is no filter `uper`\n"
                 "    2 | {{ x|uper }}\n"
                 "      |      ^\n"
                 "  included from base.html:3\n"
                 "  while rendering a.md\n"
                 "  hint: did you mean `upper`?\n");
}

TEST(columns_count_code_points_and_the_caret_counts_cells) {
    Diagnostic error = {0};
    diagnostic_set(&error, "bad");
    diagnostic_place(&error, STR("a.md"), 2, 4);
    diagnostic_quote(&error, STR("\n日本\tx\n"));
    assert_shows(&error, false, "a.md:2:4: error: bad\n    2 | 日本 x\n      |      ^\n");
}

TEST(an_offset_past_the_end_points_at_the_end) {
    Diagnostic error = {0};
    diagnostic_set(&error, "bad");
    diagnostic_locate(&error, STR("a.md"), STR("ab"), 99);
    assert_shows(&error, false, "a.md:1:3: error: bad\n    1 | ab\n      |   ^\n");
}

TEST(a_long_line_is_cut_around_the_caret) {
    Buffer line = {0};
    buffer_append_repeated(&line, 'a', 10000);
    line.data[5000] = '!';
    Diagnostic error = {0};
    diagnostic_locate(&error, STR("a.md"), buffer_str(&line), 5000);
    assert_int_equal(error.column, 5001);
    assert_in_range(strlen(error.excerpt), 100, 300);
    assert_int_equal(error.excerpt[error.caret], '!');
    diagnostic_finish(&error);
    buffer_finish(&line);
}

TEST(control_characters_do_not_reach_the_terminal) {
    Diagnostic error = {0};
    diagnostic_set(&error, "no `%s`", "\033[2J\n\xC2\x9B");
    assert_shows(&error, false, "quoin: error: no `\uFFFD[2J \uFFFD`\n");
}

TEST(colour_marks_the_severity) {
    Diagnostic error = {0};
    diagnostic_set(&error, "bad");
    assert_shows(&error, true, "\033[1mquoin: \033[1;31merror:\033[0m bad\n");
}

TEST(a_new_message_may_quote_the_old_one) {
    Diagnostic error = {0};
    diagnostic_set(&error, "inner");
    diagnostic_hint(&error, "dropped");
    diagnostic_set(&error, "outer: %s", error.message);
    assert_shows(&error, false, "quoin: error: outer: inner\n");
}

TEST(messages_of_one_format_are_of_one_kind) {
    Diagnostics list = {0}, other = {0};
    diagnostics_add(&list, SEVERITY_WARNING, "no `%s`", "a");
    diagnostics_add(&other, SEVERITY_WARNING, "no `%s`", "b");
    diagnostics_add(&other, SEVERITY_ERROR, "no `a`");
    diagnostics_take_all(&list, &other);
    assert_int_equal(other.count, 0);
    assert_int_equal(diagnostics_count(&list, SEVERITY_WARNING), 2);
    assert_int_equal(list.items[0].kind, list.items[1].kind);
    assert_int_not_equal(list.items[0].kind, list.items[2].kind);
    diagnostics_finish(&list);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_message_has_a_place_a_caret_a_trail_and_a_hint),
        cmocka_unit_test(columns_count_code_points_and_the_caret_counts_cells),
        cmocka_unit_test(an_offset_past_the_end_points_at_the_end),
        cmocka_unit_test(a_long_line_is_cut_around_the_caret),
        cmocka_unit_test(control_characters_do_not_reach_the_terminal),
        cmocka_unit_test(colour_marks_the_severity),
        cmocka_unit_test(a_new_message_may_quote_the_old_one),
        cmocka_unit_test(messages_of_one_format_are_of_one_kind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

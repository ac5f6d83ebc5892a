/* Slices of text, and suggestions among them. */
#include "base/suggest.h"
#include "check.h"

TEST(the_zero_value_is_the_empty_string) {
    Str none = {0};
    assert_true(str_equal(none, STR("")));
    assert_int_equal(str_compare(none, none), 0);
    assert_int_equal(str_find(none, STR("")), 0);
    assert_int_equal(str_find_byte(none, 'a'), STR_NOT_FOUND);
    assert_int_equal(str_find_last_byte(none, 'a'), STR_NOT_FOUND);
    assert_str(str_trim(none), "");
    assert_str(str_take_until(&none, ','), "");
}

TEST(order_is_by_unsigned_bytes_with_prefixes_first) {
    assert_true(str_compare(STR("a"), STR("ab")) < 0);
    assert_true(str_compare(STR("b"), STR("ab")) > 0);
    assert_true(str_compare(STR("z"), STR("é")) < 0);
    assert_true(str_compare(STR("a\0b"), STR("a\0c")) < 0);
}

TEST(only_ascii_letters_have_a_case) {
    assert_true(str_equal_ignoring_case(STR("Title"), STR("tITLE")));
    assert_false(str_equal_ignoring_case(STR("["), STR("{")));
    assert_false(str_equal_ignoring_case(STR("É"), STR("é")));
    int letters = 0, hex_digits = 0;
    for (int c = -128; c < 128; c++) {
        letters += ascii_is_letter((char)c);
        hex_digits += ascii_hex_value((char)c) >= 0;
    }
    assert_int_equal(letters, 52);
    assert_int_equal(hex_digits, 22);
}

TEST(a_search_stays_inside_the_slice) {
    Str text = {"abcabc", 5};
    assert_int_equal(str_find(text, STR("ca")), 2);
    assert_int_equal(str_find(text, STR("cabc")), STR_NOT_FOUND);
    assert_int_equal(str_find_last_byte(text, 'c'), 2);
    assert_false(str_ends_with(text, STR("bc")));
}

TEST(taking_removes_only_what_is_there) {
    Str text = STR("<a,,b>");
    assert_false(str_take_prefix(&text, STR("a")));
    assert_true(str_take_prefix(&text, STR("<")));
    assert_true(str_take_suffix(&text, STR(">")));
    assert_str(str_take_until(&text, ','), "a");
    assert_str(str_take_until(&text, ','), "");
    assert_str(str_take_until(&text, ','), "b");
    assert_str(text, "");
    assert_str(str_trim(STR(" \t\r\na b\n")), "a b");
}

TEST(integers_are_read_to_the_edge_of_64_bits) {
    int64_t number = 0;
    assert_true(str_to_integer(STR("-9223372036854775808"), &number) && number == INT64_MIN);
    assert_true(str_to_integer(STR("+9223372036854775807"), &number) && number == INT64_MAX);
    const char *bad[] = {"",    "-",  "9223372036854775808", "-9223372036854775809", "1 ",
                         "-+1", "1.0"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(str_to_integer(str_from(bad[i]), &number));
}

static Str nearest(const char *word, const char *candidates) {
    Suggestion suggestion = {.word = str_from(word)};
    for (Str rest = str_from(candidates); rest.length;)
        suggestion_offer(&suggestion, str_take_until(&rest, ' '));
    return suggestion.best;
}

TEST(slips_of_the_hand_get_a_suggestion) {
    const char *slips[] = {"titel", "tile", "tittle", "tutle", "TITLE"};
    for (size_t i = 0; i < COUNT_OF(slips); i++)
        assert_str(nearest(slips[i], "date title tags"), "title");
}

TEST(a_distant_or_equal_word_is_not_suggested) {
    assert_str(nearest("author", "date title tags"), "");
    assert_str(nearest("x", "y"), "");
    assert_str(nearest("title", "title"), "");
}

TEST(a_suggestion_does_not_depend_on_the_order_of_offers) {
    assert_str(nearest("cart", "card care"), "card");
    assert_str(nearest("cart", "care card"), "card");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_zero_value_is_the_empty_string),
        cmocka_unit_test(order_is_by_unsigned_bytes_with_prefixes_first),
        cmocka_unit_test(only_ascii_letters_have_a_case),
        cmocka_unit_test(a_search_stays_inside_the_slice),
        cmocka_unit_test(taking_removes_only_what_is_there),
        cmocka_unit_test(integers_are_read_to_the_edge_of_64_bits),
        cmocka_unit_test(slips_of_the_hand_get_a_suggestion),
        cmocka_unit_test(a_distant_or_equal_word_is_not_suggested),
        cmocka_unit_test(a_suggestion_does_not_depend_on_the_order_of_offers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

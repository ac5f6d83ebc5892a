#include "base/unicode.h"
#include "check.h"

TEST(the_ascii_prefix_ends_at_the_first_high_byte) {
    char text[200];
    for (size_t at = 0; at < sizeof text; at++) {
        memset(text, 'a', sizeof text);
        text[at] = (char)0x80;
        assert_int_equal(utf8_ascii_prefix((Str){text, sizeof text}), at);
        assert_int_equal(utf8_ascii_prefix((Str){text, at}), at);
    }
}

TEST(overlong_surrogate_and_cut_sequences_are_invalid) {
    const char *cases[] = {"é \xC0\x80", "é \xED\xA0\x80", "é \xF4\x90\x80\x80",
                           "é \xE2\x82", "é \xE2\x82 ",    "é \x80"};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(utf8_valid_prefix(str_from(cases[i])), 3);
    assert_int_equal(utf8_valid_prefix(STR("aé€😀\0z")), 12);
}

TEST(every_code_point_is_read_as_it_was_written) {
    Buffer text = {0};
    for (uint32_t c = 0; c <= 0x110000; c++) {
        bool exists = c < 0xD800 || (c > 0xDFFF && c < 0x110000);
        size_t at = text.length = 0;
        utf8_append(&text, c);
        assert_int_equal(utf8_next(buffer_str(&text), &at), exists ? c : UNICODE_REPLACEMENT);
        assert_int_equal(at, text.length);
    }
    buffer_finish(&text);
}

TEST(an_invalid_byte_reads_as_the_replacement_character) {
    size_t at = 0;
    assert_int_equal(utf8_next(STR("\xFFz"), &at), UNICODE_REPLACEMENT);
    assert_int_equal(at, 1);
}

TEST(counts_and_offsets_are_in_code_points) {
    Str text = STR("aé€😀z");
    const size_t offsets[] = {0, 1, 3, 6, 10, 11, 11};
    assert_int_equal(utf8_count(text), 5);
    for (size_t i = 0; i < COUNT_OF(offsets); i++)
        assert_int_equal(utf8_offset(text, i), offsets[i]);
}

TEST(names_are_composed_and_folded) {
    Arena arena = {0};
    assert_str(unicode_nfc(&arena, STR("Cafe\xCC\x81")), "Café");
    assert_str(unicode_fold_case(&arena, STR("STRAßE E\xCC\x81")), "strasse é");
    assert_str(unicode_fold_case(&arena, STR("read ME")), "read me");
    Str plain = STR("plain");
    assert_ptr_equal(unicode_fold_case(&arena, plain).data, plain.data);
    arena_finish(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ascii_prefix_ends_at_the_first_high_byte),
        cmocka_unit_test(overlong_surrogate_and_cut_sequences_are_invalid),
        cmocka_unit_test(every_code_point_is_read_as_it_was_written),
        cmocka_unit_test(an_invalid_byte_reads_as_the_replacement_character),
        cmocka_unit_test(counts_and_offsets_are_in_code_points),
        cmocka_unit_test(names_are_composed_and_folded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

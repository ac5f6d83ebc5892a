#include <unistr.h>

#include "data/decode.h"
#include "show.h"

/* The input is "ENCODING|BYTES", with `@` for each zero byte. */
static void decode(Arena *arena, Str input, Buffer *out) {
    Str encoding = str_take_until(&input, '|'), text;
    char *bytes = arena_duplicate(arena, input.data, input.length);
    for (size_t i = 0; i < input.length; i++)
        bytes[i] = bytes[i] == '@' ? '\0' : bytes[i];
    Diagnostic error = {0};
    if (!decode_text(arena, STR("a"), (Str){bytes, input.length}, encoding, &text, &error))
        show_diagnostic(out, &error);
    else
        for (size_t i = 0; i < text.length; i++)
            buffer_append_byte(out, text.data[i] ? text.data[i] : '@');
}

TEST(clean_text_is_not_copied) {
    Arena arena = {0};
    Diagnostic error = {0};
    Str bytes = STR("\uFEFFCafé 日本 🙂\n"), text;
    assert_true(decode_text(&arena, STR("a"), bytes, STR("windows-1252"), &text, &error));
    assert_ptr_equal(text.data, bytes.data + 3);
    assert_int_equal(arena_size(&arena), 0);
}

TEST(every_line_end_becomes_a_newline) {
    CHECK_CASES(decode, {"|", ""}, {"|a\r\nb\rc\nd\r", "a\nb\nc\nd\n"}, {"|a\r\rb", "a\n\nb"},
                {"|a\r\n\r\nb", "a\n\nb"}, {"|a\r\r\nb", "a\nb"}, {"|\uFEFF\uFEFFa\r\n", "a\n"});
}

TEST(wide_encodings_are_recognised) {
    CHECK_CASES(decode, {"|\xFF\xFEz@\xE9@\r@\n@", "zé\n"},
                {"|\xFE\xFF@z\xD8\x3D\xDE\x42", "z🙂"}, {"|\xFF\xFE@@z@@@", "z"},
                {"|@@\xFE\xFF@@@z", "z"}, {"|\xFF\xFE", ""}, {"|y@z@", "yz"}, {"|@y@z@\n", "yz\n"},
                {"|\x34\x04\x30\x04\x34\x04\x30\x04\r@\n@", "дада\n"},
                {"|\xFF\xFEz@\n@\x3D\xD8z@", "2:1: this file is not valid UTF-16LE*"},
                {"|\xFF\xFEz@z", "1:2: this file is not valid UTF-16LE*"});
}

TEST(a_stray_zero_byte_does_not_make_utf_16) {
    CHECK_CASES(decode, {"|a@b\n", "a@b\n"}, {"|one\ntwo\n@@@@", "one\ntwo\n@@@@"});
}

TEST(the_encoding_setting_is_for_what_is_not_utf_8) {
    CHECK_CASES(
        decode, {"windows-1252|\x93\xE9\x94\r\n", "“é”\n"}, {"windows-1252|é", "é"},
        {"Shift_JIS|\x93\xFA\x96\x7B", "日本"}, {"latin-1|\xE9", "é"}, {"windows-1258|\xE9z", "éz"},
        {"|a\r\né\xE9", "2:2: this file is not valid UTF-8: it has the byte 0xE9 | *`encoding: *"},
        {"UTF-8|\xE9", "1:1: *`encoding: *"}, {"windows-1252|\uFEFF\xE9", "1:1: *byte order mark*"},
        {"windows-1252|\n\x81", "2:1: this file is not valid windows-1252*"});
    assert_true(decode_knows_encoding(STR("ISO-8859-2")));
    assert_false(decode_knows_encoding(STR("klingon")));
    assert_false(decode_knows_encoding(STR("")));
    assert_false(decode_knows_encoding(STR("latin1//IGNORE")));
}

/* Runs of four bytes from the edges of UTF-8's ranges, across the edges of vectors and the end. */
TEST(the_vector_check_agrees_with_libunistring) {
    static const uint8_t edges[] = {'a',  0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1,
                                    0xC2, 0xE0, 0xE1, 0xED, 0xF0, 0xF1, 0xF4, 0xF5};
    static const size_t places[][2] = {{0, 4},    {14, 40},   {60, 64},  {61, 130},
                                       {63, 128}, {124, 128}, {126, 200}};
    Arena arena = {0};
    Diagnostic error = {0};
    for (size_t p = 0; p < COUNT_OF(places); p++) {
        size_t length = places[p][1];
        uint8_t *bytes = memset(memory_allocate(length), 'a', length);
        for (unsigned run = 0; run < 1 << 16; run++) {
            for (size_t i = 0; i < 4; i++)
                bytes[places[p][0] + i] = edges[run >> (4 * i) & 15];
            Str text;
            bool done =
                decode_text(&arena, STR("a"), (Str){(char *)bytes, length}, STR(""), &text, &error);
            assert_int_equal(done, u8_check(bytes, length) == NULL);
            assert_true(!done || text.data == (char *)bytes);
            arena_rewind(&arena, (ArenaMark){0});
        }
        free(bytes);
    }
    diagnostic_finish(&error);
    arena_finish(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clean_text_is_not_copied),
        cmocka_unit_test(every_line_end_becomes_a_newline),
        cmocka_unit_test(wide_encodings_are_recognised),
        cmocka_unit_test(a_stray_zero_byte_does_not_make_utf_16),
        cmocka_unit_test(the_encoding_setting_is_for_what_is_not_utf_8),
        cmocka_unit_test(the_vector_check_agrees_with_libunistring),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

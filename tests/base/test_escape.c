#include "base/escape.h"
#include "check.h"

static void assert_escapes(void (*escape)(Buffer *, Str), Str text, const char *expected) {
    Buffer out = {0};
    escape(&out, text);
    assert_str(buffer_str(&out), expected);
    buffer_finish(&out);
}

TEST(html_is_spelt_as_jinja_and_commonmark_spell_it) {
    assert_escapes(escape_html, STR("<a b=\"'&\">é"), "&lt;a b=&#34;&#39;&amp;&#34;&gt;é");
    assert_escapes(escape_html_text, STR("<a b=\"'&\">é"), "&lt;a b=&quot;'&amp;&quot;&gt;é");
    assert_escapes(escape_html, (Str){0}, "");
}

/* Text of under sixteen bytes takes the plain path, which is the model for the vector one. */
TEST(every_byte_is_escaped_alike_at_every_position) {
    void (*const escapes[])(Buffer *, Str) = {escape_html, escape_html_text};
    for (int turn = 0; turn < 2 * 256; turn++) {
        for (size_t at = 0; at < 40; at++) {
            char text[40];
            memset(text, 'x', sizeof text);
            text[at] = (char)(turn / 2);
            Buffer whole = {0}, bytewise = {0};
            escapes[turn % 2](&whole, (Str){text, sizeof text});
            for (size_t i = 0; i < sizeof text; i++)
                escapes[turn % 2](&bytewise, (Str){text + i, 1});
            assert_true(str_equal(buffer_str(&whole), buffer_str(&bytewise)));
            buffer_finish(&whole);
            buffer_finish(&bytewise);
        }
    }
}

TEST(a_long_text_of_nothing_but_quotes_fits) {
    Buffer text = {0}, out = {0};
    buffer_append_repeated(&text, '"', 10001);
    escape_html_text(&out, buffer_str(&text));
    assert_int_equal(out.length, 6 * 10001);
    assert_true(str_ends_with(buffer_str(&out), STR("&quot;&quot;")));
    buffer_finish(&text);
    buffer_finish(&out);
}

static void escape_path(Buffer *out, Str text) {
    escape_url(out, text, "/");
}

TEST(urls_are_percent_encoded_but_for_what_is_kept) {
    assert_escapes(escape_path, STR("a b/é?#%-._~\0"), "a%20b/%C3%A9%3F%23%25-._~%00");
}

TEST(a_malformed_percent_escape_stays_as_written) {
    assert_escapes(unescape_url, STR("%c3%A9+%zz%%41"), "é+%zz%A");
    assert_escapes(unescape_url, (Str){"%41", 2}, "%4");
}

TEST(json_cannot_end_its_string_or_a_script) {
    assert_escapes(escape_json, STR("\"\\\n\t\0</script>é"),
                   "\"\\\"\\\\\\n\\u0009\\u0000\\u003c/script>é\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(html_is_spelt_as_jinja_and_commonmark_spell_it),
        cmocka_unit_test(every_byte_is_escaped_alike_at_every_position),
        cmocka_unit_test(a_long_text_of_nothing_but_quotes_fits),
        cmocka_unit_test(urls_are_percent_encoded_but_for_what_is_kept),
        cmocka_unit_test(a_malformed_percent_escape_stays_as_written),
        cmocka_unit_test(json_cannot_end_its_string_or_a_script),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* From HTML to the words that are indexed, and to the text that results show. */
#include "check.h"

#include "base/unicode.h"
#include "search/plain.h"
#include "search/search.h"
#include "search/words.h"

static void assert_plain(const char *html, const char *expected) {
    Buffer out = {0};
    plain_from_html(&out, str_from(html));
    assert_str(buffer_str(&out), expected);
    buffer_finish(&out);
}

static void append_word(void *context, const Word *word) {
    buffer_format(context, "%.*s ", STR_ARG(word->folded));
}

/* Tries every alignment, as ASCII is read sixteen bytes at a time. */
static void assert_words(const char *text, const char *expected) {
    Buffer padded = {0}, out = {0};
    for (int padding = 0; padding <= 20; padding++) {
        padded.length = out.length = 0;
        buffer_format(&padded, "%*s%s%*s", padding, "", text, padding, "");
        words_visit(buffer_str(&padded), append_word, &out);
        assert_str(str_trim(buffer_str(&out)), expected);
    }
    buffer_finish(&padded);
    buffer_finish(&out);
}

TEST(headings_start_sections) {
    assert_plain(
        "<p>One</p>\n<h2 class=x ID='a&amp;b'>Two <em>words</em></h2>\n<p>Three</p><H3>Four",
        "\t\tOne\na&b\tTwo words\tThree\n\tFour\t\n");
    assert_plain("", "\t\t\n");
}

TEST(only_blocks_separate_words) {
    assert_plain("<p>un<b>believ</b>able</p><p>a<br>b</p><td>c</td><td>d<sup>1</sup>",
                 "\t\tunbelievable a b c d 1\n");
    assert_plain("<ruby>漢<rp>(</rp><rt>かん</rt></ruby><ruby>字<rt>じ</ruby>だ", "\t\t漢字だ\n");
}

TEST(what_a_reader_never_sees_is_left_out) {
    assert_plain("a<!-- <p>b --><script>if (c</d) e</SCRIPT><style>f</style> <img alt=\"g>h\">i",
                 "\t\ta i\n");
    assert_plain("a <a href=\"never closed", "\t\ta\n");
}

TEST(text_cannot_forge_a_field_or_a_line) {
    assert_plain("a&#9;b&#10;c\t\r\n  d, and enough  to fill sixteen\tbytes &lt;p&gt; 1 < 2 & 3",
                 "\t\ta b c d, and enough to fill sixteen bytes <p> 1 < 2 & 3\n");
    assert_plain("<h2 id=\"a\tb\">c\nd<h3>e</h3></h2>f", "\t\t\na b\tc d\t\n\te\tf\n");
}

TEST(case_accents_and_width_are_ignored) {
    assert_words("Crème BRÛLÉE cre\u0300me Straße Œuvre Łódź İstanbul ＡＢＣ ﬁn ΟΔΟΣ οδός Ёж",
                 "creme brulee creme strasse oeuvre lodz istanbul abc fin οδοσ οδοσ еж");
    assert_words("snake_case, x86-64; co\u00ADoperate Rust™ a\xFFz",
                 "snake case x86 64 cooperate rust a z");
}

TEST(long_words_are_cut) {
    assert_words("abcdefghijklmnopqrstuvwxyz end", "abcdefghijklmnopqrstuvwx end");
}

TEST(unspaced_scripts_give_characters_and_pairs) {
    assert_words("東京都、Quoinで", "東 東京 京 京都 都 quoin で");
    assert_words("ｶﾞｽ カ\u3099ス", "ガ ガス ス ガ ガス ス");
    assert_words("한국", "한 한국 국");
}

static void write_long_text(Buffer *text, const char *filler, int words) {
    Buffer html = {0};
    for (int i = 0; i < words; i++)
        buffer_format(&html, "%s word%d ", filler, i);
    buffer_append(&html, STR("<h2 id=\"end\">End</h2><p>Here comes the needle at last.</p>"));
    SearchWorker *worker = search_worker_create();
    Arena arena = {0};
    search_read_page(worker, &(SearchPage){0, STR("A\ntitle"), STR("/a/"), buffer_str(&html)},
                     &arena, text);
    arena_finish(&arena);
    search_worker_destroy(worker);
    buffer_finish(&html);
    assert_true(str_starts_with(buffer_str(text), STR("/a/\nA title\n\t\t")));
    assert_in_range(text->length, 1, SEARCH_TEXT_LIMIT + strlen("/a/\nA title\n"));
    assert_int_equal(utf8_valid_prefix(buffer_str(text)), text->length);
}

TEST(a_long_page_keeps_its_headings_and_each_word_once) {
    Buffer filler = {0}, text = {0};
    for (int i = 0; i < 100; i++)
        buffer_append(&filler, STR("the same again "));
    write_long_text(&text, buffer_terminated(&filler), 200);
    assert_true(str_contains(buffer_str(&text), STR("same again word150 the same")));
    assert_true(
        str_ends_with(buffer_str(&text), STR("\nend\tEnd\tHere comes the needle at last.\n")));
    buffer_finish(&filler);
    buffer_finish(&text);
}

TEST(a_page_with_too_many_words_is_cut_at_the_limit) {
    Buffer text = {0};
    write_long_text(&text, "é", 30000);
    buffer_finish(&text);
}

TEST(words_that_were_not_neighbours_are_not_shown_as_such) {
    Buffer text = {0};
    write_long_text(&text, "the same few words again", 5000);
    assert_true(str_contains(buffer_str(&text), STR("word70…word71…")));
    buffer_finish(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(headings_start_sections),
        cmocka_unit_test(only_blocks_separate_words),
        cmocka_unit_test(what_a_reader_never_sees_is_left_out),
        cmocka_unit_test(text_cannot_forge_a_field_or_a_line),
        cmocka_unit_test(case_accents_and_width_are_ignored),
        cmocka_unit_test(long_words_are_cut),
        cmocka_unit_test(unspaced_scripts_give_characters_and_pairs),
        cmocka_unit_test(a_long_page_keeps_its_headings_and_each_word_once),
        cmocka_unit_test(a_page_with_too_many_words_is_cut_at_the_limit),
        cmocka_unit_test(words_that_were_not_neighbours_are_not_shown_as_such),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

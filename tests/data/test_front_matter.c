#include "data/front_matter.h"
#include "show.h"

/* Shows "KEYS BODY_LINE <BODY>" and any warnings. */
static void split(Arena *arena, Str input, Buffer *out) {
    FrontMatter found;
    Diagnostics warnings = {0};
    Diagnostic error = {0};
    if (front_matter_read(arena, STR("a.md"), input, &found, &warnings, &error)) {
        show_value(out, node_to_value(arena, &found.keys, NULL));
        buffer_format(out, " %u <%.*s>", found.body_line, STR_ARG(found.body));
    } else {
        show_diagnostic(out, &error);
    }
    for (size_t i = 0; i < warnings.count; i++) {
        buffer_append(out, STR(" warning "));
        show_diagnostic(out, &warnings.items[i]);
    }
    diagnostics_finish(&warnings);
}

TEST(front_matter_is_found_however_it_is_fenced) {
    CHECK_CASES(split, {"---\na: 1\n---\nText\n", "{'a': 1} 4 <Text\n>"},
                {"\n \t\n---\na: 1\n---\nText", "{'a': 1} 6 <Text>"},
                {"--- \t\na: 1\n---  \nText", "{'a': 1} 4 <Text>"},
                {"---\na: 1\n...\nText\n---\n", "{'a': 1} 4 <Text\n---\n>"},
                {"---\na: 1\n---", "{'a': 1} 4 <>"},
                {"---\n\n# Note\nTitle: A\n\n---\n\nText", "{'Title': 'A'} 7 <\nText>"},
                {"---\na: |\n  ---\n---\n", "{'a': '---\n'} 5 <>"},
                {"---\n{\"a\": 1}\n---\n", "{'a': 1} 4 <>"}, {"---\n---\nText", "{} 3 <Text>"},
                {"---\n\n---\nText", "{} 4 <Text>"});
}

TEST(a_page_without_any_is_all_body) {
    CHECK_CASES(split, {"", "{} 1 <>"}, {"\n\n", "{} 1 <\n\n>"},
                {"Text\n---\na: 1\n---\n", "{} 1 <Text\n---\na: 1\n---\n>"},
                {"-----\n\nText", "{} 1 <-----\n\nText>"});
}

TEST(a_page_that_opens_with_a_rule_keeps_its_text_and_says_so) {
    static const char *const pages[] = {"---",
                                        "---\n\nText.\n",
                                        "---\nText.\n---\nMore.\n",
                                        "---\n\n# Heading\n\n---\n",
                                        "---\n- one\n- two\n---\n",
                                        "---\n\n*Soft* text.\n\n---\n",
                                        "---\nhttps://example.org/\n---\n"};
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(pages); i++)
        CHECK_CASES(
            split,
            {pages[i],
             arena_format(&arena, "{} 1 <%s> warning 1:1: *horizontal rule*", pages[i]).data});
    arena_finish(&arena);
}

TEST(text_that_is_also_yaml_is_not_hidden_silently) {
    CHECK_CASES(split,
                {"---\n\nNote: mind the step.\n\n---\nText",
                 "{'Note': *} 6 <Text> warning 1:1: *not shown*"},
                {"---\nOne more thing: tea.\n---\n", "* warning *not shown*"},
                {"---\n# Heading\n---\n", "{} 4 <> warning *not shown*"});
}

TEST(keys_that_miss_their_dashes_are_not_shown_silently) {
    CHECK_CASES(split, {"title: A\n---\nText", "{} 1 <*> warning 1:1: these keys are read as*"},
                {"----\ntitle: A\n----\n", "* warning *exactly `---`"},
                {" ---\ntitle: A\n---\n", "* warning *"},
                {"\u2014\ntitle: A\n\u2014\n", "* warning *"},
                {"{\n  \"title\": \"A\"\n}\n", "* warning *JSON*"});
}

TEST(faulty_front_matter_is_an_error_at_the_files_line) {
    CHECK_CASES(
        split, {"\n---\ntitle: A\n\nText\n", "2:1: this front matter is never closed | add*"},
        {"---\ntitle: A\n----\nText\n", "1:1: *never closed | *line 3 must be exactly `---`"},
        {"---\ntitle: A\n\nText.\n\nMore.\n\n---\n", "4:1: *not closed until line 8*"},
        {"---\ntitle: A\n--\nText.\n---\n", "3:1: *line 3 must be exactly `---`"},
        {"+++\ntitle = 'A'\n+++\n", "1:1: TOML front matter*"},
        {"---\ntitle = 'A'\n---\n", "2:1: *TOML*"}, {"---\ntitle:A\n---\n", "2:1: *put a space*"},
        {"\n---\na: 1\ntitle: A: B\n---\n", "4:9: *quotes*"},
        {"---\n\"my key\": 1\n\"other\": a: b\n---\n", "3:11: *"},
        {"---\nmy title: a: b\n---\n", "2:12: *"},
        {"---\ntitle: A\nTitle: B\n---\n",
         "3:1: the key `Title` is given twice | `title` on line 2*"},
        {"---\nété: A\nÉté: B\n---\n", "3:1: *twice*"});
}

TEST(a_comment_that_cuts_a_value_short_gets_a_warning) {
    CHECK_CASES(split,
                {"---\na: 1\ntitle: Café #5\n---\n",
                 "*'Café'} 5 <> warning 3:13: *`title` short*`title: \"Café #5\"`"},
                {"---\nTitle: The # sign\n---\n", "* warning 2:12: *"},
                {"---\ntitle: #1 hit\n---\n", "* warning 2:8: *"},
                {"---\na:\n  - colour: #fff\n---\n", "* warning 3:13: *"},
                {"---\ntitle: A  # in the tab\nb: 1 #two\nc: # none\n---\n", "{*} 6 <>"},
                {"---\ncolour: #fff\n---\n", "* warning 2:9: *`colour`*"},
                {"---\ntitle: C# basics\ndraft: no # for now\n---\n",
                 "{'title': 'C# basics', 'draft': 'no'} 5 <>"},
                {"---\ntitle: \"A #5\" # note\n---\n", "{'title': 'A #5'} 4 <>"});
}

TEST(an_anchor_that_eats_a_word_of_a_title_gets_a_warning) {
    CHECK_CASES(
        split,
        {"---\ntitle: &str and String\n---\n", "* warning 2:8: *`title: \"&str and String\"`"},
        {"---\ntitle: &t Tea\nname: *t\n---\n", "{'title': 'Tea', 'name': 'Tea'} 5 <>"});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(front_matter_is_found_however_it_is_fenced),
        cmocka_unit_test(a_page_without_any_is_all_body),
        cmocka_unit_test(a_page_that_opens_with_a_rule_keeps_its_text_and_says_so),
        cmocka_unit_test(text_that_is_also_yaml_is_not_hidden_silently),
        cmocka_unit_test(keys_that_miss_their_dashes_are_not_shown_silently),
        cmocka_unit_test(faulty_front_matter_is_an_error_at_the_files_line),
        cmocka_unit_test(a_comment_that_cuts_a_value_short_gets_a_warning),
        cmocka_unit_test(an_anchor_that_eats_a_word_of_a_title_gets_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

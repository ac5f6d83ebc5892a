#include "base/path.h"
#include "check.h"

TEST(a_path_splits_into_folder_stem_and_extension) {
    const char *cases[][4] = {
        {"a/b.tar.gz", "a", "b.tar", ".gz"},
        {"a.b/c", "a.b", "c", ""},
        {"a/.hidden", "a", ".hidden", ""},
        {"b.md", "", "b", ".md"},
        {"", "", "", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_str(path_folder(str_from(cases[i][0])), cases[i][1]);
        assert_str(path_stem(str_from(cases[i][0])), cases[i][2]);
        assert_str(path_extension(str_from(cases[i][0])), cases[i][3]);
    }
}

TEST(joining_puts_one_slash_between_two_parts) {
    Arena arena = {0};
    assert_str(path_join(&arena, STR("a"), STR("b")), "a/b");
    assert_str(path_join(&arena, STR("/"), STR("b")), "/b");
    assert_str(path_join(&arena, STR(""), STR("b")), "b");
    assert_str(path_join(&arena, STR("a"), STR("")), "a");
    arena_finish(&arena);
}

TEST(normalising_resolves_dots_and_empty_parts) {
    const char *cases[][2] = {
        {"/a//b/./c/", "a/b/c"}, {"a/b/../../c", "c"}, {"a/..", ""}, {"..a/...", "..a/..."}};
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Str normal;
        assert_true(path_normalise(&arena, str_from(cases[i][0]), &normal));
        assert_string_equal(normal.data, cases[i][1]);
    }
    arena_finish(&arena);
}

TEST(normalising_refuses_to_climb_out) {
    Arena arena = {0};
    Str normal;
    assert_false(path_normalise(&arena, STR("/.."), &normal));
    assert_false(path_normalise(&arena, STR("a/../../a"), &normal));
    assert_false(path_normalise(&arena, STR("a\0b"), &normal));
    arena_finish(&arena);
}

TEST(a_folder_holds_whole_names_only) {
    assert_true(path_is_within(STR("site/a"), STR("site")));
    assert_true(path_is_within(STR("site"), STR("site")));
    assert_true(path_is_within(STR("/a"), STR("/")));
    assert_false(path_is_within(STR("site-old/a"), STR("site")));
    assert_false(path_is_within(STR("site"), STR("site/a")));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_splits_into_folder_stem_and_extension),
        cmocka_unit_test(joining_puts_one_slash_between_two_parts),
        cmocka_unit_test(normalising_resolves_dots_and_empty_parts),
        cmocka_unit_test(normalising_refuses_to_climb_out),
        cmocka_unit_test(a_folder_holds_whole_names_only),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

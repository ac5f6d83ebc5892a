#include "base/limits.h"
#include "data/yaml.h"
#include "show.h"

/* What is shown has been through the packed form, so every case tests that too. */
static void read_yaml(Arena *arena, Str input, Buffer *out) {
    Node node;
    Diagnostic error = {0};
    if (!yaml_read(arena, STR("a.yaml"), input, 1, &node, &error)) {
        show_diagnostic(out, &error);
        return;
    }
    Buffer packed = {0};
    node_pack(&packed, &node);
    assert_true(node_unpack(arena, buffer_str(&packed), &node));
    show_value(out, node_to_value(arena, &node, NULL));
    buffer_finish(&packed);
}

TEST(scalars_have_the_types_of_the_core_schema) {
    CHECK_CASES(
        read_yaml, {"", "null"}, {"# nothing\n", "null"},
        {"[~, Null, nULL, true, FALSE, no, on]", "[null, null, 'nULL', true, false, 'no', 'on']"},
        {"[1, -2, +3, 010, 0x1F, 0o17, 1_000, 12:30]", "[1, -2, 3, 10, 31, 15, '1_000', '12:30']"},
        {"[1.10, .5, 1., 1e3, -.inf, .nan, 1.2.3, ., 1e]",
         "[1.1f, 0.5f, 1f, 1000f, -inff, nanf, '1.2.3', '.', '1e']"},
        {"[-9223372036854775808, 9223372036854775808, 12e45678]",
         "[-9223372036854775808, '9223372036854775808', '12e45678']"},
        {"['1', \"true\", !!str 2, !!int '3']", "['1', 'true', '2', 3]"},
        {"a: |\n  1\nb: >-\n  x\n  y\n", "{'a': '1\n', 'b': 'x y'}"},
        {"[2024-03-05, 2024-03-05 10:00:00 +1, '2024-03-05', 2023-02-30, 2024-1-2]",
         "[<2024-03-05 00:00:00+0000>, <2024-03-05 10:00:00+0100>, '2024-03-05', '2023-02-30', "
         "'2024-1-2']"});
}

TEST(keys_keep_their_order_and_never_collapse) {
    CHECK_CASES(
        read_yaml,
        {"{z: 1, 2024: 2, 1.1: 3, 1.10: 4, 007: 5, 7: 6, no: 7, A: 8, a: 9}",
         "{'z': 1, 2024: 2, '1.1': 3, '1.10': 4, '007': 5, 7: 6, 'no': 7, 'A': 8, 'a': 9}"});
}

TEST(switches_take_yes_and_no) {
    bool on = false;
    assert_true(node_to_switch(&(Node){NODE_QUOTED, .text = STR("Yes")}, &on) && on);
    assert_true(node_to_switch(&(Node){NODE_PLAIN, .text = STR("OFF")}, &on) && !on);
    assert_false(node_to_switch(&(Node){NODE_PLAIN, .text = STR("maybe")}, &on));
    assert_false(node_to_switch(&(Node){NODE_LIST}, &on));
}

TEST(aliases_and_merge_keys_are_resolved) {
    CHECK_CASES(read_yaml, {"[&a [1], *a, &a 2, *a]", "[[1], [1], 2, 2]"},
                {"- &a {x: 1, y: 1}\n- &b {y: 2, z: 2}\n- {w: 0, <<: [*a, *b], x: 3}",
                 "*{'w': 0, 'y': 1, 'z': 2, 'x': 3}]"},
                {"{'<<': 1}", "{'<<': 1}"}, {"<<: 1", "1:5: `<<` merges a mapping*"},
                {"&a [*a]", "1:5: the alias*is inside the value that it names"});
}

TEST(a_key_given_twice_is_an_error_at_any_depth_and_size) {
    CHECK_CASES(read_yaml,
                {"a: 1\nb: 2\na: 3", "3:1: the key `a` is given twice | it is also on line 1*"},
                {"x:\n  - {é: 1, 'é': 2}", "2:12: the key `é` is given twice*"},
                {"{a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, n}", "1:47: the key `n`*"});
}

TEST(the_usual_mistakes_get_hints) {
    CHECK_CASES(
        read_yaml,
        {"a: 1\ntitle: Part 1: tea", "2:14: * | a colon ends a key, *`title: \"Part 1: tea\"`"},
        {"title: It's: \"x\"", "1:*`title: 'It''s: \"x\"'`"},
        {"tags:\n\t- a", "2:1: *indented with a tab*"}, {"a:\n  b: 1\n\tc: 2", "3:1: *tab*"},
        {"title: \"A\" and B\nb: 1", "1:*goes on after its closing quote*"},
        {"title: 'It's'\nb: 1", "1:*write a quote as `''`"},
        {"title: \"Open\nb: 1\n", "1:8: *not closed*"},
        {"title: \"Open\nb: \"x\"\n", "1:*not closed*"}, {"path: \"C:\\docs\"", "1:*backslash*"},
        {"title: [Draft] Tea\nb: 1", "1:*`title: \"[Draft] Tea\"`"},
        {"title: @home", "1:8: *`title: \"@home\"`"}, {"title: `code`", "1:8: *quotes*"},
        {"title: *star", "1:8: there is no anchor*quotes*"},
        {"title: !Hola amigo", "1:8: *tag*quotes*"},
        {"title: {{ x }}", "1:9: a key cannot be*quotes*"},
        {"tags: [a, b\nc: 1\n", "1:*needs its `]`"},
        {"tags: [#a, b]\nc: 1\n", "1:*quotes around any item*"},
        {"a: 1\ntitle:Tea\nb: 2", "2:1: *put a space after the colon*"},
        {"title:Tea\nb: 2", "1:1: *put a space after the colon*"},
        {"a: 1\ntitle:\u00A0Tea\nb: 2", "2:1: *no-break space*"},
        {"a: 1\ntitle = 'x'\nb: 2", "2:1: *TOML*"}, {"a: 1\n b: 2", "2:*indented like*"},
        {"a:\n    b: 1\n  c: 2", "3:3: *indented like*"},
        {"a: one\ntwo\nb: 1", "2:1: *must be indented"},
        {"a: 1\nb: \x01", "2:4: *control characters*"});
}

TEST(one_document_is_read) {
    CHECK_CASES(read_yaml, {"---\na: 1\n---\n", "{'a': 1}"},
                {"a: 1\n---\nb: 2", "2:1: a second YAML document*"});
}

TEST(nesting_is_limited_with_aliases_counted) {
    Arena arena = {0};
    const char *half = nested(&arena, "[", "", "]", LIMIT_DATA_NESTING / 2);
    const char *around = nested(&arena, "[", "*a", "]", LIMIT_DATA_NESTING / 2);
    CHECK_CASES(read_yaml, {nested(&arena, "[", "1", "]", LIMIT_DATA_NESTING), "[[*1]*"},
                {nested(&arena, "[", "1", "]", LIMIT_DATA_NESTING + 1), "limit 1:201: *200 levels"},
                {nested(&arena, "- ", "1", "", 100000), "limit 1:401: *"},
                {arena_format(&arena, "- &a %s\n- %s", half, around).data, "limit 2:*200 levels"});
    arena_finish(&arena);
}

TEST(alias_expansion_is_limited_with_long_text_counted) {
    Arena arena = {0};
    const char *thousand = nested(&arena, "1, ", "", "", 999);
    const char *aliases = nested(&arena, "*a, ", "", "", LIMIT_ALIAS_EXPANSION / 1000);
    const char *long_text = nested(&arena, "long ", "", "", 20000);
    CHECK_CASES(
        read_yaml, {arena_format(&arena, "[&a [%s], %s]", thousand, aliases).data, "[[1, *"},
        {arena_format(&arena, "[&a [%s], %s *a]", thousand, aliases).data, "limit *1000000 values"},
        {arena_format(&arena, "[&a %s, %s]", long_text, aliases).data, "limit *"});
    arena_finish(&arena);
}

TEST(the_packed_form_keeps_places_and_refuses_damage) {
    Arena arena = {0};
    Diagnostic error = {0};
    Buffer packed = {0};
    Node node;
    assert_true(yaml_read(&arena, STR("a"), STR("a: 1\né:   '1.10'"), 300, &node, &error));
    node_pack(&packed, &node);
    assert_true(node_unpack(&arena, buffer_str(&packed), &node));
    const Node *value = node_value(&node, 1);
    assert_true(value->kind == NODE_QUOTED && value->line == 301 && value->column == 6);
    for (size_t length = 0; length < packed.length; length++)
        assert_false(node_unpack(&arena, (Str){packed.data, length}, &node));
    const Str damaged[] = {
        STR("\0\1\1x"),                  /* something after the end */
        STR("\x80\0\1\1"),               /* a number with a needless byte */
        STR("\4\1\1\xFF"),               /* not UTF-8 */
        STR("\7\1\1\2\1\1\0\1\1"),       /* a list as a key */
        STR("\xFE\xFF\xFF\xFF\x0F\1\1"), /* a thousand million items */
        str_from(nested(&arena, "\6\1\1", "\2\1\1", "", LIMIT_DATA_NESTING)),
    };
    for (size_t i = 0; i < COUNT_OF(damaged); i++)
        assert_false(node_unpack(&arena, damaged[i], &node));
    buffer_finish(&packed);
    arena_finish(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scalars_have_the_types_of_the_core_schema),
        cmocka_unit_test(keys_keep_their_order_and_never_collapse),
        cmocka_unit_test(switches_take_yes_and_no),
        cmocka_unit_test(aliases_and_merge_keys_are_resolved),
        cmocka_unit_test(a_key_given_twice_is_an_error_at_any_depth_and_size),
        cmocka_unit_test(the_usual_mistakes_get_hints),
        cmocka_unit_test(one_document_is_read),
        cmocka_unit_test(nesting_is_limited_with_aliases_counted),
        cmocka_unit_test(alias_expansion_is_limited_with_long_text_counted),
        cmocka_unit_test(the_packed_form_keeps_places_and_refuses_damage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "base/limits.h"
#include "data/json.h"
#include "show.h"

static void read_json(Arena *arena, Str input, Buffer *out) {
    Value value;
    Diagnostic error = {0};
    if (json_read(arena, STR("a.json"), input, &value, &error))
        show_value(out, value);
    else
        show_diagnostic(out, &error);
}

TEST(values_keep_their_types_and_keys_their_order) {
    CHECK_CASES(read_json,
                {"{\"z\": [1, 1.0, 1e2, true, null], \"a\": {}, \"1\": \"2024-03-05\"}",
                 "{'z': [1, 1f, 100f, true, null], 'a': {}, '1': '2024-03-05'}"},
                {"\"\\ud83d\\ude42\"", "'🙂'"}, {" \n", "null"});
}

TEST(a_huge_integer_keeps_its_digits) {
    CHECK_CASES(read_json,
                {"[9223372036854775807, -9223372036854775809]",
                 "[9223372036854775807, '-9223372036854775809']"},
                {"[\"\\\" 99999999999999999999\", 0.99999999999999999999]",
                 "['\" 99999999999999999999', 1f]"},
                {"[99999999999999999999, ?]", "1:24: *"});
}

TEST(faults_have_a_place_and_a_hint) {
    CHECK_CASES(read_json, {"{\"a\": 1,\n \"é\": 2, \"é\": 3}", "2:10: the key `é` is given twice"},
                {"[1,\n]", "2:1: *no comma before `]`"}, {"{\n// note\n}", "2:1: *no comments*"},
                {"{'a': 1}", "1:2: *double quotes"}, {"{a: 1}", "1:2: *double quotes"},
                {"[1, 2\n", "1:6: this is not valid JSON*"}, {"[1] 2", "1:5: *"},
                {"[\"\\ud83d\"]", "1:*"}, {"[1e999]", "1:*overflow*"});
}

TEST(nesting_is_limited) {
    Arena arena = {0};
    CHECK_CASES(read_json, {nested(&arena, "[", "1", "]", LIMIT_DATA_NESTING), "[[*1]*"},
                {nested(&arena, "[", "1", "]", LIMIT_DATA_NESTING + 1), "limit 1:201: *200 levels"},
                {arena_format(&arena, "\"%s\"", nested(&arena, "[", "", "", 1000)).data, "'[[*"});
    arena_finish(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_keep_their_types_and_keys_their_order),
        cmocka_unit_test(a_huge_integer_keeps_its_digits),
        cmocka_unit_test(faults_have_a_place_and_a_hint),
        cmocka_unit_test(nesting_is_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

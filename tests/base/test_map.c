#include "base/arena.h"
#include "base/map.h"
#include "check.h"

TEST(an_empty_map_has_nothing) {
    Map map = {0};
    size_t cursor = 0;
    map_remove(&map, STR("a"));
    assert_null(map_get(&map, STR("a")));
    assert_null(map_next(&map, &cursor));
}

TEST(keys_are_any_bytes_and_a_later_value_wins) {
    Map map = {0};
    map_set(&map, STR(""), "empty");
    map_set(&map, STR("a\0b"), "first");
    map_set(&map, STR("a\0c"), "other");
    map_set(&map, STR("a\0b"), "second");
    assert_int_equal(map.count, 3);
    assert_string_equal(map_get(&map, (Str){0}), "empty");
    assert_string_equal(map_get(&map, STR("a\0b")), "second");
    assert_null(map_get(&map, STR("a")));
    map_finish(&map);
}

TEST(a_map_agrees_with_an_array_through_additions_and_removals) {
    Arena arena = {0};
    Map map = {0};
    Str keys[190];
    bool present[COUNT_OF(keys)] = {0};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        keys[i] = arena_format(&arena, "key %zu", i);
    for (uint64_t step = 0; step < 5000; step++) {
        size_t chosen = hash_mix(1, step) % COUNT_OF(keys);
        present[chosen] = hash_mix(2, step) % 4 != 0;
        if (present[chosen])
            map_set(&map, keys[chosen], &keys[chosen]);
        else
            map_remove(&map, keys[chosen]);

        size_t count = 0, visited = 0, cursor = 0;
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            assert_ptr_equal(map_get(&map, keys[i]), present[i] ? &keys[i] : NULL);
            count += present[i];
        }
        while (map_next(&map, &cursor))
            visited++;
        assert_int_equal(map.count, count);
        assert_int_equal(visited, count);
    }
    map_finish(&map);
    arena_finish(&arena);
}

TEST(entries_stay_in_place_within_the_reserved_room) {
    Arena arena = {0};
    Map map = {0};
    map_reserve(&map, 1000);
    const MapEntry *entries = map.entries;
    for (int i = 0; i < 1000; i++)
        map_set(&map, arena_format(&arena, "%d", i), "value");
    assert_ptr_equal(map.entries, entries);
    map_finish(&map);
    arena_finish(&arena);
}

TEST(hashes_are_the_same_everywhere_and_heed_order) {
    assert_int_equal(hash_str(STR("")), 0x2D06800538D394C2U); /* XXH3's published value */
    assert_int_equal(hash_str((Str){0}), hash_str(STR("")));
    assert_int_not_equal(hash_mix(hash_mix(0, 1), 2), hash_mix(hash_mix(0, 2), 1));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_empty_map_has_nothing),
        cmocka_unit_test(keys_are_any_bytes_and_a_later_value_wins),
        cmocka_unit_test(a_map_agrees_with_an_array_through_additions_and_removals),
        cmocka_unit_test(entries_stay_in_place_within_the_reserved_room),
        cmocka_unit_test(hashes_are_the_same_everywhere_and_heed_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

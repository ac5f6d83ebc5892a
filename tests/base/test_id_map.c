#include "base/id_map.h"
#include "check.h"

TEST(the_first_value_of_an_id_stays) {
    IdMap map = {0};
    assert_null(id_map_get(&map, 0));
    assert_null(id_map_add(&map, 0, "first"));
    assert_string_equal(id_map_add(&map, 0, "second"), "first");
    assert_int_equal(map.count, 1);
    id_map_clear(&map);
    assert_null(id_map_get(&map, 0));
    id_map_finish(&map);
}

TEST(ids_that_share_a_slot_survive_each_others_removal) {
    IdMap map = {0};
    bool present[100] = {0};
    for (Hash turn = 0; turn < 5000; turn++) {
        size_t which = hash_mix(0, turn) % COUNT_OF(present);
        /* All of them start in the table's last four slots, so their run wraps round. */
        Hash id = ~((Hash)which << 32 | which % 4);
        if (present[which])
            assert_ptr_equal(id_map_remove(&map, id), &present[which]);
        else
            assert_null(id_map_add(&map, id, &present[which]));
        present[which] = !present[which];
    }
    id_map_finish(&map);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_value_of_an_id_stays),
        cmocka_unit_test(ids_that_share_a_slot_survive_each_others_removal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Arenas, and the arrays and buffers that grow like them. */
#include "base/array.h"
#include "base/buffer.h"
#include "check.h"

TEST(allocations_are_aligned_and_do_not_overlap) {
    Arena arena = {0};
    unsigned char *blocks[2000];
    for (size_t size = 0; size < COUNT_OF(blocks); size++) {
        blocks[size] = arena_allocate(&arena, size);
        assert_int_equal((uintptr_t)blocks[size] % ARENA_ALIGNMENT, 0);
        memset(blocks[size], (int)(size % 251), size);
    }
    for (size_t size = 0; size < COUNT_OF(blocks); size++)
        for (size_t i = 0; i < size; i++)
            assert_int_equal(blocks[size][i], size % 251);
    arena_finish(&arena);
}

TEST(an_allocation_may_be_larger_than_any_block) {
    Arena arena = {0};
    const size_t size = 5 << 20;
    const char *bytes = arena_zeroed(&arena, size, 1);
    assert_int_equal(bytes[0] | bytes[size - 1], 0);
    assert_true(arena_size(&arena) >= size);
    arena_finish(&arena);
    assert_int_equal(arena_size(&arena), 0);
}

TEST(a_rewind_keeps_what_came_before_the_mark) {
    Arena arena = {0};
    Str kept = arena_copy(&arena, STR("kept"));
    ArenaMark mark = arena_mark(&arena);
    size_t size = arena_size(&arena);
    for (int round = 0; round < 3; round++) {
        for (int i = 0; i < 1000; i++)
            memset(arena_allocate(&arena, 3000), 'x', 3000);
        arena_rewind(&arena, mark);
        assert_int_equal(arena_size(&arena), size);
    }
    assert_str(kept, "kept");
    arena_finish(&arena);
}

TEST(memory_is_zeroed_when_it_is_used_again) {
    Arena arena = {0};
    memset(arena_allocate(&arena, 64), 0xFF, 64);
    arena_rewind(&arena, (ArenaMark){0});
    assert_memory_equal(ARENA_ARRAY(&arena, char, 64), (char[64]){0}, 64);
    arena_finish(&arena);
}

TEST(strings_in_an_arena_end_in_nul) {
    Arena arena = {0};
    assert_string_equal(arena_copy(&arena, (Str){"abcdef", 3}).data, "abc");
    assert_string_equal(arena_copy(&arena, (Str){0}).data, "");
    assert_string_equal(arena_format(&arena, "%s-%d", "a", 7).data, "a-7");
    assert_string_equal(ARENA_CONCAT(&arena, STR("a"), (Str){0}, STR("bc")).data, "abc");
    arena_finish(&arena);
}

static int compare_numbers(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

TEST(arrays_keep_their_items_as_they_grow) {
    Arena arena = {0};
    ARRAY(int) on_heap = {0}, in_arena = {0};
    for (int i = 0; i < 1000; i++) {
        ARRAY_PUSH(&on_heap, 999 - i);
        ARRAY_PUSH_IN(&arena, &in_arena, i);
    }
    ARRAY_SORT(&on_heap, compare_numbers);
    assert_int_equal(on_heap.count, 1000);
    assert_memory_equal(on_heap.items, in_arena.items, 1000 * sizeof(int));
    ARRAY_FINISH(&on_heap);
    arena_finish(&arena);
}

TEST(a_buffer_formats_text_of_any_length) {
    for (int width = 1; width < 300; width++) {
        Buffer buffer = {0};
        buffer_append_byte(&buffer, '[');
        buffer_format(&buffer, "%*s", width, "]");
        assert_int_equal(strlen(buffer_terminated(&buffer)), width + 1);
        assert_int_equal(buffer.data[width], ']');
        buffer_finish(&buffer);
    }
}

TEST(a_buffer_takes_the_extreme_integers) {
    Buffer buffer = {0};
    buffer_append_integer(&buffer, INT64_MIN);
    buffer_append_repeated(&buffer, ' ', 2);
    buffer_append_integer(&buffer, 0);
    buffer_append(&buffer, STR(" "));
    buffer_append_integer(&buffer, INT64_MAX);
    assert_str(buffer_str(&buffer), "-9223372036854775808  0 9223372036854775807");
    buffer_finish(&buffer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(allocations_are_aligned_and_do_not_overlap),
        cmocka_unit_test(an_allocation_may_be_larger_than_any_block),
        cmocka_unit_test(a_rewind_keeps_what_came_before_the_mark),
        cmocka_unit_test(memory_is_zeroed_when_it_is_used_again),
        cmocka_unit_test(strings_in_an_arena_end_in_nul),
        cmocka_unit_test(arrays_keep_their_items_as_they_grow),
        cmocka_unit_test(a_buffer_formats_text_of_any_length),
        cmocka_unit_test(a_buffer_takes_the_extreme_integers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "base/pack.h"
#include "check.h"

static const uint64_t numbers[] = {0, 127, 128, UINT32_MAX, UINT64_MAX};

static Buffer packed(void) {
    Buffer out = {0};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        pack_number(&out, numbers[i]);
    pack_str(&out, STR("text"));
    pack_hash(&out, 42);
    return out;
}

TEST(what_was_packed_comes_back) {
    Buffer bytes = packed();
    Unpacker from = {buffer_str(&bytes)};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        assert_int_equal(unpack_number(&from), numbers[i]);
    assert_str(unpack_str(&from), "text");
    assert_int_equal(unpack_hash(&from), 42);
    assert_false(from.failed || from.rest.length);
    buffer_finish(&bytes);
}

TEST(bytes_cut_short_anywhere_fail) {
    Buffer bytes = packed();
    for (size_t length = 0; length < bytes.length; length++) {
        Unpacker from = {{bytes.data, length}};
        for (size_t i = 0; i < COUNT_OF(numbers); i++)
            unpack_number(&from);
        unpack_str(&from);
        assert_int_equal(unpack_hash(&from), 0);
        assert_true(from.failed);
    }
    buffer_finish(&bytes);
}

TEST(a_count_cannot_exceed_the_bytes_that_follow) {
    Unpacker from = {STR("\x7F..")};
    assert_int_equal(unpack_count(&from), 0);
    assert_true(from.failed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_was_packed_comes_back),
        cmocka_unit_test(bytes_cut_short_anywhere_fail),
        cmocka_unit_test(a_count_cannot_exceed_the_bytes_that_follow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

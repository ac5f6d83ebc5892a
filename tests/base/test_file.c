#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <unistd.h>

#include "base/file.h"
#include "check.h"

TEST(a_replaced_file_reads_back_whole_with_a_new_stamp) {
    Arena arena = {0};
    Str text;
    FileStamp first, second;
    assert_true(file_replace(AT_FDCWD, "page", STR("a\0b")));
    assert_true(file_read(&arena, AT_FDCWD, "page", 3, &text, &first));
    assert_memory_equal(text.data, "a\0b", 4);
    assert_true(file_replace(AT_FDCWD, "page", STR("new")));
    assert_true(file_read(&arena, AT_FDCWD, "page", 3, &text, &second));
    assert_str(text, "new");
    assert_false(file_stamp_equal(&first, &second));
    assert_int_not_equal(access("page.new", F_OK), 0);
    arena_finish(&arena);
}

TEST(a_failed_replacement_leaves_nothing_behind) {
    assert_int_equal(mkdir("taken", 0777), 0);
    assert_false(file_replace(AT_FDCWD, "taken", STR("text")));
    assert_int_equal(errno, EISDIR);
    assert_int_not_equal(access("taken.new", F_OK), 0);
}

TEST(a_file_past_the_limit_is_refused_as_such) {
    Arena arena = {0};
    Diagnostic error = {0};
    Str text;
    assert_true(file_replace(AT_FDCWD, "large", STR("12345")));
    assert_false(file_read(&arena, AT_FDCWD, "large", 4, &text, NULL));
    assert_false(file_fail(&error, "read", STR("large")));
    assert_true(error.is_limit);
    assert_string_equal(error.path, "large");
    diagnostic_finish(&error);
    arena_finish(&arena);
}

TEST(a_named_pipe_or_a_folder_is_refused_without_waiting) {
    Arena arena = {0};
    Str text;
    assert_int_equal(mkfifo("pipe", 0666), 0);
    assert_false(file_read(&arena, AT_FDCWD, "pipe", 100, &text, NULL));
    assert_false(file_read(&arena, AT_FDCWD, ".", 100, &text, NULL));
    assert_int_equal(errno, EISDIR);
    arena_finish(&arena);
}

TEST(a_stream_is_read_up_to_its_limit) {
    for (size_t limit = 4; limit <= 5; limit++) {
        int ends[2];
        Buffer text = {0};
        assert_int_equal(pipe(ends), 0);
        assert_true(file_write_all(ends[1], STR("12345")));
        close(ends[1]);
        assert_int_equal(file_read_stream(ends[0], limit, &text), limit == 5);
        close(ends[0]);
        buffer_finish(&text);
    }
}

TEST(folders_are_made_with_those_above_them) {
    assert_true(file_make_folders(AT_FDCWD, STR("a/b/c")));
    assert_true(file_make_folders(AT_FDCWD, STR("a/b/c")));
    assert_true(file_replace(AT_FDCWD, "a/b/c/file", STR("")));
    assert_false(file_make_folders(AT_FDCWD, STR("a/b/c/file/below")));
}

static int enter_scratch_folder(void **state) {
    *state = str_duplicate(STR("/tmp/quoin-test-XXXXXX"));
    return mkdtemp(*state) ? chdir(*state) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static int remove_scratch_folder(void **state) {
    int result = nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    free(*state);
    return result;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_replaced_file_reads_back_whole_with_a_new_stamp),
        cmocka_unit_test(a_failed_replacement_leaves_nothing_behind),
        cmocka_unit_test(a_file_past_the_limit_is_refused_as_such),
        cmocka_unit_test(a_named_pipe_or_a_folder_is_refused_without_waiting),
        cmocka_unit_test(a_stream_is_read_up_to_its_limit),
        cmocka_unit_test(folders_are_made_with_those_above_them),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, remove_scratch_folder);
}

#include <unistd.h>

#include "base/file.h"
#include "check.h"
#include "cli/progress.h"

/* Appends what one update and the end of the bar write to standard error. */
static void capture(Buffer *out, Progress progress, size_t done, size_t total) {
    int ends[2], saved = dup(STDERR_FILENO);
    assert_int_equal(pipe(ends), 0);
    dup2(ends[1], STDERR_FILENO);
    progress_update(&progress, done, total);
    progress_finish(&progress);
    dup2(saved, STDERR_FILENO);
    close(saved);
    close(ends[1]);
    assert_true(file_read_stream(ends[0], 1000, out));
    close(ends[0]);
}

TEST(a_bar_that_is_due_is_drawn_and_then_erased) {
    Buffer said = {0};
    capture(&said, (Progress){0}, 250, 1000);
    assert_str(buffer_str(&said), "\r\033[KRendering [======                  ] 250/1000\r\033[K");
    buffer_finish(&said);
}

TEST(a_short_or_empty_build_shows_no_bar) {
    Buffer said = {0};
    capture(&said, (Progress){.next_draw = progress_start().next_draw + 3600}, 1, 2);
    capture(&said, (Progress){0}, 0, 0);
    assert_str(buffer_str(&said), "");
    buffer_finish(&said);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bar_that_is_due_is_drawn_and_then_erased),
        cmocka_unit_test(a_short_or_empty_build_shows_no_bar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

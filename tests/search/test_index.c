/* Shards and their digests. What a shard means is tested where it is read, in the browser. */
#include "check.h"

#include <stdlib.h>

#include "search/search.h"

enum {
    PAGES = 700,
    SHARDS = 65,
};

typedef struct {
    Arena arena;
    SearchWorker *worker;
    Str terms[PAGES];
    SearchIndex index;
    Hash digests[SHARDS], contents[SHARDS];
} Fixture;

/* Each page has 200 words of its own choosing, and then `extra`. */
static Str make_terms(Fixture *fixture, size_t page, const char *url, const char *extra) {
    Buffer html = {0}, terms = {0};
    for (size_t i = 0; i < 200; i++) {
        Hash letters = hash_mix(1, hash_mix(page, i) % 3000);
        for (size_t length = 2 + letters % 9; length; length--, letters /= 26)
            buffer_append_byte(&html, (char)('a' + letters % 26));
        buffer_append_byte(&html, ' ');
    }
    buffer_append(&html, str_from(extra));
    search_write_terms(fixture->worker,
                       &(SearchPage){STR("A title"), str_from(url), buffer_str(&html)}, &terms);
    Str copy = arena_copy(&fixture->arena, buffer_str(&terms));
    buffer_finish(&html);
    buffer_finish(&terms);
    return copy;
}

/* Returns how many shards changed, having checked that their digests did, and no others. */
static size_t rewrite(Fixture *fixture) {
    Hash digests[SHARDS];
    search_digest_shards(&fixture->index, digests);
    Buffer shard = {0};
    size_t changed = 0;
    for (size_t i = 0; i < SHARDS; i++) {
        shard.length = 0;
        search_write_shard(fixture->worker, &fixture->index, i, &shard);
        Hash content = hash_str(buffer_str(&shard));
        assert_int_equal(digests[i] != fixture->digests[i], content != fixture->contents[i]);
        changed += content != fixture->contents[i];
        fixture->digests[i] = digests[i];
        fixture->contents[i] = content;
    }
    buffer_finish(&shard);
    return changed;
}

static int set_up(void **state) {
    Fixture *fixture = *state = memory_zeroed(1, sizeof *fixture);
    fixture->worker = search_worker_create();
    fixture->index = (SearchIndex){fixture->terms, PAGES};
    for (size_t page = 0; page < PAGES; page++)
        fixture->terms[page] = make_terms(fixture, page, "/", "");
    assert_int_equal(search_shard_count(PAGES), SHARDS);
    assert_int_equal(rewrite(fixture), SHARDS);
    return 0;
}

static int tear_down(void **state) {
    Fixture *fixture = *state;
    search_worker_destroy(fixture->worker);
    arena_finish(&fixture->arena);
    free(fixture);
    return 0;
}

static void terms_do_not_depend_on_the_url(void **state) {
    Fixture *fixture = *state;
    assert_true(str_equal(make_terms(fixture, 3, "/elsewhere/", ""), fixture->terms[3]));
}

static void a_new_word_changes_one_shard(void **state) {
    Fixture *fixture = *state;
    const char *edits[] = {"zebra", "zebras", "zebras zebras", "zebrasandotherstripedanimals",
                           "zebrasandotherstripedbeasts"};
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        fixture->terms[5] = make_terms(fixture, 5, "/", edits[i]);
        assert_int_equal(rewrite(fixture), 1);
    }
}

static void digests_follow_pages_that_change_places(void **state) {
    Fixture *fixture = *state;
    Str first = fixture->terms[0];
    fixture->terms[0] = fixture->terms[1];
    fixture->terms[1] = first;
    assert_true(rewrite(fixture) > SHARDS / 2);
}

static void updated_digests_equal_fresh_ones(void **state) {
    Fixture *fixture = *state;
    Hash updated[SHARDS];
    memcpy(updated, fixture->digests, sizeof updated);
    Str old = fixture->terms[9];
    fixture->terms[9] = make_terms(fixture, 10, "/", "<h2>東京</h2>");
    search_update_digests(&fixture->index, 9, old, updated);
    assert_true(rewrite(fixture) > 0);
    assert_memory_equal(updated, fixture->digests, sizeof updated);
}

/* Each copy has a heap block of its own, where AddressSanitizer sees a read past its end. */
static void damaged_terms_are_read_within_their_bounds(void **state) {
    Fixture *fixture = *state;
    Str whole = fixture->terms[0];
    Buffer shard = {0};
    for (size_t turn = 0; turn < 2 * whole.length; turn++) {
        size_t length = turn < whole.length ? turn : whole.length;
        char *copy = memcpy(memory_allocate(length + !length), whole.data, length);
        if (turn >= whole.length)
            copy[turn - whole.length] = (char)hash_mix(7, turn);
        SearchIndex index = {&(Str){copy, length}, 1};
        Hash digests[2];
        search_digest_shards(&index, digests);
        shard.length = 0;
        search_write_shard(fixture->worker, &index, 1, &shard);
        assert_true(shard.length <= 4 * length);
        free(copy);
    }
    buffer_finish(&shard);
}

static void an_index_may_have_no_pages(void **state) {
    Fixture *fixture = *state;
    Buffer out = {0};
    assert_int_equal(search_shard_count(0), 2);
    search_write_shard(fixture->worker, &(SearchIndex){0}, 1, &out);
    assert_int_equal(out.length, 0);
    search_write_shard(fixture->worker, &(SearchIndex){0}, 0, &out);
    assert_int_equal(out.length, 2);
    buffer_finish(&out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(terms_do_not_depend_on_the_url, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_new_word_changes_one_shard, set_up, tear_down),
        cmocka_unit_test_setup_teardown(digests_follow_pages_that_change_places, set_up, tear_down),
        cmocka_unit_test_setup_teardown(updated_digests_equal_fresh_ones, set_up, tear_down),
        cmocka_unit_test_setup_teardown(damaged_terms_are_read_within_their_bounds, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(an_index_may_have_no_pages, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

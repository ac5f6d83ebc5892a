/* Shards and their digests. What a shard means is tested where it is read, in the browser. */
#include "check.h"

#include <stdlib.h>

#include "search/search.h"

enum {
    ROOM = 700,
    SHARDS = 65,
    SHARDS_PER_PART = 2,
};

/* The same index twice: one written from the terms of every page, and one amended. */
typedef struct {
    Arena arena;
    SearchWorker *worker;
    SearchEntry all[ROOM], edited[ROOM];
    Hash digests[SHARDS];
    Str shards[SHARDS];
    size_t redone; /* by the last rewrite */
} Fixture;

/* A page has 200 words that `seed` chooses, and then `extra`. */
static void put(Fixture *fixture, size_t page, size_t seed, const char *extra) {
    Buffer html = {0}, text = {0};
    for (size_t i = 0; i < 200; i++) {
        Hash letters = hash_mix(1, hash_mix(seed, i) % 3000);
        for (size_t length = 2 + letters % 9; length; length--, letters /= 26)
            buffer_append_byte(&html, (char)('a' + letters % 26));
        buffer_append_byte(&html, ' ');
    }
    buffer_append(&html, str_from(extra));
    fixture->all[page] = fixture->edited[page] = search_read_page(
        fixture->worker, &(SearchPage){page, STR("A title"), STR("/"), buffer_str(&html)},
        &fixture->arena, &text);
    buffer_finish(&html);
    buffer_finish(&text);
}

static Str write_shard(Fixture *fixture, const SearchIndex *index, size_t shard, Str earlier) {
    Buffer out = {0};
    search_write_shard(fixture->worker, index, shard, earlier, &out);
    Str bytes = arena_copy(&fixture->arena, buffer_str(&out));
    buffer_finish(&out);
    return bytes;
}

/* Amends the shards whose digests changed, and checks them all against ones written from nothing.
 * Returns how many have other bytes than before. */
static size_t rewrite(Fixture *fixture) {
    SearchIndex whole = {fixture->all, ROOM}, amended = {fixture->edited, ROOM};
    Hash digests[SHARDS];
    search_digest_shards(&amended, digests);
    size_t changed = fixture->redone = 0;
    for (size_t i = 0; i < SHARDS; i++) {
        if (digests[i] == fixture->digests[i])
            continue;
        Str bytes = write_shard(fixture, &amended, i, fixture->shards[i]);
        fixture->redone++;
        changed += !str_equal(bytes, fixture->shards[i]);
        fixture->digests[i] = digests[i];
        fixture->shards[i] = bytes;
    }
    /* Backwards, so that no shard shares work with another. */
    for (size_t i = SHARDS; i-- > 0;)
        assert_true(str_equal(fixture->shards[i], write_shard(fixture, &whole, i, STR(""))));
    for (size_t page = 0; page < ROOM; page++)
        fixture->edited[page].terms = NULL;
    return changed;
}

/* Every fourth number is unused. */
static int set_up(void **state) {
    Fixture *fixture = *state = memory_zeroed(1, sizeof *fixture);
    fixture->worker = search_worker_create();
    for (size_t page = 0; page < ROOM; page++)
        if (page % 4)
            put(fixture, page, page, "");
    assert_int_equal(search_shard_count(ROOM), SHARDS);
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

static void other_markup_around_the_same_words_redoes_nothing(void **state) {
    Fixture *fixture = *state;
    put(fixture, 5, 5, "<hr>");
    rewrite(fixture);
    assert_int_equal(fixture->redone, 0);
}

static void a_new_word_changes_one_shard(void **state) {
    Fixture *fixture = *state;
    const char *edits[] = {"zebra",
                           "zebras",
                           "zebras zebras",
                           "zebrasandotherstripedanimals",
                           "zebrasandotherstripedbeasts",
                           ""};
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        put(fixture, 5, 5, edits[i]);
        assert_int_equal(rewrite(fixture), 1);
        assert_int_equal(fixture->redone, SHARDS_PER_PART);
    }
}

static void pages_may_change_places(void **state) {
    Fixture *fixture = *state;
    put(fixture, 1, 2, "");
    put(fixture, 2, 1, "");
    assert_true(rewrite(fixture) > SHARDS / 2);
}

static void pages_may_come_and_go(void **state) {
    Fixture *fixture = *state;
    for (size_t turn = 0; turn < 8; turn++) {
        for (size_t i = 0; i <= turn * turn; i++) {
            size_t gone = hash_mix(turn, i) % ROOM;
            fixture->all[gone] = fixture->edited[gone] = (SearchEntry){0};
            put(fixture, hash_mix(turn + 100, i) % ROOM, ROOM + i, "<h2>東京</h2>");
        }
        put(fixture, turn % 2 ? 0 : ROOM - 1, turn, "rare");
        assert_true(rewrite(fixture) > 0);
    }
}

/* Each copy has a heap block of its own, where AddressSanitizer sees a read past its end. */
static void a_damaged_shard_is_read_within_its_bounds(void **state) {
    Fixture *fixture = *state;
    Str whole = fixture->shards[1];
    SearchIndex index = {fixture->edited, ROOM};
    for (size_t turn = 0; turn < 2 * whole.length; turn++) {
        size_t length = turn < whole.length ? turn : whole.length;
        char *copy = memcpy(memory_allocate(length + !length), whole.data, length);
        if (turn >= whole.length)
            copy[turn - whole.length] = (char)hash_mix(7, turn);
        Str amended = write_shard(fixture, &index, 1, (Str){copy, length});
        assert_true(turn >= whole.length || str_starts_with(whole, amended));
        free(copy);
    }
}

static void an_index_may_have_no_pages(void **state) {
    assert_int_equal(search_shard_count(0), 2);
    assert_int_equal(write_shard(*state, &(SearchIndex){0}, 1, STR("")).length, 0);
    assert_int_equal(write_shard(*state, &(SearchIndex){0}, 0, STR("")).length, 2);
}

#define WITH_FIXTURE(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_FIXTURE(other_markup_around_the_same_words_redoes_nothing),
        WITH_FIXTURE(a_new_word_changes_one_shard),
        WITH_FIXTURE(pages_may_change_places),
        WITH_FIXTURE(pages_may_come_and_go),
        WITH_FIXTURE(a_damaged_shard_is_read_within_its_bounds),
        WITH_FIXTURE(an_index_may_have_no_pages),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include <sched.h>
#include <stdatomic.h>

#include "base/pool.h"
#include "check.h"

enum {
    MOST_WORKERS = 8,
    MOST_TASKS = 10007,
};

typedef struct {
    unsigned size;
    atomic_int calls[MOST_TASKS];
    atomic_bool busy[MOST_WORKERS], misnumbered;
} Tally;

static void count_call(void *context, size_t index, unsigned worker) {
    Tally *tally = context;
    if (worker >= tally->size || atomic_exchange(&tally->busy[worker], true)) {
        tally->misnumbered = true;
        return;
    }
    tally->calls[index]++;
    tally->busy[worker] = false;
}

TEST(every_index_is_run_once_by_a_worker_with_its_own_number) {
    const size_t counts[] = {0, 1, 2, 63, MOST_TASKS, 3};
    for (unsigned size = 1; size <= MOST_WORKERS; size *= 2) {
        Pool *pool = pool_create(size);
        assert_int_equal(pool_size(pool), size);
        for (size_t round = 0; round < COUNT_OF(counts); round++) {
            Tally tally = {.size = size};
            pool_run(pool, counts[round], count_call, &tally);
            assert_false(tally.misnumbered);
            for (size_t i = 0; i < MOST_TASKS; i++)
                assert_int_equal(tally.calls[i], i < counts[round]);
        }
        pool_destroy(pool);
    }
}

static void meet(void *barrier, size_t index, unsigned worker) {
    (void)index, (void)worker;
    pthread_barrier_wait(barrier);
}

/* The barrier opens only when four tasks are running. */
TEST(workers_run_at_the_same_time) {
    pthread_barrier_t barrier;
    pthread_barrier_init(&barrier, NULL, 4);
    Pool *pool = pool_create(4);
    assert_int_equal(pool_size(pool), 4);
    pool_run(pool, 4, meet, &barrier);
    pool_destroy(pool);
    pthread_barrier_destroy(&barrier);
}

static void *measure_stack(void *size) {
    pthread_attr_t attributes;
    pthread_getattr_np(pthread_self(), &attributes);
    pthread_attr_getstacksize(&attributes, size);
    pthread_attr_destroy(&attributes);
    return NULL;
}

TEST(a_started_thread_has_a_large_stack) {
    pthread_t thread;
    size_t size = 0;
    assert_true(thread_start(&thread, measure_stack, &size));
    pthread_join(thread, NULL);
    assert_true(size >= 16 << 20);
}

static bool count_to_three(void *context) {
    return ++*(atomic_int *)context < 3;
}

static bool count_for_ever(void *context) {
    return ++*(atomic_int *)context > 0;
}

static void do_nothing(void *context, size_t index, unsigned worker) {
    (void)context, (void)index, (void)worker;
}

TEST(a_chore_runs_until_it_is_done_or_taken_away_and_gives_way_to_tasks) {
    Pool *pool = pool_create(3);
    atomic_int few = 0, many = 0;
    pool_set_chore(pool, count_to_three, &few);
    while (few < 3)
        sched_yield();
    pool_set_chore(pool, count_for_ever, &many);
    while (many == 0)
        sched_yield();
    pool_run(pool, 100, do_nothing, NULL);
    pool_set_chore(pool, NULL, NULL);
    int last = many;
    pool_destroy(pool);
    assert_int_equal(few, 3);
    assert_int_equal(many, last);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_index_is_run_once_by_a_worker_with_its_own_number),
        cmocka_unit_test(workers_run_at_the_same_time),
        cmocka_unit_test(a_started_thread_has_a_large_stack),
        cmocka_unit_test(a_chore_runs_until_it_is_done_or_taken_away_and_gives_way_to_tasks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "base/pool.h"

#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/memory.h"

enum {
    STACK_SIZE = 32 << 20,
    MOST_BY_DEFAULT = 32,
    LARGEST_BATCH = 32,
};

typedef struct {
    Pool *pool;
    unsigned number;
    pthread_t thread;
    void *skipped;
} Worker;

struct Pool {
    pthread_mutex_t lock;
    pthread_cond_t started, finished;
    unsigned size, busy;
    unsigned long round; /* counts the calls of pool_run */
    bool closing;
    PoolTask *task;
    void *context;
    size_t count;
    atomic_size_t next;
    PoolChore *chore;
    void *chore_context;
    bool is_at_chore;
    Worker workers[];
};

bool thread_start(pthread_t *thread, void *(*function)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    bool started = pthread_create(thread, &attributes, function, argument) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

/* Takes indices in batches, which shrink towards the end so that the workers finish together. */
static void work(Pool *pool, unsigned worker) {
    for (size_t seen = 0; seen < pool->count;) {
        size_t batch = (pool->count - seen) / ((size_t)pool->size * 64) + 1;
        if (batch > LARGEST_BATCH)
            batch = LARGEST_BATCH;
        size_t start = atomic_fetch_add_explicit(&pool->next, batch, memory_order_relaxed);
        seen = start + batch;
        for (size_t i = start; i < seen && i < pool->count; i++)
            pool->task(pool->context, i, worker);
    }
}

/* Call it with the lock held. */
static void do_chore(Pool *pool) {
    PoolChore *chore = pool->chore;
    pool->is_at_chore = true;
    pthread_mutex_unlock(&pool->lock);
    bool has_more = chore(pool->chore_context);
    pthread_mutex_lock(&pool->lock);
    pool->is_at_chore = false;
    if (!has_more)
        pool->chore = NULL;
    pthread_cond_signal(&pool->finished);
}

static void *wait_for_work(void *argument) {
    Worker *worker = argument;
    Pool *pool = worker->pool;
    worker->skipped = memory_skip_small_pages();
    pthread_mutex_lock(&pool->lock);
    for (unsigned long done = 0;; done++) {
        while (pool->round == done && !pool->closing) {
            if (pool->chore && worker->number == 1)
                do_chore(pool);
            else
                pthread_cond_wait(&pool->started, &pool->lock);
        }
        if (pool->closing)
            break;
        pthread_mutex_unlock(&pool->lock);
        work(pool, worker->number);
        pthread_mutex_lock(&pool->lock);
        if (--pool->busy == 0)
            pthread_cond_signal(&pool->finished);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static unsigned core_count(void) {
    cpu_set_t allowed;
    int count = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
    return count > MOST_BY_DEFAULT ? MOST_BY_DEFAULT : (unsigned)count;
}

Pool *pool_create(unsigned size) {
    if (size == 0)
        size = core_count();
    Pool *pool = memory_zeroed(1, sizeof *pool + size * sizeof(Worker));
    pool->workers[0].skipped = memory_skip_small_pages();
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->started, NULL);
    pthread_cond_init(&pool->finished, NULL);
    /* If the system refuses a thread, the pool works with those it has. */
    for (pool->size = 1; pool->size < size; pool->size++) {
        Worker *worker = &pool->workers[pool->size];
        *worker = (Worker){.pool = pool, .number = pool->size};
        if (!thread_start(&worker->thread, wait_for_work, worker))
            break;
    }
    return pool;
}

void pool_destroy(Pool *pool) {
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->started);
    pthread_mutex_unlock(&pool->lock);
    for (unsigned i = 1; i < pool->size; i++)
        pthread_join(pool->workers[i].thread, NULL);
    for (unsigned i = 0; i < pool->size; i++)
        free(pool->workers[i].skipped);
    pthread_cond_destroy(&pool->started);
    pthread_cond_destroy(&pool->finished);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

unsigned pool_size(const Pool *pool) {
    return pool->size;
}

void pool_run(Pool *pool, size_t count, PoolTask *task, void *context) {
    if (count < 2 || pool->size == 1) {
        for (size_t i = 0; i < count; i++)
            task(context, i, 0);
        return;
    }
    pthread_mutex_lock(&pool->lock);
    pool->task = task;
    pool->context = context;
    pool->count = count;
    atomic_store(&pool->next, 0);
    pool->busy = pool->size - 1;
    pool->round++;
    pthread_cond_broadcast(&pool->started);
    pthread_mutex_unlock(&pool->lock);

    work(pool, 0);

    pthread_mutex_lock(&pool->lock);
    while (pool->busy)
        pthread_cond_wait(&pool->finished, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

void pool_set_chore(Pool *pool, PoolChore *chore, void *context) {
    pthread_mutex_lock(&pool->lock);
    pool->chore = NULL;
    while (pool->is_at_chore)
        pthread_cond_wait(&pool->finished, &pool->lock);
    pool->chore = chore;
    pool->chore_context = context;
    pthread_cond_broadcast(&pool->started);
    pthread_mutex_unlock(&pool->lock);
}

/* Threads that run one function over a range of indices. */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct Pool Pool;

/* `worker` is below pool_size, and no two calls with the same one overlap. */
typedef void PoolTask(void *context, size_t index, unsigned worker);

/* A pool of `size` workers, or for 0 one for each core. The thread that calls pool_run is one. */
Pool *pool_create(unsigned size);
void pool_destroy(Pool *pool);
unsigned pool_size(const Pool *pool);

/* Calls `task` for each index below `count`, roughly in order, and returns when all are done. */
void pool_run(Pool *pool, size_t count, PoolTask *task, void *context);

/* Does a little of some work, and says whether any is left. */
typedef bool PoolChore(void *context);

/* Gives one worker a chore for whenever it has no task, so that may never be done. NULL takes it
 * away; once this returns, the earlier chore is not running. */
void pool_set_chore(Pool *pool, PoolChore *chore, void *context);

/* Starts a thread with a stack large enough for the deepest nesting that the limits allow. */
bool thread_start(pthread_t *thread, void *(*function)(void *), void *argument);

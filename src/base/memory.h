/* The heap. No caller checks for failure: running out of memory ends the program, here. */
#pragma once

#include <stddef.h>

#define RETURNS_MEMORY __attribute__((returns_nonnull, warn_unused_result))

/* Sets the C library's heap up for work that touches much memory, and soon does so again. Call it
 * before there are other threads. */
void memory_tune(void);

/* Each thread's heap starts with small pages. This takes up the rest of those without touching
 * them, for a thread that may need much. Free the result when it is done. */
RETURNS_MEMORY void *memory_skip_small_pages(void);

/* Results are released with free(). */
RETURNS_MEMORY void *memory_allocate(size_t size);
RETURNS_MEMORY void *memory_zeroed(size_t count, size_t size);
RETURNS_MEMORY void *memory_aligned(size_t alignment, size_t size);
RETURNS_MEMORY void *memory_resize(void *block, size_t count, size_t size);

/* For libraries that report a failed allocation of their own. */
_Noreturn void memory_exhausted(void);

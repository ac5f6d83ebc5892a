#include "base/memory.h"

#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

/* The first touch of each page of memory is a fault, and on a virtual machine those can cost more
 * than all the rest of a rebuild. So the heap grows in large steps and keeps what is freed, and a
 * program that turns out to need much of it gets huge pages, which are 512 times fewer. */
enum {
    HEAP_STEP = 32 << 20,
    MOST_KEPT = 256 << 20,
    LARGE_BLOCK = 128 << 10,
    HUGE_PAGE = 2 << 20,
};

void memory_tune(void) {
#ifdef __GLIBC__
    mallopt(M_TOP_PAD, HEAP_STEP);
    mallopt(M_MMAP_THRESHOLD, HEAP_STEP);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
#endif
}

/* The advice must come before the first touch, so it also covers where the heap will grow next. It
 * changes no content, and does nothing where nothing is mapped. */
static void *advised(void *block, size_t size) {
    if (size >= LARGE_BLOCK)
        madvise((char *)block - (uintptr_t)block % HUGE_PAGE, size + 4 * (size_t)HUGE_PAGE,
                MADV_HUGEPAGE);
    return block;
}

void memory_exhausted(void) {
    fputs("quoin: error: out of memory\n", stderr);
    _Exit(1);
}

static void *checked(void *block) {
    if (!block)
        memory_exhausted();
    return block;
}

void *memory_allocate(size_t size) {
    return advised(checked(malloc(size ? size : 1)), size);
}

void *memory_zeroed(size_t count, size_t size) {
    return advised(checked(calloc(count ? count : 1, size ? size : 1)), count * size);
}

void *memory_resize(void *block, size_t count, size_t size) {
    return advised(checked(reallocarray(block, count ? count : 1, size ? size : 1)), count * size);
}

void *memory_aligned(size_t alignment, size_t size) {
    return checked(aligned_alloc(alignment, size));
}

void *memory_skip_small_pages(void) {
    const size_t probe_size = 8 << 10; /* too large to come from a list of freed blocks */
    char *probe = memory_allocate(probe_size);
    size_t rest = HUGE_PAGE - (uintptr_t)probe % HUGE_PAGE;
    return rest > 2 * probe_size ? memory_resize(probe, rest - probe_size, 1) : probe;
}

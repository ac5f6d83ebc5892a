/* Looks at sixteen bytes at a time. The compiler's vector types become SSE2 on x86-64 and NEON on
 * ARM64, which every such machine has, and plain code elsewhere. */
#pragma once

#include <stdint.h>
#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    BYTES_WIDTH = 16
};

/* Signed, so bytes beyond ASCII are below zero. A comparison gives -1 or 0 in each lane. */
typedef signed char Bytes __attribute__((vector_size(BYTES_WIDTH)));

static inline Bytes bytes_load(const char *from) {
    Bytes bytes;
    memcpy(&bytes, from, sizeof bytes);
    return bytes;
}

/* Bit i of the result is the top bit of lane i. */
static inline unsigned bytes_mask(Bytes lanes) {
#if defined(__SSE2__)
    return (unsigned)_mm_movemask_epi8((__m128i)lanes);
#elif __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    const uint64_t tops = 0x8080808080808080U, gather = 0x0002040810204081U;
    uint64_t half[2];
    memcpy(half, &lanes, sizeof half);
    return (unsigned)((half[0] & tops) * gather >> 56 | (half[1] & tops) * gather >> 56 << 8);
#else
    unsigned mask = 0;
    for (int i = 0; i < BYTES_WIDTH; i++)
        mask |= (unsigned)(lanes[i] < 0) << i;
    return mask;
#endif
}

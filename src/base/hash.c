#include "base/hash.h"

/* Most texts are short, and a call into the shared library would cost as much as their hash. */
#define XXH_INLINE_ALL
#include <xxhash.h>

Hash hash_str(Str text) {
    return XXH3_64bits(text.data, text.length);
}

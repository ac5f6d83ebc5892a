#include "base/hash.h"

#include <xxhash.h>

Hash hash_str(Str text) {
    return XXH3_64bits(text.data, text.length);
}

#include "render/field.h"

#define FIELD_INFO(symbol, name, flags) {STR_INIT(name), flags},

const FieldInfo fields[FIELD_COUNT] = {{STR_INIT(""), 0}, FIELDS(FIELD_INFO)};

/* The lengths are constants, so the compiler turns this into a few comparisons of words. */
#define FIELD_MATCH(symbol, literal, flags)                                                        \
    if (name.length == sizeof(literal) - 1 && (owner & (flags)) &&                                 \
        memcmp(name.data, literal, sizeof(literal) - 1) == 0)                                      \
        return FIELD_##symbol;

Field field_named(Str name, FieldFlags owner) {
    FIELDS(FIELD_MATCH)
    return FIELD_NONE;
}

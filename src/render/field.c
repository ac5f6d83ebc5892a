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
    /* old names */
    if (owner == OF_PAGE && str_is(name, "kind"))
        return FIELD_PAGE_KIND;
    if (owner == OF_PAGE && str_is(name, "children"))
        return FIELD_SUBPAGES;
    if (owner == OF_PAGE && str_is(name, "position"))
        return FIELD_INDEX_IN_PARENT;
    if (str_is(name, "feeds"))
        return FIELD_FEED_LINKS;
    /* end of old names */
    return FIELD_NONE;
}

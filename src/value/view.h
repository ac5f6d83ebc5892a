/* What `keys()`, `values()` and `items()` give: live views of a dict, which copy nothing. */
#pragma once

#include "value/object.h"

typedef enum {
    VIEW_KEYS,
    VIEW_VALUES,
    VIEW_ITEMS,
} ViewPart;

typedef struct {
    Object object;
    ViewPart part;
    Dict *dict;
} View;

extern const ObjectType view_type;

static inline const View *value_view(Value value) {
    return (const View *)value.object;
}

/* Keys and items compare as sets do. */
static inline bool value_is_set_like(Value value) {
    return value_has_type(value, &view_type) && value_view(value)->part != VIEW_VALUES;
}

Value view_create(Arena *arena, const Dict *dict, ViewPart part);

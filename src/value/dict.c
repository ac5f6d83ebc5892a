#include "value/value.h"

static bool same_key(Value a, Value b) {
    if (value_is_text(a) && value_is_text(b))
        return str_equal(value_str(a), value_str(b));
    return a.kind == b.kind && a.integer == b.integer;
}

Dict *dict_create(Arena *arena, size_t capacity) {
    Dict *dict = ARENA_NEW(arena, Dict);
    dict->entries = arena_allocate(arena, capacity * sizeof(DictEntry));
    dict->capacity = (uint32_t)capacity;
    return dict;
}

const Value *dict_find(const Dict *dict, Value key) {
    for (uint32_t i = 0; i < dict->count; i++)
        if (same_key(dict->entries[i].key, key))
            return &dict->entries[i].value;
    return NULL;
}

void dict_set(Arena *arena, Dict *dict, Value key, Value value) {
    Value *found = (Value *)dict_find(dict, key);
    if (found) {
        *found = value;
        return;
    }
    if (dict->count == dict->capacity) {
        dict->capacity = dict->count < 2 ? 4 : dict->count * 2;
        DictEntry *entries = arena_allocate(arena, dict->capacity * sizeof(DictEntry));
        dict->entries = memcpy(entries, dict->entries, dict->count * sizeof(DictEntry));
    }
    dict->entries[dict->count++] = (DictEntry){key, value};
}

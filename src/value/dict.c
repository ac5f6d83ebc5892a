/* The entries lie in the order in which they were added. A few are searched one by one; more get a
 * hash table of their positions, at most half full. Looking up changes nothing, so threads may
 * share a frozen dict. */
#include "value/key.h"

enum {
    MOST_WITHOUT_SLOTS = 8
};

Dict *dict_create(Arena *arena, size_t capacity) {
    Dict *dict = arena_allocate(arena, sizeof *dict);
    *dict = (Dict){.entries = arena_allocate(arena, capacity * sizeof(DictEntry)),
                   .capacity = (uint32_t)capacity};
    return dict;
}

static inline bool is_text_key(const Value *candidate, Str key) {
    if (candidate->length != key.length || !value_is_text(*candidate))
        return false;
    return key.length == 0 ||
           (candidate->text[0] == key.data[0] && !memcmp(candidate->text, key.data, key.length));
}

const Value *dict_find_hashed(const Dict *dict, Str key, Hash hash) {
    if (!dict->slots) {
        for (uint32_t i = 0; i < dict->count; i++)
            if (is_text_key(&dict->entries[i].key, key))
                return &dict->entries[i].value;
        return NULL;
    }
    for (; dict->slots[hash & dict->slot_mask]; hash++) {
        const DictEntry *entry = &dict->entries[dict->slots[hash & dict->slot_mask] - 1];
        if (is_text_key(&entry->key, key))
            return &entry->value;
    }
    return NULL;
}

/* The slot that holds `key`, or the free one where it belongs. */
static uint32_t *find_slot(const Dict *dict, Value key) {
    for (Hash hash = key_hash(key);; hash++) {
        uint32_t *slot = &dict->slots[hash & dict->slot_mask];
        if (!*slot || key_equal(dict->entries[*slot - 1].key, key))
            return slot;
    }
}

const Value *dict_find(const Dict *dict, Value key) {
    if (dict->slots) {
        uint32_t position = *find_slot(dict, key);
        return position ? &dict->entries[position - 1].value : NULL;
    }
    if (value_is_text(key))
        return dict_find_hashed(dict, value_str(key), 0);
    for (uint32_t i = 0; i < dict->count; i++)
        if (key_equal(dict->entries[i].key, key))
            return &dict->entries[i].value;
    return NULL;
}

static void build_slots(Arena *arena, Dict *dict) {
    size_t size = 32;
    while (size < 2 * (size_t)dict->capacity)
        size *= 2;
    dict->slots = ARENA_ARRAY(arena, uint32_t, size);
    dict->slot_mask = (uint32_t)(size - 1);
    for (uint32_t i = 0; i < dict->count; i++)
        *find_slot(dict, dict->entries[i].key) = i + 1;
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
        if (dict->count)
            memcpy(entries, dict->entries, dict->count * sizeof(DictEntry));
        dict->entries = entries;
        dict->slots = NULL;
    }
    dict->entries[dict->count++] = (DictEntry){key, value};
    if (dict->slots)
        *find_slot(dict, key) = dict->count;
    else if (dict->count > MOST_WITHOUT_SLOTS)
        build_slots(arena, dict);
}

Dict *dict_copy(Arena *arena, const Dict *dict) {
    Dict *copy = ARENA_NEW(arena, Dict);
    copy->entries = arena_duplicate(arena, dict->entries, dict->count * sizeof(DictEntry));
    copy->count = copy->capacity = dict->count;
    if (dict->slots) {
        copy->slot_mask = dict->slot_mask;
        copy->slots = arena_duplicate(arena, dict->slots, (dict->slot_mask + 1) * sizeof(uint32_t));
    }
    return copy;
}

/* Frees a slot, then puts back those after it, which may have been pushed past it. */
static void free_slot(Dict *dict, uint32_t *slot) {
    *slot = 0;
    for (size_t at = (size_t)(slot - dict->slots) + 1; dict->slots[at & dict->slot_mask]; at++) {
        uint32_t position = dict->slots[at & dict->slot_mask];
        dict->slots[at & dict->slot_mask] = 0;
        *find_slot(dict, dict->entries[position - 1].key) = position;
    }
}

void dict_remove(Dict *dict, const Value *found) {
    uint32_t index = (uint32_t)(((const char *)found - (char *)dict->entries) / sizeof(DictEntry));
    uint32_t later = dict->count - index - 1;
    if (dict->slots) {
        free_slot(dict, find_slot(dict, dict->entries[index].key));
        for (size_t i = 0, last = dict->slot_mask; later && i <= last; i++)
            dict->slots[i] -= dict->slots[i] > index;
    }
    memmove(&dict->entries[index], &dict->entries[index + 1], later * sizeof(DictEntry));
    dict->count--;
}

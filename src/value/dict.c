/* The entries lie in the order in which they were added. A few are searched one by one; more get a
 * hash table of their positions, at most half full. Looking up changes nothing, so threads may
 * share a frozen dict. */
#include "value/key.h"

enum {
    MOST_WITHOUT_SLOTS = 8
};

/* With the hash at hand, moving a slot costs the same however long its key is. */
struct DictSlot {
    uint32_t position; /* in `entries`, from 1; 0 if the slot is free */
    uint32_t hash;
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

/* Positions count from 1, and 0 means that the key is absent. */
static inline uint32_t position_of_text(const Dict *dict, Str key, uint32_t hash) {
    if (!dict->slots) {
        for (uint32_t i = 0; i < dict->count; i++)
            if (is_text_key(&dict->entries[i].key, key))
                return i + 1;
        return 0;
    }
    for (uint32_t at = hash;; at++) {
        DictSlot slot = dict->slots[at & dict->slot_mask];
        if (!slot.position ||
            (slot.hash == hash && is_text_key(&dict->entries[slot.position - 1].key, key)))
            return slot.position;
    }
}

const Value *dict_find_hashed(const Dict *dict, Str key, Hash hash) {
    uint32_t position = position_of_text(dict, key, (uint32_t)hash);
    return position ? &dict->entries[position - 1].value : NULL;
}

/* The slot that holds `key`, or the free one where it belongs. */
static DictSlot *find_slot(const Dict *dict, Value key, uint32_t hash) {
    for (uint32_t at = hash;; at++) {
        DictSlot *slot = &dict->slots[at & dict->slot_mask];
        if (!slot->position ||
            (slot->hash == hash && key_equal(dict->entries[slot->position - 1].key, key)))
            return slot;
    }
}

static uint32_t position_of(const Dict *dict, Value key, uint32_t hash) {
    if (value_is_text(key))
        return position_of_text(dict, value_str(key), hash);
    if (dict->slots)
        return find_slot(dict, key, hash)->position;
    for (uint32_t i = 0; i < dict->count; i++)
        if (key_equal(dict->entries[i].key, key))
            return i + 1;
    return 0;
}

const Value *dict_find(const Dict *dict, Value key) {
    uint32_t position = position_of(dict, key, dict->slots ? (uint32_t)key_hash(key) : 0);
    return position ? &dict->entries[position - 1].value : NULL;
}

static void place_slot(Dict *dict, DictSlot slot) {
    uint32_t at = slot.hash;
    while (dict->slots[at & dict->slot_mask].position)
        at++;
    dict->slots[at & dict->slot_mask] = slot;
}

/* Makes a table that suits the capacity, from the old table if there is one. */
static void build_slots(Arena *arena, Dict *dict) {
    const DictSlot *old = dict->slots;
    size_t old_size = old ? (size_t)dict->slot_mask + 1 : 0, size = 32;
    while (size < 2 * (size_t)dict->capacity)
        size *= 2;
    dict->slots = ARENA_ARRAY(arena, DictSlot, size);
    dict->slot_mask = (uint32_t)(size - 1);
    for (size_t i = 0; i < old_size; i++)
        if (old[i].position)
            place_slot(dict, old[i]);
    for (uint32_t i = 0; !old && i < dict->count; i++)
        place_slot(dict, (DictSlot){i + 1, (uint32_t)key_hash(dict->entries[i].key)});
}

static void grow(Arena *arena, Dict *dict) {
    dict->capacity = dict->count < 2 ? 4 : dict->count * 2;
    DictEntry *entries = arena_allocate(arena, dict->capacity * sizeof(DictEntry));
    if (dict->count)
        memcpy(entries, dict->entries, dict->count * sizeof(DictEntry));
    dict->entries = entries;
    if (dict->slots)
        build_slots(arena, dict);
}

void dict_set(Arena *arena, Dict *dict, Value key, Value value) {
    uint32_t hash = dict->slots ? (uint32_t)key_hash(key) : 0;
    uint32_t position = position_of(dict, key, hash);
    if (position) {
        dict->entries[position - 1].value = value;
        return;
    }
    if (dict->count == dict->capacity)
        grow(arena, dict);
    dict->entries[dict->count++] = (DictEntry){key, value};
    if (dict->slots)
        place_slot(dict, (DictSlot){dict->count, hash});
    else if (dict->count > MOST_WITHOUT_SLOTS)
        build_slots(arena, dict);
}

Dict *dict_copy(Arena *arena, const Dict *dict) {
    Dict *copy = ARENA_NEW(arena, Dict);
    copy->entries = arena_duplicate(arena, dict->entries, dict->count * sizeof(DictEntry));
    copy->count = copy->capacity = dict->count;
    if (dict->slots) {
        copy->slot_mask = dict->slot_mask;
        copy->slots = arena_duplicate(arena, dict->slots, (dict->slot_mask + 1) * sizeof(DictSlot));
    }
    return copy;
}

/* Frees a slot, then puts back those after it, which may have been pushed past it. */
static void free_slot(Dict *dict, DictSlot *slot) {
    slot->position = 0;
    for (size_t at = (size_t)(slot - dict->slots) + 1;; at++) {
        DictSlot moved = dict->slots[at & dict->slot_mask];
        if (!moved.position)
            return;
        dict->slots[at & dict->slot_mask].position = 0;
        place_slot(dict, moved);
    }
}

void dict_remove(Dict *dict, const Value *found) {
    uint32_t index = (uint32_t)(((const char *)found - (char *)dict->entries) / sizeof(DictEntry));
    uint32_t later = dict->count - index - 1;
    if (dict->slots) {
        Value key = dict->entries[index].key;
        free_slot(dict, find_slot(dict, key, (uint32_t)key_hash(key)));
        for (size_t i = 0, last = dict->slot_mask; later && i <= last; i++)
            dict->slots[i].position -= dict->slots[i].position > index;
    }
    memmove(&dict->entries[index], &dict->entries[index + 1], later * sizeof(DictEntry));
    dict->count--;
}

#include "render/digest.h"

enum {
    WORTH_REMEMBERING = 8 /* items */
};

static Hash digest(Worker *lasting, Value value);

static Hash digest_date(const Date *date) {
    uint64_t day = (uint64_t)date->year << 16 | (uint64_t)date->month << 8 | date->day;
    uint64_t time = (uint64_t)date->hour << 16 | (uint64_t)date->minute << 8 | date->second;
    return hash_mix(day << 32 | time << 1 | date->has_time,
                    (uint64_t)date->microsecond << 32 | (uint32_t)date->offset);
}

static Hash digest_members(Worker *lasting, Value value) {
    Hash hash = 0;
    if (value.kind == VALUE_DICT) {
        for (size_t i = 0; i < value.dict->count; i++)
            hash = hash_mix(hash_mix(hash, digest(NULL, value.dict->entries[i].key)),
                            digest(lasting, value.dict->entries[i].value));
    } else {
        for (size_t i = 0; i < value.list->count; i++)
            hash = hash_mix(hash, digest(lasting, value.list->items[i]));
    }
    return hash;
}

/* A large list of data may be read by every page, and is hashed once by each thread. */
static Hash digest_container(Worker *lasting, Value value) {
    bool is_dict = value.kind == VALUE_DICT;
    if (!lasting || (is_dict ? value.dict->count : value.list->count) < WORTH_REMEMBERING)
        return digest_members(lasting, value);
    Hash address = hash_mix(0, is_dict ? (uintptr_t)value.dict : (uintptr_t)value.list);
    const Hash *known = id_map_get(&lasting->digests, address);
    if (known)
        return *known;
    Hash hash = digest_members(NULL, value);
    id_map_add(&lasting->digests, address, arena_duplicate(&lasting->arena, &hash, sizeof hash));
    return hash;
}

/* `lasting` is not NULL if the value lives as long as the site. */
static Hash digest(Worker *lasting, Value value) {
    switch (value.kind) {
    case VALUE_UNDEFINED:
    case VALUE_NONE: return value.kind;
    case VALUE_STRING:
    case VALUE_MARKUP: return hash_mix_str(value.kind, value_str(value));
    case VALUE_LIST:
    case VALUE_TUPLE:
    case VALUE_DICT: return hash_mix(value.kind, digest_container(lasting, value));
    case VALUE_DATE: return hash_mix(value.kind, digest_date(value.date));
    case VALUE_OBJECT: return ((const Subject *)value.object)->id;
    default: return hash_mix(value.kind, (uint64_t)value.integer); /* a float's bits too */
    }
}

Hash digest_answer(Worker *worker, Key key, Value value) {
    if (!(fields[key.field].flags & IS_TREE))
        return digest(NULL, value);
    return value.kind == VALUE_DICT && key.index == 0 ? VALUE_DICT : digest(worker, value);
}

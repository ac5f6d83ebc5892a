/* The values of templates and data. They behave as Python's do.
 *
 * A Value is sixteen bytes and is passed by value. It owns nothing: what it points to lives in an
 * arena, in a compiled template or in the host. Strings are valid UTF-8 and never change. Lists and
 * dicts are shared by reference and can change, unless they are frozen; only frozen ones may be
 * seen by more than one render. */
#pragma once

#include "base/arena.h"
#include "base/date.h"
#include "base/hash.h"

typedef enum __attribute__((packed)) {
    VALUE_UNDEFINED, /* the zero value */
    VALUE_NONE,
    VALUE_BOOL,
    VALUE_INTEGER,
    VALUE_FLOAT,
    VALUE_STRING,
    VALUE_MARKUP, /* a string that is already HTML */
    VALUE_LIST,
    VALUE_TUPLE,
    VALUE_DICT,
    VALUE_DATE,
    VALUE_OBJECT, /* see value/object.h */
} ValueKind;

typedef struct List List;
typedef struct Dict Dict;
typedef struct DictSlot DictSlot;
typedef struct Object Object;
typedef struct Undefined Undefined;

typedef struct {
    ValueKind kind;
    uint16_t run;    /* of a string that may have room to grow: see value/concatenate.c */
    uint32_t length; /* of a string, in bytes */
    union {
        int64_t integer; /* a bool's too, as 0 or 1 */
        double number;
        const char *text;
        List *list; /* a tuple's too */
        Dict *dict;
        const Date *date;
        Object *object;
        const Undefined *undefined; /* what was missing, for messages; may be NULL */
    };
} Value;

struct List {
    Value *items;
    uint32_t count, capacity;
    uint32_t lead; /* places before `items` that are free for `[item] + list` */
    bool frozen;
    bool shares_items; /* with a sum or a slice; it may still be appended to */
    bool is_group;     /* a pair made by `groupby`, whose items also have names */
};

typedef struct {
    Value key, value;
} DictEntry;

/* Keeps the order in which keys were added. */
struct Dict {
    DictEntry *entries;
    uint32_t count, capacity;
    bool frozen;
    uint32_t slot_mask;
    DictSlot *slots; /* a hash table over `entries`; NULL while they are few */
};

static inline Value value_undefined(void) {
    return (Value){.kind = VALUE_UNDEFINED};
}

static inline Value value_none(void) {
    return (Value){.kind = VALUE_NONE};
}

static inline Value value_bool(bool truth) {
    return (Value){.kind = VALUE_BOOL, .integer = truth};
}

static inline Value value_integer(int64_t integer) {
    return (Value){.kind = VALUE_INTEGER, .integer = integer};
}

static inline Value value_float(double number) {
    return (Value){.kind = VALUE_FLOAT, .number = number};
}

static inline Value value_string(Str text) {
    return (Value){.kind = VALUE_STRING, .length = (uint32_t)text.length, .text = text.data};
}

static inline Value value_markup(Str html) {
    return (Value){.kind = VALUE_MARKUP, .length = (uint32_t)html.length, .text = html.data};
}

/* `kind` is one of those two. */
static inline Value value_text(ValueKind kind, Str text) {
    return (Value){.kind = kind, .length = (uint32_t)text.length, .text = text.data};
}

static inline Value value_list(List *list) {
    return (Value){.kind = VALUE_LIST, .list = list};
}

static inline Value value_tuple(List *list) {
    return (Value){.kind = VALUE_TUPLE, .list = list};
}

static inline Value value_dict(Dict *dict) {
    return (Value){.kind = VALUE_DICT, .dict = dict};
}

static inline Value value_date(const Date *date) {
    return (Value){.kind = VALUE_DATE, .date = date};
}

static inline Value value_object(Object *object) {
    return (Value){.kind = VALUE_OBJECT, .object = object};
}

static inline bool value_is_text(Value value) {
    return value.kind == VALUE_STRING || value.kind == VALUE_MARKUP;
}

static inline bool value_is_integral(Value value) {
    return value.kind == VALUE_INTEGER || value.kind == VALUE_BOOL;
}

static inline bool value_is_number(Value value) {
    return value_is_integral(value) || value.kind == VALUE_FLOAT;
}

/* Of a number. */
static inline double value_to_double(Value value) {
    return value.kind == VALUE_FLOAT ? value.number : (double)value.integer;
}

/* The bytes of a string or of markup. */
static inline Str value_str(Value value) {
    return (Str){value.text, value.length};
}

List *list_create(Arena *arena, size_t capacity);
void list_append(Arena *arena, List *list, Value item);
void list_reverse(List *list);
/* A list of copies of `items`. */
List *list_from(Arena *arena, const Value *items, size_t count);
/* A list that shares `count` items from number `first` on, until either list changes. */
List *list_share(Arena *arena, List *list, size_t first, size_t count);
/* The tuple `(first, second)`. */
Value value_pair(Arena *arena, Value first, Value second);

Dict *dict_create(Arena *arena, size_t capacity);
/* `key` must be hashable. As in Python, 1, 1.0 and true are one key. */
void dict_set(Arena *arena, Dict *dict, Value key, Value value);
/* NULL if the key is absent. */
const Value *dict_find(const Dict *dict, Value key);
/* The same for a string whose hash_str is known. */
const Value *dict_find_hashed(const Dict *dict, Str key, Hash hash);
/* The copy is not frozen. */
Dict *dict_copy(Arena *arena, const Dict *dict);
/* Removes the entry that holds `found`, a result of dict_find. */
void dict_remove(Dict *dict, const Value *found);

static inline const Value *dict_find_str(const Dict *dict, Str key) {
    return dict_find(dict, value_string(key));
}

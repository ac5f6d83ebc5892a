/* A YAML or JSON document as it was written: each scalar keeps its spelling and its place, so that
 * `title: 1.10` stays "1.10" and a bad setting can be pointed at. Its reader decides the type. */
#pragma once

#include "base/diagnostic.h"
#include "value/value.h"

typedef enum {
    NODE_PLAIN,  /* a scalar without quotes, whose type follows from its spelling */
    NODE_QUOTED, /* a scalar that is text whatever it looks like */
    NODE_LIST,
    NODE_MAP,
} NodeKind;

typedef struct Node Node;

struct Node {
    NodeKind kind;
    uint32_t count;        /* a list's items, or a map's pairs */
    uint32_t line, column; /* from the top of the file */
    union {
        Str text;
        const Node *items; /* for a map: key, value, key, value...; keys are scalars */
    };
};

static inline bool node_is_scalar(const Node *node) {
    return node->kind == NODE_PLAIN || node->kind == NODE_QUOTED;
}

static inline const Node *node_key(const Node *map, size_t index) {
    return &map->items[2 * index];
}

static inline const Node *node_value(const Node *map, size_t index) {
    return &map->items[2 * index + 1];
}

/* Whether it is nothing, `~` or `null`. */
bool node_is_null(const Node *node);

/* Reads true, false, yes, no, on and off, in any case, quoted or not. */
bool node_to_switch(const Node *node, bool *out);

/* The value by YAML 1.2's core schema, plus dates, in `zone` if they name none. Its lists and dicts
 * are frozen, and its strings borrow from the node. */
Value node_to_value(Arena *arena, const Node *node, const TimeZone *zone);

/* A compact form for the saved state. Unpacking borrows from `bytes`, and refuses any that
 * node_pack could not have written. */
void node_pack(Buffer *out, const Node *node);
bool node_unpack(Arena *arena, Str bytes, Node *out);

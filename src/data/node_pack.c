/* A node is packed as three numbers, then its text or its items. The numbers are its kind plus four
 * times its length or count, its line and its column: seven bits a byte, low bits first. */
#include "data/node.h"

#include "base/limits.h"
#include "base/pack.h"
#include "base/unicode.h"

enum {
    KIND_BITS = 2,
    SMALLEST_NODE = 3, /* bytes */
};

static size_t item_count(const Node *node) {
    return node->kind == NODE_MAP ? 2 * (size_t)node->count : node->count;
}

void node_pack(Buffer *out, const Node *node) {
    uint32_t size = node_is_scalar(node) ? (uint32_t)node->text.length : node->count;
    pack_number(out, size << KIND_BITS | node->kind);
    pack_number(out, node->line);
    pack_number(out, node->column);
    if (node_is_scalar(node))
        buffer_append(out, node->text);
    else
        for (size_t i = 0; i < item_count(node); i++)
            node_pack(out, &node->items[i]);
}

typedef struct {
    Arena *arena;
    Str rest;
    size_t nodes_left; /* that the bytes could hold, which bounds what a false count can allocate */
    bool is_ascii;
} NodeReader;

/* Stricter than unpack_number: a number has one spelling, and 32 bits. */
static inline bool take_number(Str *rest, uint32_t *out) {
    uint64_t number = 0;
    for (size_t i = 0; i < rest->length && i < 5; i++) {
        unsigned char byte = (unsigned char)rest->data[i];
        number |= (uint64_t)(byte & 0x7F) << (7 * i);
        if (byte < 0x80) {
            *rest = str_skip(*rest, i + 1);
            *out = (uint32_t)number;
            return (byte || i == 0) && number <= UINT32_MAX;
        }
    }
    return false;
}

static bool unpack(NodeReader *reader, int depth, Node *out) {
    Str *rest = &reader->rest;
    uint32_t head, line, column;
    if (!take_number(rest, &head) || !take_number(rest, &line) || !take_number(rest, &column))
        return false;
    uint32_t size = head >> KIND_BITS;
    *out = (Node){.kind = head & ((1 << KIND_BITS) - 1), .line = line, .column = column};
    if (node_is_scalar(out)) {
        if (size > rest->length)
            return false;
        out->text = str_slice(*rest, 0, size);
        *rest = str_skip(*rest, size);
        return reader->is_ascii || utf8_valid_prefix(out->text) == size;
    }
    out->count = size;
    size_t count = item_count(out);
    if (depth == LIMIT_DATA_NESTING || count > reader->nodes_left)
        return false;
    reader->nodes_left -= count;
    Node *items = arena_allocate(reader->arena, count * sizeof *items);
    out->items = items;
    for (size_t i = 0; i < count; i++)
        if (!unpack(reader, depth + 1, &items[i]) ||
            (out->kind == NODE_MAP && i % 2 == 0 && !node_is_scalar(&items[i])))
            return false;
    return true;
}

bool node_unpack(Arena *arena, Str bytes, Node *out) {
    NodeReader reader = {arena, bytes, bytes.length / SMALLEST_NODE, utf8_is_ascii(bytes)};
    return unpack(&reader, 0, out) && reader.rest.length == 0;
}

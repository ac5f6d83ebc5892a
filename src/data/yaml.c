/* Builds nodes from libyaml's events. An alias shares the items of its anchor, so reading takes
 * time in proportion to the text; what the aliases would add when written out is only counted. */
#include "data/yaml.h"

#include <yaml.h>

#include "base/limits.h"
#include "base/map.h"
#include "data/yaml_hints.h"

enum {
    BYTES_PER_VALUE = 64, /* long text counts as several values towards LIMIT_ALIAS_EXPANSION */
    FEW_KEYS = 12,        /* up to which comparing all pairs is quicker than hashing */
};

/* A node, and its measure with every alias written out. */
typedef struct {
    Node node;
    size_t size;
    int height;
} Tree;

typedef struct {
    Arena *arena;
    Str path, text;
    uint32_t first_line;
    Diagnostic *error;
    yaml_parser_t parser;
    yaml_event_t event;
    ARRAY(Node) stack; /* the items so far of all open lists and maps */
    Map anchors;       /* to a Tree, whose size is 0 until it is complete */
    size_t expansion;
    Node last_quoted;
    uint32_t last_quoted_end; /* a line */
} Reader;

static Node node_at(const Reader *reader, NodeKind kind, yaml_mark_t mark) {
    return (Node){.kind = kind,
                  .line = (uint32_t)mark.line + reader->first_line,
                  .column = (uint32_t)mark.column + 1};
}

static Str line_at(const Reader *reader, uint32_t number) {
    Str rest = reader->text;
    for (uint32_t i = reader->first_line; i < number; i++)
        str_take_until(&rest, '\n');
    return str_take_until(&rest, '\n');
}

/* Places the error that was just set. */
static bool fail_at(const Reader *reader, const Node *place) {
    diagnostic_place(reader->error, reader->path, 1, place->column);
    diagnostic_quote(reader->error, line_at(reader, place->line));
    reader->error->line = place->line;
    return false;
}

static bool fail_with_hint(const Reader *reader, const Node *place) {
    yaml_hint_for_line(reader->error, line_at(reader, place->line));
    return fail_at(reader, place);
}

static bool fail_at_limit(const Reader *reader, const Node *place) {
    reader->error->is_limit = true;
    return fail_at(reader, place);
}

/* libyaml notices many mistakes only later, so the line where the thing began is looked at too. */
static bool fail_syntax(const Reader *reader) {
    const yaml_parser_t *parser = &reader->parser;
    Diagnostic *error = reader->error;
    if (parser->error == YAML_MEMORY_ERROR)
        memory_exhausted();
    diagnostic_set(error, "this is not valid YAML: %s", parser->problem);
    if (parser->error == YAML_READER_ERROR) {
        diagnostic_locate(error, reader->path, reader->text, parser->problem_offset);
        error->line += reader->first_line - 1;
        return false;
    }
    Node problem = node_at(reader, NODE_PLAIN, parser->problem_mark);
    Node start = parser->context ? node_at(reader, NODE_PLAIN, parser->context_mark) : problem;
    Str context = str_from(parser->context);
    bool start_is_at_fault =
        !str_contains(context, STR("block")) && !str_contains(context, STR("plain scalar"));
    const Node *likely = start_is_at_fault ? &start : &problem;
    /* A quote that was left open runs on to the next, and what follows that is at fault. */
    if (reader->last_quoted.line < problem.line && reader->last_quoted_end == problem.line &&
        yaml_hint_for_line(error, line_at(reader, reader->last_quoted.line)))
        return fail_at(reader, &reader->last_quoted);
    if (yaml_hint_for_line(error, line_at(reader, likely->line)))
        return fail_at(reader, likely->line == problem.line ? &problem : likely);
    /* A line whose key is faulty reads as text that runs on into the next. */
    if (problem.line > reader->first_line && !parser->context &&
        yaml_hint_for_line(error, line_at(reader, problem.line - 1)))
        return fail_at(reader, &(Node){.line = problem.line - 1, .column = 1});
    if (str_contains(context, STR("simple key")))
        diagnostic_hint(error, "a line reads `key: value`; text that runs on must be indented");
    else if (!parser->context || str_contains(context, STR("block")))
        diagnostic_hint(error, "check that this line is indented like the others of its level");
    return fail_at(reader, likely);
}

static bool advance(Reader *reader) {
    yaml_event_delete(&reader->event);
    return yaml_parser_parse(&reader->parser, &reader->event) || fail_syntax(reader);
}

/* Other tags are refused, since `title: !important news` would silently lose a word. */
static bool apply_tag(const Reader *reader, const yaml_char_t *written, Node *node) {
    static const char *const typed[] = {"int", "float", "bool", "null", "timestamp", "merge"};
    Str tag = str_from((const char *)written);
    if (tag.length == 0)
        return true;
    if (!str_take_prefix(&tag, STR("tag:yaml.org,2002:"))) {
        diagnostic_set(reader->error, "a value that starts with `!` is a YAML tag, and this one "
                                      "is not supported");
        return fail_with_hint(reader, node);
    }
    if (node_is_scalar(node)) {
        node->kind = NODE_QUOTED;
        for (size_t i = 0; i < COUNT_OF(typed); i++)
            if (str_is(tag, typed[i]))
                node->kind = NODE_PLAIN;
    }
    return true;
}

static bool read_scalar(Reader *reader, Tree *out) {
    const yaml_event_t *event = &reader->event;
    bool is_plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    Str text = {(const char *)event->data.scalar.value, event->data.scalar.length};
    *out = (Tree){node_at(reader, is_plain ? NODE_PLAIN : NODE_QUOTED, event->start_mark),
                  .size = 1 + text.length / BYTES_PER_VALUE};
    out->node.text = arena_copy(reader->arena, text);
    if (event->data.scalar.style == YAML_SINGLE_QUOTED_SCALAR_STYLE ||
        event->data.scalar.style == YAML_DOUBLE_QUOTED_SCALAR_STYLE) {
        reader->last_quoted = out->node;
        reader->last_quoted_end = node_at(reader, NODE_QUOTED, event->end_mark).line;
    }
    return apply_tag(reader, event->data.scalar.tag, &out->node);
}

static bool fail_too_deep(const Reader *reader, const Node *place) {
    diagnostic_set(reader->error, "this is nested deeper than the limit of %d levels",
                   LIMIT_DATA_NESTING);
    return fail_at_limit(reader, place);
}

static bool read_alias(Reader *reader, int depth, Tree *out) {
    const char *name = (const char *)reader->event.data.alias.anchor;
    const Tree *anchor = map_get(&reader->anchors, str_from(name));
    Node place = node_at(reader, NODE_PLAIN, reader->event.start_mark);
    if (!anchor) {
        diagnostic_set(reader->error, "there is no anchor `&%s` before the alias `*%s`", name,
                       name);
        return fail_with_hint(reader, &place);
    }
    if (anchor->size == 0) {
        diagnostic_set(reader->error, "the alias `*%s` is inside the value that it names", name);
        return fail_at(reader, &place);
    }
    reader->expansion += anchor->size;
    if (reader->expansion > LIMIT_ALIAS_EXPANSION) {
        diagnostic_set(reader->error, "these aliases expand to more than the limit of %d values",
                       LIMIT_ALIAS_EXPANSION);
        return fail_at_limit(reader, &place);
    }
    *out = *anchor;
    out->node.line = place.line;
    out->node.column = place.column;
    return depth + anchor->height <= LIMIT_DATA_NESTING || fail_too_deep(reader, &place);
}

static bool fail_twice(const Reader *reader, const Node *first, const Node *second) {
    diagnostic_set(reader->error, "the key `%.*s` is given twice", STR_ARG(second->text));
    diagnostic_hint(reader->error, "it is also on line %u; keep one of them", first->line);
    return fail_at(reader, second);
}

static bool is_merge_key(const Node *key) {
    return key->kind == NODE_PLAIN && str_is(key->text, "<<");
}

/* Adds the pairs of `source` whose keys are not yet taken. */
static bool merge(Reader *reader, Map *taken, const Node *source) {
    if (source->kind != NODE_MAP) {
        diagnostic_set(reader->error, "`<<` merges a mapping, or a list of mappings");
        return fail_at(reader, source);
    }
    for (size_t i = 0; i < source->count; i++) {
        MapEntry *entry = map_entry(taken, node_key(source, i)->text);
        if (entry->value)
            continue;
        entry->value = (void *)node_key(source, i);
        ARRAY_PUSH(&reader->stack, *node_key(source, i));
        ARRAY_PUSH(&reader->stack, *node_value(source, i));
    }
    return true;
}

static void pop_items(Reader *reader, size_t base, Node *node) {
    size_t count = reader->stack.count - base;
    node->count = (uint32_t)(node->kind == NODE_MAP ? count / 2 : count);
    node->items =
        count ? arena_duplicate(reader->arena, reader->stack.items + base, count * sizeof(Node))
              : NULL;
    reader->stack.count = base;
}

/* Puts what each `<<` names in its place. The map's own keys win, then the earlier sources. */
static bool resolve_merges(Reader *reader, Map *taken, Node *map) {
    size_t base = reader->stack.count;
    for (size_t i = 0; i < map->count; i++) {
        const Node *value = node_value(map, i);
        if (!is_merge_key(node_key(map, i))) {
            ARRAY_PUSH(&reader->stack, *node_key(map, i));
            ARRAY_PUSH(&reader->stack, *value);
            continue;
        }
        bool is_list = value->kind == NODE_LIST;
        for (size_t k = 0; k < (is_list ? value->count : 1); k++)
            if (!merge(reader, taken, is_list ? &value->items[k] : value))
                return false;
    }
    pop_items(reader, base, map);
    return true;
}

static bool has_few_distinct_keys(const Node *map) {
    for (size_t i = 0; i < map->count; i++) {
        if (i == FEW_KEYS || is_merge_key(node_key(map, i)))
            return false;
        for (size_t k = 0; k < i; k++)
            if (str_equal(node_key(map, i)->text, node_key(map, k)->text))
                return false;
    }
    return true;
}

static bool finish_map(Reader *reader, Node *map) {
    if (has_few_distinct_keys(map))
        return true;
    Map taken = {0};
    bool done = true, merges = false;
    for (size_t i = 0; i < map->count && done; i++) {
        const Node *key = node_key(map, i);
        if (is_merge_key(key)) {
            merges = true;
            continue;
        }
        MapEntry *entry = map_entry(&taken, key->text);
        done = !entry->value || fail_twice(reader, entry->value, key);
        entry->value = (void *)key;
    }
    done = done && (!merges || resolve_merges(reader, &taken, map));
    map_finish(&taken);
    return done;
}

static bool read_node(Reader *reader, int depth, Tree *out);

static bool read_collection(Reader *reader, int depth, Tree *out) {
    const yaml_event_t *event = &reader->event;
    bool is_map = event->type == YAML_MAPPING_START_EVENT;
    *out = (Tree){node_at(reader, is_map ? NODE_MAP : NODE_LIST, event->start_mark), 1, 1};
    if (depth == LIMIT_DATA_NESTING)
        return fail_too_deep(reader, &out->node);
    if (!apply_tag(reader, is_map ? event->data.mapping_start.tag : event->data.sequence_start.tag,
                   &out->node))
        return false;
    size_t base = reader->stack.count;
    while (advance(reader)) {
        if (event->type == YAML_MAPPING_END_EVENT || event->type == YAML_SEQUENCE_END_EVENT) {
            pop_items(reader, base, &out->node);
            return !is_map || finish_map(reader, &out->node);
        }
        Tree item;
        if (!read_node(reader, depth + 1, &item))
            return false;
        if (is_map && (reader->stack.count - base) % 2 == 0 && !node_is_scalar(&item.node)) {
            diagnostic_set(reader->error, "a key cannot be a list or a mapping");
            return fail_with_hint(reader, &item.node);
        }
        ARRAY_PUSH(&reader->stack, item.node);
        out->size += item.size;
        out->height = item.height < out->height ? out->height : item.height + 1;
    }
    return false;
}

static Str anchor_of(const yaml_event_t *event) {
    switch (event->type) {
    case YAML_SCALAR_EVENT: return str_from((const char *)event->data.scalar.anchor);
    case YAML_MAPPING_START_EVENT: return str_from((const char *)event->data.mapping_start.anchor);
    default: return str_from((const char *)event->data.sequence_start.anchor);
    }
}

/* Reads the node that starts with the current event, and stops at its last. */
static bool read_node(Reader *reader, int depth, Tree *out) {
    if (reader->event.type == YAML_ALIAS_EVENT)
        return read_alias(reader, depth, out);
    Str name = anchor_of(&reader->event);
    Tree *anchor = name.length ? ARENA_NEW(reader->arena, Tree) : NULL;
    if (anchor)
        map_set(&reader->anchors, arena_copy(reader->arena, name), anchor);
    bool done = reader->event.type == YAML_SCALAR_EVENT ? read_scalar(reader, out)
                                                        : read_collection(reader, depth, out);
    if (anchor)
        *anchor = *out;
    return done;
}

/* Empty documents, as a stray `---` makes, are passed over. */
static bool read_stream(Reader *reader, Node *out) {
    *out = (Node){.kind = NODE_PLAIN, .line = reader->first_line, .column = 1, .text = STR("")};
    bool found = false;
    while (advance(reader)) {
        if (reader->event.type == YAML_STREAM_END_EVENT)
            return true;
        if (reader->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        Node start = node_at(reader, NODE_PLAIN, reader->event.start_mark);
        Tree document;
        if (!advance(reader) || !read_node(reader, 0, &document))
            return false;
        if (document.node.kind == NODE_PLAIN && document.node.text.length == 0)
            continue;
        if (found) {
            diagnostic_set(reader->error, "a second YAML document starts here");
            diagnostic_hint(reader->error, "a file holds one; remove the `---`, or make a list");
            return fail_at(reader, &start);
        }
        found = true;
        *out = document.node;
    }
    return false;
}

bool yaml_read(Arena *arena, Str path, Str text, uint32_t first_line, Node *out,
               Diagnostic *error) {
    Reader reader = {arena, path, text, first_line, error};
    if (!yaml_parser_initialize(&reader.parser))
        memory_exhausted();
    yaml_parser_set_encoding(&reader.parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&reader.parser, (const yaml_char_t *)(text.data ? text.data : ""),
                                 text.length);
    bool done = read_stream(&reader, out);
    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    ARRAY_FINISH(&reader.stack);
    map_finish(&reader.anchors);
    return done;
}

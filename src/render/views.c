#include "render/views.h"

/* ---- Lists of pages ---- */

typedef struct {
    Object object;
    Subject *subject;
    Field field;
    size_t length;
    size_t block_number; /* of `block`; 0 for none */
    const List *block;
} ListView;

static size_t list_length(Eval *eval, Object *self) {
    (void)eval;
    return ((ListView *)self)->length;
}

static Value list_item(Eval *eval, Object *self, size_t index) {
    ListView *view = (ListView *)self;
    size_t number = index / LIST_BLOCK + 1;
    if (number != view->block_number) {
        view->block = reader_peek(eval->host, view->subject, (Key){view->field, number}).list;
        view->block_number = number;
    }
    return view->block->items[index % LIST_BLOCK];
}

static const ObjectType list_type = {"list", OBJECT_SEQUENCE, .length = list_length,
                                     .item = list_item};

static bool get_field(Eval *eval, Subject *subject, Field field, Value *out) {
    if (!reader_get(eval->host, subject, (Key){field}, out, eval->error))
        return false;
    if (field == FIELD_TERMS && out->kind == VALUE_NONE)
        return get_field(eval, subject, FIELD_PAGES, out);
    if (fields[field].flags & IS_LIST && out->kind == VALUE_INTEGER) {
        ListView view = {{&list_type}, subject, field, (size_t)out->integer};
        *out = value_object(arena_duplicate(eval->arena, &view, sizeof view));
    }
    return true;
}

/* ---- Settings and data ---- */

typedef struct {
    Object object;
    Subject *subject;
    Field field;
    Str path;
} TreeView;

static const ObjectType tree_type;

static Value view_tree(Eval *eval, Subject *subject, Field field, Str path) {
    TreeView view = {{&tree_type}, subject, field, path};
    return value_object(arena_duplicate(eval->arena, &view, sizeof view));
}

static bool tree_attribute(Eval *eval, Object *self, Str name, Value *out) {
    const TreeView *view = (TreeView *)self;
    Str path = ARENA_CONCAT(eval->arena, view->path, STR(TREE_STEP), name);
    *out = reader_peek(eval->host, view->subject, (Key){view->field, 0, path});
    if (out->kind == VALUE_DICT)
        *out = view_tree(eval, view->subject, view->field, path);
    return true;
}

static bool tree_expand(Eval *eval, Object *self, Value *out) {
    const TreeView *view = (TreeView *)self;
    *out = reader_peek(eval->host, view->subject, (Key){view->field, 1, view->path});
    return true;
}

static void tree_suggest(Eval *eval, Object *self, Suggestion *suggestion) {
    Value all;
    tree_expand(eval, self, &all);
    for (size_t i = 0; i < all.dict->count; i++)
        if (value_is_text(all.dict->entries[i].key))
            suggestion_offer(suggestion, value_str(all.dict->entries[i].key));
}

static const ObjectType tree_type = {"dict", OBJECT_MAPPING, .attribute = tree_attribute,
                                     .suggest = tree_suggest, .expand = tree_expand};

Value view_of_data(Eval *eval) {
    return view_tree(eval, ((Reader *)eval->host)->site, FIELD_DATA, STR(""));
}

/* ---- Pages and sites ---- */

static void subject_suggest(Eval *eval, Object *self, Suggestion *suggestion) {
    (void)eval;
    reader_suggest_attribute((Subject *)self, suggestion);
}

static bool page_attribute(Eval *eval, Object *self, Str name, Value *out) {
    Field field = field_named(name, OF_PAGE);
    if (field != FIELD_NONE)
        return get_field(eval, (Subject *)self, field, out);
    *out = reader_peek(eval->host, (Subject *)self, (Key){FIELD_KEY, .text = name});
    return true;
}

static bool page_print(Eval *eval, Object *self, Buffer *out) {
    buffer_append(out, reader_text(eval->host, (Subject *)self, (Key){FIELD_TITLE}));
    return true;
}

const ObjectType page_type = {"page", .attribute = page_attribute, .suggest = subject_suggest,
                              .print = page_print};

static bool site_attribute(Eval *eval, Object *self, Str name, Value *out) {
    Field field = field_named(name, OF_SITE);
    if (field != FIELD_NONE)
        return get_field(eval, (Subject *)self, field, out);
    TreeView settings = {{&tree_type}, (Subject *)self, FIELD_SETTING, STR("")};
    return tree_attribute(eval, &settings.object, name, out);
}

const ObjectType site_type = {"site", .attribute = site_attribute, .suggest = subject_suggest};

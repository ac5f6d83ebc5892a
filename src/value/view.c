#include "value/view.h"

#include "value/print.h"

Value view_create(Arena *arena, const Dict *dict, ViewPart part) {
    View *view = arena_allocate(arena, sizeof *view);
    *view = (View){{&view_type}, part, (Dict *)dict};
    return value_object(&view->object);
}

static size_t view_length(Eval *eval, Object *self) {
    (void)eval;
    return ((View *)self)->dict->count;
}

static Value view_item(Eval *eval, Object *self, size_t index) {
    const View *view = (View *)self;
    const DictEntry *entry = &view->dict->entries[index];
    if (view->part == VIEW_ITEMS)
        return value_pair(eval->arena, entry->key, entry->value);
    return view->part == VIEW_KEYS ? entry->key : entry->value;
}

static bool view_print(Eval *eval, Object *self, Buffer *out) {
    static const char *const openings[] = {"dict_keys([", "dict_values([", "dict_items(["};
    return print_items(eval, value_object(self), openings[((View *)self)->part], "])", out);
}

const ObjectType view_type = {
    .name = "view of a dict",
    .shape = OBJECT_ITERABLE,
    .length = view_length,
    .item = view_item,
    .print = view_print,
};

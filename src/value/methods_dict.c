/* The methods of dicts and of their views. */
#include "value/compare.h"
#include "value/iterate.h"
#include "value/methods.h"
#include "value/undefined.h"
#include "value/view.h"

static bool view(Eval *eval, const MethodCall *call, Value *out) {
    const Dict *dict;
    if (!value_entries(eval, call->self, &dict))
        return false;
    *out = view_create(eval->arena, dict, call->variant);
    return true;
}

static bool get(Eval *eval, const MethodCall *call, Value *out) {
    bool found;
    if (!mapping_find(eval, call->self, call->at[0], out, &found))
        return false;
    if (!found)
        *out = call->at[1];
    return true;
}

static bool set_default(Eval *eval, const MethodCall *call, Value *out) {
    if (!get(eval, call, out))
        return false;
    dict_set(eval->arena, call->self.dict, call->at[0], *out);
    return eval_charge(eval, STEPS_PER_KEY);
}

static bool update(Eval *eval, const MethodCall *call, Value *out) {
    (void)out;
    return dict_update(eval, call->self.dict, call->arguments, call->name);
}

static bool pop(Eval *eval, const MethodCall *call, Value *out) {
    Dict *dict = call->self.dict;
    if (dict->count && !value_check_key(eval, call->at[0]))
        return false;
    const Value *found = dict->count ? dict_find(dict, call->at[0]) : NULL;
    *out = found ? *found : call->at[1];
    if (!found)
        return call->count > 1 ||
               undefined_fail(eval, undefined_member(eval, call->self, call->at[0]));
    bool is_last = found == &dict->entries[dict->count - 1].value;
    dict_remove(dict, found);
    return eval_charge(eval, STEPS_PER_KEY + (is_last ? 0 : dict->slot_mask / 8));
}

static bool pop_item(Eval *eval, const MethodCall *call, Value *out) {
    Dict *dict = call->self.dict;
    if (dict->count == 0)
        return eval_fail(eval, "cannot `popitem` from an empty dict");
    const DictEntry *last = &dict->entries[dict->count - 1];
    *out = value_pair(eval->arena, last->key, last->value);
    if (!value_check_key(eval, last->key))
        return false;
    dict_remove(dict, &last->value);
    return eval_charge(eval, STEPS_PER_KEY);
}

static bool clear(Eval *eval, const MethodCall *call, Value *out) {
    (void)out;
    *call->self.dict = *dict_create(eval->arena, 0);
    return true;
}

static bool copy(Eval *eval, const MethodCall *call, Value *out) {
    const Dict *dict;
    if (!value_entries(eval, call->self, &dict) ||
        !eval_afford_items(eval, 2 * (size_t)dict->count + dict->slot_mask / 2))
        return false;
    /* The keys of a small dict are hashed when it grows, which is paid for here. */
    for (uint32_t i = 0; !dict->slots && i < dict->count; i++)
        if (!value_check_key(eval, dict->entries[i].key))
            return false;
    *out = value_dict(dict_copy(eval->arena, dict));
    return true;
}

static bool from_keys(Eval *eval, const MethodCall *call, Value *out) {
    Iterator iterator;
    if (!iterator_start(eval, call->at[0], &iterator))
        return false;
    *out = value_dict(dict_create(eval->arena, 0));
    for (Value key; iterator_next(eval, &iterator, &key);) {
        if (!value_check_key(eval, key) || !eval_charge(eval, STEPS_PER_KEY))
            return false;
        dict_set(eval->arena, out->dict, key, call->at[1]);
    }
    return true;
}

const Method dict_methods[] = {
    {STR_INIT("get"), get, 1, 2},
    {STR_INIT("items"), view, .variant = VIEW_ITEMS},
    {STR_INIT("keys"), view, .variant = VIEW_KEYS},
    {STR_INIT("values"), view, .variant = VIEW_VALUES},
    {STR_INIT("copy"), copy},
    {STR_INIT("fromkeys"), from_keys, 1, 2},
    {STR_INIT("update"), update, .flags = METHOD_MUTATES | METHOD_BINDS},
    {STR_INIT("setdefault"), set_default, 1, 2, METHOD_MUTATES},
    {STR_INIT("pop"), pop, 1, 2, METHOD_MUTATES},
    {STR_INIT("popitem"), pop_item, .flags = METHOD_MUTATES},
    {STR_INIT("clear"), clear, .flags = METHOD_MUTATES},
    {.run = NULL},
};

/* Python 2's names, which Jinja's older manuals use. They are found only when they are called, so
 * that `data.iteritems` is still a key, or undefined. */
const Method dict_old_methods[] = {
    {STR_INIT("iteritems"), view, .variant = VIEW_ITEMS},
    {STR_INIT("iterkeys"), view, .variant = VIEW_KEYS},
    {STR_INIT("itervalues"), view, .variant = VIEW_VALUES},
    {.run = NULL},
};

static bool is_disjoint(Eval *eval, const MethodCall *call, Value *out) {
    Iterator iterator;
    bool shared = false;
    if (!iterator_start(eval, call->at[0], &iterator))
        return false;
    for (Value item; !shared && iterator_next(eval, &iterator, &item);)
        if (!eval_charge(eval, 2) || !value_contains(eval, call->self, item, &shared))
            return false;
    *out = value_bool(!shared);
    return true;
}

const Method view_methods[] = {
    {STR_INIT("isdisjoint"), is_disjoint, 1, 1},
    {.run = NULL},
};

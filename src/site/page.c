#include "site/page.h"

#include "site/keys.h"

const Node *page_find_key(const Page *page, Str name) {
    const Node *found = keys_find(&page->head.keys, name);
    for (const Cascade *cascade = page->cascade; cascade && !found; cascade = cascade->above)
        found = keys_find(cascade->keys, name);
    return found;
}

Str page_key_path(const Page *page, Str name) {
    const Cascade *cascade = keys_find(&page->head.keys, name) ? NULL : page->cascade;
    while (cascade && !keys_find(cascade->keys, name))
        cascade = cascade->above;
    return cascade ? cascade->path : page->source->path;
}

#define PAGE_AT(pointer) (*(const Page *const *)(pointer))

static int by_name(const void *a, const void *b) {
    const Page *first = PAGE_AT(a), *second = PAGE_AT(b);
    int order = str_compare(first->name, second->name);
    return order ? order : (first->id > second->id) - (first->id < second->id);
}

/* The case of ASCII letters only breaks ties. No locale is asked, so all machines agree. */
static int by_title(const void *a, const void *b) {
    Str first = PAGE_AT(a)->title, second = PAGE_AT(b)->title;
    for (size_t i = 0; i < first.length && i < second.length; i++) {
        int order =
            (unsigned char)ascii_lower(first.data[i]) - (unsigned char)ascii_lower(second.data[i]);
        if (order)
            return order;
    }
    if (first.length != second.length)
        return first.length < second.length ? -1 : 1;
    int order = str_compare(first, second);
    return order ? order : by_name(a, b);
}

static int by_date(const void *a, const void *b) {
    const Page *first = PAGE_AT(a), *second = PAGE_AT(b);
    if (first->has_date != second->has_date)
        return first->has_date ? -1 : 1;
    if (first->time != second->time)
        return first->time > second->time ? -1 : 1;
    return by_title(a, b);
}

static int by_weight(const void *a, const void *b) {
    const Page *first = PAGE_AT(a), *second = PAGE_AT(b);
    if (first->has_weight != second->has_weight)
        return first->has_weight ? -1 : 1;
    if (first->weight != second->weight)
        return first->weight < second->weight ? -1 : 1;
    return by_date(a, b);
}

void pages_sort(Pages *pages, PageOrder order) {
    static int (*const comparisons[])(const void *, const void *) = {
        [ORDER_WEIGHT] = by_weight,
        [ORDER_DATE] = by_date,
        [ORDER_TITLE] = by_title,
        [ORDER_NAME] = by_name,
    };
    /* Most lists are taken from one that is in order already. */
    size_t sorted = 1;
    while (sorted < pages->count &&
           comparisons[order](&pages->items[sorted - 1], &pages->items[sorted]) <= 0)
        sorted++;
    if (sorted < pages->count)
        ARRAY_SORT(pages, comparisons[order]);
}

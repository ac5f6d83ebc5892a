#include "render/facts.h"

#include "site/keys.h"
#include "site/pagination.h"
#include "site/record.h"
#include "site/url.h"

bool facts_get(const Question *question, Value *out) {
    *out = value_undefined();
    return question->subject->page ? page_facts_get(question, out) : site_facts_get(question, out);
}

Value facts_page(const Question *question, const Page *page) {
    return page ? value_object(&renderer_subject(question->worker->renderer, page)->object)
                : value_undefined();
}

Value facts_pages(const Question *question, Pages pages) {
    List *list = list_create(question->arena, pages.count);
    for (size_t i = 0; i < pages.count; i++)
        list_append(question->arena, list, facts_page(question, pages.items[i]));
    return record_list(list);
}

Value facts_list_piece(const Question *question, const Pages *pages) {
    if (question->key.index == 0)
        return value_integer((int64_t)pages->count);
    return facts_pages(question, pages_part(pages, LIST_BLOCK, question->key.index));
}

Value facts_feed_links(const Question *question, const Page *owner) {
    const Settings *settings = &question->worker->renderer->site->settings;
    Arena *arena = question->arena;
    List *links = list_create(arena, 0);
    for (size_t i = 0; i < FEED_FORMAT_COUNT && owner->lists && owner->lists->feed.count; i++) {
        if (!settings->feeds.formats[i])
            continue;
        Str output = page_output_beside(arena, owner, str_from(feed_formats[i].file));
        list_append(
            arena, links,
            RECORD(arena, {"format", value_string(str_from(feed_formats[i].name))},
                   {"type", value_string(str_from(feed_formats[i].media_type))},
                   {"url", value_string(url_from_output(arena, settings->base_path, output))}));
    }
    return record_list(links);
}

/* An author is a name, or a map that has one. */
static void add_author(Arena *arena, List *names, const Node *author) {
    if (author->kind == NODE_MAP)
        author = keys_find(author, STR("name"));
    if (author && node_is_scalar(author) && !node_is_null(author) && author->text.length)
        list_append(arena, names, value_string(author->text));
}

Value facts_author_names(const Question *question, const Node *authors) {
    List *names = list_create(question->arena, 0);
    if (authors && authors->kind != NODE_LIST)
        add_author(question->arena, names, authors);
    for (size_t i = 0; authors && authors->kind == NODE_LIST && i < authors->count; i++)
        add_author(question->arena, names, &authors->items[i]);
    return record_list(names);
}

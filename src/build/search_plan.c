#include "build/search_plan.h"

#include "base/path.h"

static bool is_indexed(const Output *output, const Language *language) {
    return output->purpose == READING_PAGE && output->page->language == language &&
           output->page->source && output->page->is_searchable &&
           !str_is(path_name(output->path), "404.html");
}

/* It grows in steps of a fifth, and each step renumbers every page. */
static size_t room_for(size_t pages) {
    size_t room = 8;
    while (room - room / 8 < pages + 1)
        room += room / 5;
    return room;
}

typedef void Namer(Buffer *out, size_t number);

/* The result is in `path`. */
static Str path_of(Buffer *path, const Language *language, Namer *name, size_t number) {
    path->length = 0;
    buffer_append(path, language->folder);
    buffer_append(path, language->folder.length ? STR("/search/") : STR("search/"));
    name(path, number);
    return buffer_str(path);
}

static void plan_texts(Plan *plan, const Language *language, size_t planned, SearchPlan *search) {
    Arena *arena = plan->site->arena;
    size_t pages = 0;
    for (size_t i = 0; i < planned; i++)
        pages += is_indexed(plan->all.items[i], language);
    size_t room = room_for(pages);
    search->index = (SearchIndex){ARENA_ARRAY(arena, SearchEntry, room), room};
    search->texts = ARENA_ARRAY(arena, Output *, room);
    Buffer path = {0};
    for (size_t i = 0; i < planned; i++) {
        Output *shown = plan->all.items[i];
        if (!is_indexed(shown, language))
            continue;
        size_t number = shown->page->id % room;
        while (search->texts[number])
            number = (number + 1) % room;
        Output text = {arena_copy(arena, path_of(&path, language, search_text_name, number)),
                       .kind = OUTPUT_SEARCH_TEXT, .purpose = READING_OTHER,
                       .number = (uint32_t)number, .page = shown->page};
        search->texts[number] = plan_add(plan, text, shown);
    }
    buffer_finish(&path);
}

static void recall_shards(Arena *arena, const Language *language, SearchPlan *search,
                          const State *state) {
    size_t count = search_shard_count(search->index.count);
    search->earlier = ARENA_ARRAY(arena, Str, count);
    search->is_saved = true;
    Buffer path = {0};
    for (size_t i = 0; i < count && search->is_saved; i++) {
        Made made = {0};
        Hash id = hash_str(path_of(&path, language, search_shard_name, i));
        search->is_saved = state_find_output(state, id, &made);
        search->earlier[i] = made.search;
    }
    buffer_finish(&path);
}

SearchPlan *search_plan_texts(Plan *plan, const State *state) {
    const Site *site = plan->site;
    SearchPlan *searches = ARENA_ARRAY(site->arena, SearchPlan, site->language_count);
    size_t planned = plan->all.count;
    for (size_t i = 0; i < site->language_count; i++) {
        plan_texts(plan, &site->languages[i], planned, &searches[i]);
        recall_shards(site->arena, &site->languages[i], &searches[i], state);
    }
    return searches;
}

static void plan_shards(Plan *plan, const Language *language, SearchPlan *search) {
    Arena *arena = plan->site->arena;
    SearchIndex *index = &search->index;
    for (size_t i = 0; i < index->count; i++)
        if (search->texts[i])
            index->entries[i].digest = search->texts[i]->made.search;
    size_t count = search_shard_count(index->count);
    Hash *digests = ARENA_ARRAY(arena, Hash, count);
    search_digest_shards(index, digests);
    Buffer path = {0};
    Output *last = NULL;
    for (uint32_t i = 0; i < count; i++) {
        Output shard = {arena_copy(arena, path_of(&path, language, search_shard_name, i)),
                        .kind = OUTPUT_SEARCH_SHARD,
                        .purpose = READING_OTHER,
                        .number = i,
                        .page = language->root,
                        .made.recipe = digests[i]};
        last = plan_add(plan, shard, search_shard_follows(index->count, i) ? last : NULL);
    }
    buffer_finish(&path);
}

void search_plan_shards(Plan *plan, SearchPlan *searches) {
    for (size_t i = 0; i < plan->site->language_count; i++)
        plan_shards(plan, &plan->site->languages[i], &searches[i]);
}

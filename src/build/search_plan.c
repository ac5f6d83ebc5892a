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

static Str output_of(Arena *arena, const Language *language, Str name) {
    return ARENA_CONCAT(arena, language->folder, language->folder.length ? STR("/") : STR(""),
                        STR("search/"), name);
}

static void plan_texts(Plan *plan, const Language *language, size_t planned, SearchPlan *search) {
    Arena *arena = plan->site->arena;
    size_t pages = 0;
    for (size_t i = 0; i < planned; i++)
        pages += is_indexed(plan->all.items[i], language);
    size_t room = search->index.count = room_for(pages);
    search->texts = ARENA_ARRAY(arena, Output *, room);
    for (size_t i = 0; i < planned; i++) {
        Output *shown = plan->all.items[i];
        if (!is_indexed(shown, language))
            continue;
        size_t number = shown->page->id % room;
        while (search->texts[number])
            number = (number + 1) % room;
        Output text = {output_of(arena, language, search_text_name(arena, number)),
                       .kind = OUTPUT_SEARCH_TEXT, .purpose = READING_OTHER, .page = shown->page};
        search->texts[number] = plan_add(plan, text, shown);
    }
}

SearchPlan *search_plan_texts(Plan *plan) {
    const Site *site = plan->site;
    SearchPlan *searches = ARENA_ARRAY(site->arena, SearchPlan, site->language_count);
    size_t planned = plan->all.count;
    for (size_t i = 0; i < site->language_count; i++)
        plan_texts(plan, &site->languages[i], planned, &searches[i]);
    return searches;
}

/* What the last build made of the text with this number; empty if it had none. */
static Made earlier_text(const Plan *plan, const Language *language, const SearchPlan *search,
                         const State *state, size_t number) {
    Arena *arena = plan->site->arena;
    Made made = {0};
    const Output *text = search->texts[number];
    state_find_output(state,
                      text ? text->id
                           : hash_str(output_of(arena, language, search_text_name(arena, number))),
                      &made);
    return made;
}

/* Starts from the digests that the shards were saved with, and takes in only the texts that have
 * changed. False if the saved shards are not those of the saved texts. */
static bool update_digests(const Plan *plan, const Language *language, const SearchPlan *search,
                           const State *state, Output **shards, Hash *digests) {
    Hash saved_with = 0, found = search->index.count;
    for (size_t i = 0; i < search_shard_count(search->index.count); i++) {
        Made made;
        if (!shards[i] || !state_find_output(state, shards[i]->id, &made) ||
            (i > 0 && made.terms_hash != saved_with))
            return false;
        saved_with = made.terms_hash;
        digests[i] = made.recipe;
    }
    if (saved_with == shards[0]->made.terms_hash)
        return true;
    for (size_t i = 0; i < search->index.count; i++) {
        Made earlier = earlier_text(plan, language, search, state, i);
        found = hash_mix(found, earlier.terms_hash);
        if (earlier.terms_hash != (search->texts[i] ? search->texts[i]->made.terms_hash : 0))
            search_update_digests(&search->index, i, earlier.terms, digests);
    }
    return found == saved_with;
}

static void plan_shards(Plan *plan, const Language *language, SearchPlan *search,
                        const State *state) {
    Arena *arena = plan->site->arena;
    Str *terms = ARENA_ARRAY(arena, Str, search->index.count);
    Output shard = {.kind = OUTPUT_SEARCH_SHARD,
                    .purpose = READING_OTHER,
                    .page = language->root,
                    .made.terms_hash = search->index.count};
    search->index.terms = terms;
    for (size_t i = 0; i < search->index.count; i++) {
        const Output *text = search->texts[i];
        terms[i] = text ? text->made.terms : STR("");
        shard.made.terms_hash = hash_mix(shard.made.terms_hash, text ? text->made.terms_hash : 0);
    }
    size_t count = search_shard_count(search->index.count);
    Output **shards = ARENA_ARRAY(arena, Output *, count);
    for (shard.number = 0; shard.number < count; shard.number++) {
        shard.path = output_of(arena, language, search_shard_name(arena, shard.number));
        shards[shard.number] = plan_add(plan, shard, NULL);
    }
    Hash *digests = ARENA_ARRAY(arena, Hash, count);
    if (!update_digests(plan, language, search, state, shards, digests))
        search_digest_shards(&search->index, digests);
    for (size_t i = 0; i < count; i++)
        if (shards[i])
            shards[i]->made.recipe = digests[i];
}

void search_plan_shards(Plan *plan, SearchPlan *searches, const State *state) {
    for (size_t i = 0; i < plan->site->language_count; i++)
        plan_shards(plan, &plan->site->languages[i], &searches[i], state);
}

#include "build/link_check.h"

#include "base/path.h"
#include "build/broken_links.h"
#include "build/links.h"

typedef struct {
    const Plan *plan;
    Renderer *renderer;
    IdMap folders;      /* outputs that are a folder's index, by the hash of the folder */
    BrokenReads *found; /* for each output */
} Check;

typedef struct {
    const Check *check;
    Arena *arena;
    BrokenReads *found;
} Visit;

static const Output *find_target(const Check *check, Hash path) {
    const Output *target = id_map_get(&check->folders, path);
    return target ? target : id_map_get(&check->plan->by_id, path);
}

static bool link_holds(void *context, const Read *link) {
    Visit *visit = context;
    const Output *target = find_target(visit->check, link->subject);
    /* Only a rendered page's ids are known. */
    if (target && (target->purpose != READING_PAGE || target->status != OUTPUT_DONE ||
                   !str_ends_with(target->path, STR(".html")) ||
                   links_has_anchor(target->made.anchors, link->value)))
        return true;
    ARRAY_PUSH_IN(visit->arena, visit->found, (BrokenRead){link, target});
    return false;
}

static void check_output(void *context, size_t index, unsigned worker) {
    Check *check = context;
    Visit visit = {check, &check->renderer->workers[worker].arena, &check->found[index]};
    TraceCheck walk = {check->renderer->traces, link_holds, &visit, .goes_on = true};
    trace_holds(&walk, check->plan->all.items[index]->made.links);
}

void link_check(const Plan *plan, Renderer *renderer, Diagnostics *diagnostics) {
    Check check = {plan, renderer,
                   .found = memory_zeroed(plan->all.count + 1, sizeof(BrokenReads))};
    id_map_reserve(&check.folders, plan->site->all.count);
    for (size_t i = 0; i < plan->all.count; i++) {
        const Output *output = plan->all.items[i];
        if (str_is(path_name(output->path), "index.html"))
            id_map_add(&check.folders, hash_str(path_folder(output->path)), output);
    }
    pool_run(plan->site->pool, plan->all.count, check_output, &check);
    broken_links_report(plan, renderer, check.found, diagnostics);
    id_map_finish(&check.folders);
    free(check.found);
}

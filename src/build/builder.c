/* The stages of a build, in order, and what is kept from one run to the next. */
#include "base/path.h"
#include "build/account.h"
#include "build/deliver.h"
#include "build/identity.h"
#include "build/link_check.h"
#include "build/messages.h"
#include "build/produce.h"
#include "markdown/markdown.h"
#include "render/templates.h"

struct Builder {
    BuildOptions options;
    Pool *pool;
    RenderTools tools;
    Hash identity;
    /* The preview's: */
    Buffer state, spare_state;
    bool state_is_behind; /* the last run saved nothing, so its changes are not in the state */
    bool went_well;       /* the last run did */
    Snapshot *snapshot;
    Arena folder_arena;
    StrArray folders;
};

Builder *builder_create(const BuildOptions *options) {
    Builder *builder = memory_zeroed(1, sizeof *builder);
    builder->options = *options;
    builder->pool = pool_create(options->jobs);
    builder->identity = identity_of_program();
    render_tools_init(&builder->tools);
    return builder;
}

void builder_destroy(Builder *builder) {
    render_tools_finish(&builder->tools);
    pool_destroy(builder->pool);
    buffer_finish(&builder->state);
    buffer_finish(&builder->spare_state);
    snapshot_release(builder->snapshot);
    arena_finish(&builder->folder_arena);
    free(builder);
}

void build_report_finish(BuildReport *report) {
    diagnostics_finish(&report->diagnostics);
    buffer_finish(&report->explanation);
    buffer_finish(&report->profile);
    *report = (BuildReport){0};
}

Snapshot *builder_snapshot(Builder *builder) {
    return snapshot_retain(builder->snapshot);
}

const StrArray *builder_folders(const Builder *builder) {
    return &builder->folders;
}

bool build_path_matters(Str path) {
    if (path_is_within(path, STR("public")))
        return false;
    while (path.length)
        if (layout_is_scratch(str_take_until(&path, '/')))
            return false;
    return true;
}

static void add_folders(Builder *builder, const StrArray *paths) {
    for (size_t i = 0; i < paths->count; i++)
        ARRAY_PUSH_IN(&builder->folder_arena, &builder->folders,
                      arena_copy(&builder->folder_arena, paths->items[i]));
}

static void list_folders(Builder *builder, Run *run) {
    Site *site = &run->site;
    ARRAY_PUSH(&site->watched, STR(""));
    for (size_t i = 0; i < site->sources.count; i++)
        if (site->sources.items[i].kind == SOURCE_FOLDER)
            ARRAY_PUSH(&site->watched, site->sources.items[i].path);
    arena_rewind(&builder->folder_arena, (ArenaMark){0});
    builder->folders = (StrArray){0};
    add_folders(builder, &site->watched);
    add_folders(builder, &run->renderer.folders);
}

/* Opens the site, waits for its turn, and takes up the last build's state. */
static bool open_site(Builder *builder, Run *run, SiteOptions *options) {
    const BuildOptions *given = run->options;
    Site *site = &run->site;
    Str shown = str_from(given->output), output, state = buffer_str(&builder->state);
    if (!given->output)
        shown = path_join(site->arena, str_from(strcmp(given->folder, ".") ? given->folder : ""),
                          STR("public"));
    Diagnostic error = {0};
    if (!workspace_resolve(site->arena, shown.data, &output, &error)) {
        diagnostics_take(&run->diagnostics, &error);
        return false;
    }
    options->output = output.data;
    if (!site_open(site, options, &run->diagnostics))
        return false;
    if (run->target == BUILD_TO_FOLDER) {
        if (!workspace_open(&run->workspace, site, output, shown, &run->diagnostics))
            return false;
        if (!given->clean)
            scout_start(&run->scout, builder->pool, &run->workspace.manifest, output.data);
        state = given->clean ? STR("") : workspace_read_state(&run->workspace);
    }
    state_open(&run->state, state, builder->identity);
    options->known_key = state_restore_sources(&run->state, &site->sources);
    return true;
}

static void start_rendering(Builder *builder, Run *run) {
    Site *site = &run->site;
    RenderOptions options = {.is_checking = run->target == BUILD_TO_NOTHING,
                             .is_profiling = run->options->profile};
    if (run->workspace.has_room ||
        (run->target == BUILD_TO_MEMORY && site->settings.git &&
         git_history_stamp(site->root.real_path.data) && workspace_make_room(site)))
        options.git_cache = path_join(site->arena, site->root.real_path, STR(".quoin/git")).data;
    state_restore_traces(&run->state, &run->traces);
    renderer_init(&run->renderer, site, &builder->tools, &options, &run->traces, &run->diagnostics);
    state_restore_bodies(&run->state, &run->renderer);
    run->place = hash_mix_str(hash_str(site->settings.origin), site->settings.base_path);
    if (options.is_checking)
        templates_check_all(&run->renderer, &run->diagnostics);
}

/* A site that did not load whole is still rendered, to find its other errors, but is not written.
 * The preview shows what it can if it has nothing better. */
static void choose_target(Run *run, Str output) {
    Diagnostic error = {0};
    if (run_has_errors(run) && (run->target == BUILD_TO_FOLDER || run->previous))
        run->target = BUILD_TO_NOTHING;
    if (run->target == BUILD_TO_FOLDER && !workspace_open_output(&run->workspace, output, &error)) {
        diagnostics_take(&run->diagnostics, &error);
        run->target = BUILD_TO_NOTHING;
    }
}

/* A small site is done before anyone could look, and errors must go when their page changes. */
static void hand_over_edited(const Builder *builder, Run *run) {
    const size_t large = 1000; /* outputs */
    if (!run->options->edited || run->target != BUILD_TO_MEMORY || !builder->went_well ||
        run->plan.all.count < large ||
        !str_equal(snapshot_base_path(run->previous), run->site.settings.base_path))
        return;
    Snapshot *pages = produce_edited(run);
    if (pages)
        run->options->edited(run->options->edited_context, pages);
}

static void produce_all(Run *run) {
    produce_jobs(run);
    plan_second_round(&run->plan, &run->renderer);
    if (run->searches)
        search_plan_shards(&run->plan, run->searches);
    produce_jobs(run);
    plan_assets(&run->plan, &run->renderer);
    produce_jobs(run);
}

static void add_notes(Run *run) {
    if (run->renderer.is_stopped)
        diagnostics_add(&run->diagnostics, SEVERITY_NOTE,
                        "the build stopped early, so there may be more errors than these");
    const Diagnostic *warning = run->renderer.git ? git_history_warning(run->renderer.git) : NULL;
    if (warning)
        ARRAY_PUSH(&run->diagnostics, diagnostic_copy(warning));
    if (run->site.settings.origin.length == 0 && run->options->target != BUILD_TO_MEMORY &&
        !run_has_errors(run))
        diagnostics_add(&run->diagnostics, SEVERITY_NOTE,
                        "`base_url` is not set, so there are no feeds and no sitemap");
}

static bool has_failed(const Run *run) {
    return run_has_errors(run) || run_is_stopped(run) ||
           (run->options->strict && diagnostics_count(&run->diagnostics, SEVERITY_WARNING));
}

static void save_state(Builder *builder, Run *run) {
    StateOutput *outputs = ARENA_ARRAY(run->site.arena, StateOutput, run->plan.all.count);
    size_t count = 0;
    int64_t now = stamp_tick();
    for (size_t i = 0; i < run->plan.all.count; i++) {
        Output *output = run->plan.all.items[i];
        output->made.is_settled |= stamp_is_past(&output->made.stamp, now);
        if (output->status == OUTPUT_DONE)
            outputs[count++] = (StateOutput){output->id, &output->made};
    }
    bool has_news = false;
    size_t restamped = 0;
    for (unsigned i = 0; i < pool_size(builder->pool); i++) {
        has_news |= run->producers[i].has_news;
        restamped += run->producers[i].restamped;
    }
    /* To read a few outputs again next time costs less than to save their new stamps. */
    has_news |= restamped > count / 32;
    builder->state_is_behind = false;
    if (!has_news && state_is_current(&run->state, &run->renderer, count))
        return;

    StateDraft draft = {builder->identity, &run->renderer, outputs, count};
    Diagnostic error = {0};
    if (run->target == BUILD_TO_MEMORY) {
        /* The run still borrows from the old state, which is why that is kept as the spare. */
        Buffer saved = builder->spare_state;
        state_save(&draft, &saved);
        builder->spare_state = builder->state;
        builder->state = saved;
    } else if (!workspace_save_state(&run->workspace, &draft, &error)) {
        diagnostics_take(&run->diagnostics, &error);
    }
}

static void conclude(Builder *builder, Run *run, Stopwatch *watch) {
    if (run->target == BUILD_TO_FOLDER) {
        if (!has_failed(run)) {
            deliver_prune(run);
            produce_blocked(run);
        }
        deliver_settle(run);
    } else if (run->target == BUILD_TO_MEMORY) {
        Snapshot *snapshot = deliver_snapshot(run, has_failed(run));
        snapshot_release(builder->snapshot);
        run->previous = builder->snapshot = snapshot;
    }
    stopwatch_lap(watch, "prune");
    if (run->target != BUILD_TO_NOTHING)
        save_state(builder, run);
    stopwatch_lap(watch, "save");
}

static void count(const Run *run, BuildReport *report) {
    const Site *site = &run->site;
    for (size_t i = 0; i < site->all.count; i++)
        report->pages += site->all.items[i]->source != NULL;
    for (unsigned i = 0; i < pool_size(site->pool); i++) {
        report->rendered += run->producers[i].rendered;
        report->written += run->producers[i].written;
    }
    for (size_t i = 0; i < site->all.count; i++) {
        const Subject *subject = &run->renderer.pages[i];
        report->parsed += subject->is_converted || subject->page->is_parsed;
    }
    report->outputs = run->plan.all.count;
    report->removed = run->removed;
    report->drafts = site->drafts;
    report->future = site->future;
    report->next_due = site->next_due;
}

static void build_loaded(Builder *builder, Run *run, Str output, Stopwatch *watch,
                         BuildReport *report) {
    start_rendering(builder, run);
    run->plan = (Plan){&run->site, &run->diagnostics};
    plan_first_round(&run->plan);
    if (run->site.settings.search)
        run->searches = search_plan_texts(&run->plan, &run->state);
    bool is_whole = !run_has_errors(run);
    choose_target(run, output);
    producers_create(run);
    scout_recall(&run->scout);
    stopwatch_lap(watch, "plan");

    hand_over_edited(builder, run);
    produce_all(run);
    stopwatch_lap(watch, "render and write");

    plan_check_paths(&run->plan);
    add_notes(run);
    /* A link to a page that did not load would only repeat that page's error. */
    if (is_whole && !run_is_stopped(run) && run->site.settings.broken_links != BROKEN_LINKS_IGNORE)
        link_check(&run->plan, &run->renderer, &run->diagnostics);
    stopwatch_lap(watch, "check");

    conclude(builder, run, watch);
    count(run, report);
    if (run->options->explain)
        account_reasons(run, &report->explanation);
    if (run->options->profile)
        account_templates(run, &report->profile);
}

static void run_finish(Run *run) {
    scout_recall(&run->scout);
    if (run->producers) {
        producers_destroy(run);
        plan_finish(&run->plan);
        renderer_finish(&run->renderer);
    }
    id_map_finish(&run->traces);
    state_finish(&run->state);
    workspace_finish(&run->workspace);
    site_finish(&run->site);
}

bool builder_run(Builder *builder, const StrArray *changed, BuildReport *report) {
    const BuildOptions *given = &builder->options;
    int64_t started = stamp_clock();
    *report = (BuildReport){0};
    Stopwatch watch = {given->profile ? &report->profile : NULL, started};
    Run run = {given, given->target, .previous = builder->snapshot};
    SiteOptions options = {given->folder,
                           NULL,
                           given->base_url,
                           given->theme,
                           given->drafts,
                           given->future,
                           builder->state_is_behind ? NULL : changed,
                           .find_title = markdown_find_title};
    builder->state_is_behind = true;
    site_init(&run.site, builder->pool);

    bool is_loaded = open_site(builder, &run, &options);
    stopwatch_lap(&watch, "open");
    is_loaded = is_loaded && site_load(&run.site, &options, &run.diagnostics);
    stopwatch_lap(&watch, "scan and load");
    if (is_loaded)
        build_loaded(builder, &run, str_from(options.output), &watch, report);

    builder->went_well = is_loaded && !has_failed(&run);
    if (given->target == BUILD_TO_MEMORY)
        list_folders(builder, &run);
    messages_deliver(&run.diagnostics, &run.site, given->folder, report);
    run_finish(&run);
    report->seconds = (double)(stamp_clock() - started) / 1e9;
    return builder->went_well;
}

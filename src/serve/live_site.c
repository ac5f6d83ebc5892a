#include "serve/live_site.h"

#include <errno.h>
#include <math.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "git/history.h"
#include "serve/rebuild.h"
#include "serve/watcher.h"

/* Seconds of quiet to wait for: after a finished save, and in the midst of one. A stream of
 * changes that never pauses is still built now and then. */
static const double SETTLE_COMPLETE = 0.001, SETTLE_UNDER_WAY = 0.04, SETTLE_AT_MOST = 0.3;

/* Polls are at least this far apart, and far enough to leave the machine mostly idle. */
static const double POLL_PAUSE = 0.2, POLL_PAUSE_PER_SECOND_SPENT = 5;

/* Seconds between looks at the two things that change a site and touch none of its files: the
 * clock, for future pages, and git's HEAD, for dates and authors. */
static const double TICK = 0.5;

struct LiveSite {
    LiveSiteListener listener;
    const char *folder;
    Builder *builder;
    atomic_bool cancel;

    Watcher *watcher; /* or NULL, when polling */
    Poller poller;
    Changes changes;
    double settling_since;
    int64_t due, last_due; /* of the next future page, and of the last that was built for */
    Hash history;

    Rebuild rebuild;
    bool is_building, has_built;
    int news;
    struct event *on_news, *on_watcher, *on_settled, *on_tick;
};

static struct event *must(struct event *event) {
    if (!event)
        memory_exhausted();
    return event;
}

static void set_timer(struct event *timer, double seconds) {
    int64_t micro = (int64_t)(seconds * 1e6);
    event_add(timer, &(struct timeval){micro / 1000000, micro % 1000000});
}

static void start_build(LiveSite *site) {
    if (site->is_building || (site->watcher && !changes_any(&site->changes)))
        return;
    site->rebuild = (Rebuild){
        .builder = site->builder,
        .site = site->folder,
        .poller = site->watcher || !site->has_built ? NULL : &site->poller,
        .changes = site->changes,
        .news = site->news,
    };
    site->changes = (Changes){0};
    site->is_building = true;
    rebuild_start(&site->rebuild);
}

static void handle_settled(evutil_socket_t unused, short what, void *context) {
    (void)unused, (void)what;
    start_build(context);
}

static void handle_watcher(evutil_socket_t descriptor, short what, void *context) {
    (void)descriptor, (void)what;
    LiveSite *site = context;
    Activity activity = watcher_read(site->watcher, &site->changes);
    if (activity == ACTIVITY_NONE)
        return;
    double now = monotonic_seconds();
    if (!evtimer_pending(site->on_settled, NULL))
        site->settling_since = now;
    if (now - site->settling_since < SETTLE_AT_MOST)
        set_timer(site->on_settled,
                  activity == ACTIVITY_COMPLETE ? SETTLE_COMPLETE : SETTLE_UNDER_WAY);
}

/* Under SOURCE_DATE_EPOCH a page never comes due, so each date is built for only once. */
static void handle_tick(evutil_socket_t unused, short what, void *context) {
    (void)unused, (void)what;
    LiveSite *site = context;
    set_timer(site->on_tick, TICK);
    bool is_due = site->due && site->due != site->last_due && site->due <= time(NULL);
    Hash history = git_history_stamp(site->folder);
    if (!is_due && history == site->history)
        return;
    if (is_due)
        site->last_due = site->due;
    site->history = history;
    site->changes.circumstances = true;
    if (!evtimer_pending(site->on_settled, NULL))
        start_build(site);
}

static void stop_watching(LiveSite *site) {
    if (site->on_watcher)
        event_free(site->on_watcher);
    watcher_destroy(site->watcher);
    site->on_watcher = NULL;
    site->watcher = NULL;
}

static void follow_folders(LiveSite *site) {
    if (!site->watcher ||
        watcher_follow(site->watcher, builder_folders(site->builder), &site->changes))
        return;
    site->listener.fell_back(site->listener.context, errno);
    stop_watching(site);
}

static void end_build(LiveSite *site) {
    Rebuild *rebuild = &site->rebuild;
    rebuild_join(rebuild);
    site->is_building = false;
    if (rebuild->has_built) {
        site->has_built = true;
        site->due = rebuild->report.next_due;
        follow_folders(site);
        site->listener.built(site->listener.context, rebuild->edition, &rebuild->report,
                             rebuild->ok);
        rebuild->edition = (Edition){0};
    }
    rebuild_finish(rebuild);
    if (!site->watcher)
        set_timer(site->on_settled,
                  fmax(POLL_PAUSE, rebuild->poll_seconds * POLL_PAUSE_PER_SECOND_SPENT));
    else if (!evtimer_pending(site->on_settled, NULL))
        start_build(site);
}

static void handle_news(evutil_socket_t descriptor, short what, void *context) {
    (void)what;
    LiveSite *site = context;
    eventfd_t count;
    eventfd_read(descriptor, &count);
    if (site->is_building && site->rebuild.has_ended) {
        end_build(site);
        return;
    }
    Snapshot *edited = atomic_exchange(&site->rebuild.edited, NULL);
    if (edited)
        site->listener.edited(site->listener.context, edited);
}

static void start_watching(LiveSite *site, struct event_base *loop) {
    site->watcher = watcher_create(site->folder);
    if (!site->watcher) {
        site->listener.fell_back(site->listener.context, errno);
        return;
    }
    site->on_watcher = must(event_new(loop, watcher_descriptor(site->watcher), EV_READ | EV_PERSIST,
                                      handle_watcher, site));
    event_add(site->on_watcher, NULL);
}

LiveSite *live_site_create(struct event_base *loop, const BuildOptions *options, bool poll,
                           LiveSiteListener listener) {
    int news = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC);
    if (news < 0)
        return NULL;
    LiveSite *site = memory_allocate(sizeof *site);
    *site = (LiveSite){
        .listener = listener,
        .folder = options->folder,
        .changes = {.everything = true},
        .history = git_history_stamp(options->folder),
        .news = news,
        .on_news = must(event_new(loop, news, EV_READ | EV_PERSIST, handle_news, site)),
        .on_settled = must(evtimer_new(loop, handle_settled, site)),
        .on_tick = must(evtimer_new(loop, handle_tick, site)),
    };
    set_timer(site->on_tick, TICK);
    event_add(site->on_news, NULL);
    if (!poll)
        start_watching(site, loop);

    BuildOptions in_memory = *options;
    in_memory.target = BUILD_TO_MEMORY;
    in_memory.edited = rebuild_pass_on_edited;
    in_memory.edited_context = &site->rebuild;
    in_memory.cancel = &site->cancel;
    site->builder = builder_create(&in_memory);
    start_build(site);
    return site;
}

void live_site_destroy(LiveSite *site) {
    if (!site)
        return;
    site->cancel = true;
    if (site->is_building) {
        rebuild_join(&site->rebuild);
        rebuild_finish(&site->rebuild);
    }
    stop_watching(site);
    event_free(site->on_news);
    event_free(site->on_settled);
    event_free(site->on_tick);
    close(site->news);
    poller_finish(&site->poller);
    changes_finish(&site->changes);
    builder_destroy(site->builder);
    free(site);
}

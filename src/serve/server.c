#include "serve/server.h"

#include <errno.h>
#include <event2/listener.h>
#include <signal.h>
#include <unistd.h>

#include "base/limits.h"
#include "serve/live_site.h"
#include "serve/router.h"

static const int ENDING_SIGNALS[] = {SIGINT, SIGTERM};

typedef struct {
    const ServerOptions *options;
    struct event_base *loop;
    struct evhttp *http;
    bool is_ready;
    Edition edition;
    Streams streams;
    Router router;
} Server;

static void resume_accepting(evutil_socket_t unused, short what, void *listener) {
    (void)unused, (void)what;
    evconnlistener_enable(listener);
}

/* With no descriptor free, trying again at once would only spin. */
static void pause_accepting(struct evconnlistener *listener, void *context) {
    (void)context;
    evconnlistener_disable(listener);
    event_base_once(evconnlistener_get_base(listener), -1, EV_TIMEOUT, resume_accepting, listener,
                    &(struct timeval){.tv_usec = 100 * 1000});
}

/* Clients that came during the first build have been waiting in the socket's queue. */
static void become_ready(Server *server) {
    const ServerOptions *options = server->options;
    struct evhttp_bound_socket *bound =
        evhttp_accept_socket_with_handle(server->http, options->address->socket);
    if (!bound)
        memory_exhausted();
    evconnlistener_set_error_cb(evhttp_bound_socket_get_listener(bound), pause_accepting);
    server->is_ready = true;

    const Snapshot *snapshot = server->edition.snapshot;
    Buffer url = {0};
    address_format(&url, options->address);
    buffer_append(&url, snapshot ? snapshot_base_path(snapshot) : STR("/"));
    options->ready(options->context, buffer_terminated(&url));
    buffer_finish(&url);
}

static void handle_build(void *context, Edition edition, const BuildReport *report, bool ok) {
    Server *server = context;
    bool is_new = !server->is_ready || edition.version != server->edition.version;
    edition_finish(&server->edition);
    server->edition = edition;
    if (is_new)
        streams_announce(&server->streams, edition.version);
    server->options->built(server->options->context, report, ok, is_new);
    if (!server->is_ready)
        become_ready(server);
}

static void handle_edited(void *context, Snapshot *pages) {
    Server *server = context;
    edition_advance(&server->edition, pages);
    streams_announce(&server->streams, server->edition.version);
}

static void handle_fallback(void *context, int reason) {
    const Server *server = context;
    Diagnostic warning = {0};
    diagnostic_set(&warning, "cannot watch for changes, so polling for them instead: %s",
                   reason == ENOSPC ? "the system has no watches left" : strerror(reason));
    if (reason == ENOSPC || reason == EMFILE)
        diagnostic_hint(&warning, "raise `fs.inotify.max_user_%s` with sysctl",
                        reason == ENOSPC ? "watches" : "instances");
    warning.severity = SEVERITY_WARNING;
    server->options->warn(server->options->context, &warning);
    diagnostic_finish(&warning);
}

static void handle_signal(evutil_socket_t number, short what, void *loop) {
    (void)number, (void)what;
    event_base_loopbreak(loop);
}

/* By default libevent's timers tick only every few milliseconds. */
static struct event_base *create_loop(void) {
    struct event_config *config = event_config_new();
    if (!config)
        memory_exhausted();
    event_config_set_flag(config, EVENT_BASE_FLAG_PRECISE_TIMER);
    struct event_base *loop = event_base_new_with_config(config);
    event_config_free(config);
    return loop;
}

static struct evhttp *create_http(struct event_base *loop, Router *router) {
    struct evhttp *http = evhttp_new(loop);
    if (!http)
        memory_exhausted();
    evhttp_set_max_headers_size(http, LIMIT_REQUEST_SIZE);
    evhttp_set_max_body_size(http, LIMIT_REQUEST_SIZE);
    evhttp_set_timeout(http, LIMIT_IDLE_SECONDS);
    evhttp_set_allowed_methods(http, EVHTTP_REQ_GET | EVHTTP_REQ_HEAD | EVHTTP_REQ_POST |
                                         EVHTTP_REQ_PUT | EVHTTP_REQ_DELETE | EVHTTP_REQ_OPTIONS |
                                         EVHTTP_REQ_PATCH);
    evhttp_set_gencb(http, router_answer, router);
    return http;
}

/* The signals have their usual effect again afterwards, so a second Ctrl-C need not wait. */
static bool run_loop(Server *server, Diagnostic *error) {
    struct event *signals[COUNT_OF(ENDING_SIGNALS)];
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        signals[i] = evsignal_new(server->loop, ENDING_SIGNALS[i], handle_signal, server->loop);
        if (!signals[i])
            memory_exhausted();
        evsignal_add(signals[i], NULL);
    }
    LiveSite *site =
        live_site_create(server->loop, &server->options->build, server->options->poll,
                         (LiveSiteListener){server, handle_build, handle_edited, handle_fallback});
    bool ok = (site && event_base_dispatch(server->loop) == 0) ||
              diagnostic_fail(error, "cannot run the server: %s", strerror(errno));
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        event_free(signals[i]);
    edition_finish(&server->edition);
    live_site_destroy(site);
    return ok;
}

bool server_run(const ServerOptions *options, Diagnostic *error) {
    signal(SIGPIPE, SIG_IGN);
    Server server = {.options = options, .loop = create_loop()};
    server.router = (Router){options->address, &server.edition, &server.streams};
    bool ok = server.loop || diagnostic_fail(error, "cannot start the server: %s", strerror(errno));
    if (ok) {
        server.http = create_http(server.loop, &server.router);
        ok = run_loop(&server, error);
        streams_finish(&server.streams);
        evhttp_free(server.http);
        event_base_free(server.loop);
    }
    if (!server.is_ready)
        close(options->address->socket);
    return ok;
}

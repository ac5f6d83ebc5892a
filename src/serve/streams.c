#include "serve/streams.h"

#include <event2/buffer.h>
#include <inttypes.h>

enum {
    RECONNECT_MILLISECONDS = 300
};

static void send_version(Request *request, Hash version) {
    struct evbuffer *event = evbuffer_new();
    if (!event)
        memory_exhausted();
    evbuffer_add_printf(event, "retry: %d\ndata: %" PRIx64 "\n\n", RECONNECT_MILLISECONDS, version);
    evhttp_send_reply_chunk(request, event);
    evbuffer_free(event);
}

/* When a client goes, libevent detaches its unfinished request, and frees that only when its reply
 * is ended. */
static void on_close(struct evhttp_connection *connection, void *context) {
    Streams *streams = context;
    for (size_t i = streams->count; i-- > 0;) {
        Request *request = streams->items[i];
        struct evhttp_connection *own = evhttp_request_get_connection(request);
        if (own && own != connection)
            continue;
        streams->items[i] = streams->items[--streams->count];
        if (!own)
            evhttp_send_reply_end(request);
    }
}

void streams_add(Streams *streams, Request *request, Hash version) {
    reply_prepare(request, "text/event-stream; charset=utf-8");
    if (evhttp_request_get_command(request) == EVHTTP_REQ_HEAD) {
        evhttp_send_reply(request, HTTP_OK, NULL, NULL);
        return;
    }
    ARRAY_PUSH(streams, request);
    evhttp_connection_set_closecb(evhttp_request_get_connection(request), on_close, streams);
    evhttp_send_reply_start(request, HTTP_OK, NULL);
    send_version(request, version);
}

void streams_announce(const Streams *streams, Hash version) {
    for (size_t i = 0; i < streams->count; i++)
        send_version(streams->items[i], version);
}

void streams_finish(Streams *streams) {
    while (streams->count)
        evhttp_connection_free(evhttp_request_get_connection(streams->items[0]));
    ARRAY_FINISH(streams);
}

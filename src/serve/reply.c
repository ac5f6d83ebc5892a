#include "serve/reply.h"

#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <event2/event.h>
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#include "base/file.h"
#include "base/limits.h"

enum {
    /* How long a client may take nothing of a response, as a paused video does. */
    STALLED_SECONDS = 60
};

typedef struct {
    int status;
    int64_t start, length;
} Portion;

Str request_header(Request *request, const char *name) {
    return str_from(evhttp_find_header(evhttp_request_get_input_headers(request), name));
}

void reply_header(Request *request, const char *name, const char *value) {
    evhttp_add_header(evhttp_request_get_output_headers(request), name, value);
}

static struct bufferevent *socket_of(Request *request) {
    return evhttp_connection_get_bufferevent(evhttp_request_get_connection(request));
}

static void await_next_request(Request *request, void *context) {
    (void)context;
    const struct timeval idle = {.tv_sec = LIMIT_IDLE_SECONDS};
    bufferevent_set_timeouts(socket_of(request), &idle, &idle);
}

void reply_prepare(Request *request, const char *type) {
    reply_header(request, "Content-Type", type);
    reply_header(request, "Cache-Control", "no-store");
    /* A client is silent while it listens, which libevent would take for idleness. Nor does it
     * limit what a client sends meanwhile. */
    bufferevent_set_timeouts(socket_of(request), NULL, &(struct timeval){STALLED_SECONDS, 0});
    bufferevent_setwatermark(socket_of(request), EV_READ, 0, 4 * LIMIT_REQUEST_SIZE);
    evhttp_request_set_on_complete_cb(request, await_next_request, NULL);
}

/* A position too large for any file reads as the largest. */
static bool read_position(Str digits, int64_t *out) {
    for (size_t i = 0; i < digits.length; i++)
        if (!ascii_is_digit(digits.data[i]))
            return false;
    if (!str_to_integer(digits, out))
        *out = INT64_MAX;
    return digits.length > 0;
}

/* A malformed range, or a list of them, is answered with the whole, as HTTP allows. */
static Portion choose_portion(Str range, int64_t size) {
    const Portion whole = {HTTP_OK, 0, size};
    if (!str_equal_ignoring_case(str_take_until(&range, '='), STR("bytes")) ||
        !str_contains(range, STR("-")))
        return whole;
    Str from = str_trim(str_take_until(&range, '-')), to = str_trim(range);
    int64_t first = 0, last = INT64_MAX;
    if (!from.length) {
        int64_t count;
        if (!read_position(to, &count))
            return whole;
        first = count < size ? size - count : 0;
    } else if (!read_position(from, &first) || (to.length && !read_position(to, &last)) ||
               last < first) {
        return whole;
    }
    if (first >= size)
        return (Portion){HTTP_BAD_RANGE, 0, 0};
    return (Portion){HTTP_PARTIAL, first, (last < size ? last + 1 : size) - first};
}

/* Sets the headers for a body of `size` bytes, and returns the part of it to send. */
static Portion begin(Request *request, int status, const char *type, int64_t size) {
    reply_prepare(request, type);
    Portion portion = {status, 0, size};
    if (status == HTTP_OK)
        reply_header(request, "Accept-Ranges", "bytes");
    /* No validator is ever given out, so none can match. */
    if (status == HTTP_OK && !request_header(request, "If-Range").length)
        portion = choose_portion(request_header(request, "Range"), size);

    char text[80];
    if (portion.status == HTTP_PARTIAL)
        snprintf(text, sizeof text, "bytes %" PRId64 "-%" PRId64 "/%" PRId64, portion.start,
                 portion.start + portion.length - 1, size);
    else
        snprintf(text, sizeof text, "bytes */%" PRId64, size);
    if (portion.status != status)
        reply_header(request, "Content-Range", text);
    snprintf(text, sizeof text, "%" PRId64, portion.length);
    reply_header(request, "Content-Length", text);
    if (evhttp_request_get_command(request) == EVHTTP_REQ_HEAD)
        portion.length = 0;
    return portion;
}

void reply_bytes(Request *request, int status, const char *type, Str body) {
    Portion portion = begin(request, status, type, (int64_t)body.length);
    if (portion.length && evbuffer_add(evhttp_request_get_output_buffer(request),
                                       body.data + portion.start, (size_t)portion.length) != 0)
        memory_exhausted();
    evhttp_send_reply(request, portion.status, NULL, NULL);
}

bool reply_file(Request *request, const char *type, const char *path) {
    int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return false;
    struct stat status;
    if (fstat(file, &status) != 0 || !S_ISREG(status.st_mode)) {
        close(file);
        return false;
    }
    Portion portion = begin(request, HTTP_OK, type, status.st_size);
    struct evbuffer *body = evhttp_request_get_output_buffer(request);
    /* With this flag the kernel sends the file, and the buffer closes it afterwards. */
    evbuffer_set_flags(body, EVBUFFER_FLAG_DRAINS_TO_FD);
    if (portion.length == 0)
        close(file);
    else if (evbuffer_add_file(body, file, portion.start, portion.length) != 0)
        memory_exhausted();
    evhttp_send_reply(request, portion.status, NULL, NULL);
    return true;
}

#include "serve/router.h"

#include "base/escape.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/path.h"
#include "serve/client.h"
#include "serve/media_type.h"

typedef struct {
    Request *request;
    const Edition *edition;
    Arena arena;
    Str base;  /* the site's sub-path, encoded */
    Str query; /* with its "?", or empty */
} Exchange;

static void send_page(Exchange *exchange, int status, Str html) {
    Buffer page = {0};
    edition_dress_page(&page, exchange->edition, html);
    reply_bytes(exchange->request, status, MEDIA_TYPE_HTML, buffer_str(&page));
    buffer_finish(&page);
}

/* False if there is no such output, or its source has gone since the build. */
static bool send_output(Exchange *exchange, int status, Str path) {
    const SnapshotFile *file = edition_find(exchange->edition, path);
    if (!file)
        return false;
    const char *type = media_type_of(path);
    Str bytes = file->bytes;
    if (str_is(STR(MEDIA_TYPE_HTML), type)) {
        if (file->source &&
            !file_read(&exchange->arena, AT_FDCWD, file->source, LIMIT_OUTPUT_SIZE, &bytes, NULL))
            return false;
        send_page(exchange, status, bytes);
    } else if (file->source) {
        return reply_file(exchange->request, type, file->source);
    } else {
        reply_bytes(exchange->request, status, type, bytes);
    }
    return true;
}

/* A language's folder may have a 404 page of its own. */
static void send_not_found(Exchange *exchange, Str path) {
    Str nearest = path_join(&exchange->arena, str_take_until(&path, '/'), STR("404.html"));
    if (!send_output(exchange, HTTP_NOTFOUND, nearest) &&
        !send_output(exchange, HTTP_NOTFOUND, STR("404.html")))
        send_page(exchange, HTTP_NOTFOUND,
                  STR("<!doctype html><html lang=\"en\"><meta name=\"color-scheme\" "
                      "content=\"light dark\"><title>Not found</title><h1>Not found</h1>"
                      "<p>The site has no page at this address.</p></html>\n"));
}

/* Browsers remember a permanent redirect, and the next site on this port may differ. */
static void redirect_to_folder(Exchange *exchange, Str folder) {
    Buffer location = {0};
    buffer_append(&location, exchange->base);
    escape_url(&location, folder, "/");
    buffer_append(&location, folder.length ? STR("/") : STR(""));
    escape_url(&location, exchange->query, "?&=%+/:@,;!$'()*[]");
    reply_header(exchange->request, "Location", buffer_terminated(&location));
    reply_bytes(exchange->request, HTTP_MOVETEMP, MEDIA_TYPE_TEXT, STR(""));
    buffer_finish(&location);
}

static bool decode_path(Arena *arena, Str encoded, Str *path) {
    Buffer decoded = {0};
    unescape_url(&decoded, encoded);
    bool ok = path_normalise(arena, buffer_str(&decoded), path);
    buffer_finish(&decoded);
    return ok;
}

/* `path` is inside the output. */
static bool send_path(Exchange *exchange, Str path, bool has_slash) {
    if (!has_slash && send_output(exchange, HTTP_OK, path))
        return true;
    Str index = path_join(&exchange->arena, path, STR("index.html"));
    if (has_slash)
        return send_output(exchange, HTTP_OK, index);
    if (path.length && !edition_find(exchange->edition, index))
        return false;
    redirect_to_folder(exchange, path);
    return true;
}

static void send_from_site(Exchange *exchange, Str target) {
    Str path = {0}, base = {0};
    bool is_valid = decode_path(&exchange->arena, target, &path) &&
                    decode_path(&exchange->arena, exchange->base, &base);
    if (is_valid && base.length && !path.length) {
        redirect_to_folder(exchange, STR(""));
    } else if (is_valid && path_is_within(path, base)) {
        path = str_skip(path, base.length);
        str_take_prefix(&path, STR("/"));
        if (!send_path(exchange, path, str_ends_with(target, STR("/"))))
            send_not_found(exchange, path);
    } else {
        send_not_found(exchange, STR(""));
    }
}

static bool send_from_client(const Router *router, Request *request, Str target) {
    if (!str_take_prefix(&target, STR(CLIENT_FOLDER)))
        return false;
    if (str_is(target, "events")) {
        streams_add(router->streams, request, router->edition->version);
        return true;
    }
    for (size_t i = 0; i < client_files.count; i++) {
        if (str_equal(target, client_files.files[i].path)) {
            reply_bytes(request, HTTP_OK, media_type_of(target), client_files.files[i].bytes);
            return true;
        }
    }
    return false;
}

/* Sends a refusal if there is cause for one. A target may be a whole URL, and loses its host. */
static bool admit(const Router *router, Request *request, Str *target) {
    Str host = request_header(request, "Host");
    bool is_ours = !host.data || address_answers_to(router->address, host);
    if (str_take_prefix(target, STR("http://"))) {
        size_t slash = str_find_byte(*target, '/');
        host = str_slice(*target, 0, slash == STR_NOT_FOUND ? target->length : slash);
        is_ours = is_ours && address_answers_to(router->address, host);
        *target = str_skip(*target, host.length);
    }
    if (!is_ours) {
        reply_bytes(request, HTTP_FORBIDDEN, MEDIA_TYPE_TEXT,
                    STR("This preview does not answer to that name. See `quoin serve --help`.\n"));
    } else if (!(evhttp_request_get_command(request) & (EVHTTP_REQ_GET | EVHTTP_REQ_HEAD))) {
        reply_header(request, "Allow", "GET, HEAD");
        reply_bytes(request, HTTP_BADMETHOD, MEDIA_TYPE_TEXT, STR("Use GET or HEAD.\n"));
    } else if (!str_starts_with(*target, STR("/"))) {
        reply_bytes(request, HTTP_BADREQUEST, MEDIA_TYPE_TEXT, STR("A path starts with /.\n"));
    } else {
        return true;
    }
    return false;
}

void router_answer(Request *request, void *context) {
    const Router *router = context;
    Str target = str_from(evhttp_request_get_uri(request));
    if (!admit(router, request, &target))
        return;
    const Snapshot *snapshot = router->edition->snapshot;
    Exchange exchange = {request, router->edition,
                         .base = snapshot ? snapshot_base_path(snapshot) : STR("/")};
    size_t mark = str_find_byte(target, '?');
    if (mark != STR_NOT_FOUND) {
        exchange.query = str_skip(target, mark);
        target.length = mark;
    }
    if (!send_from_client(router, request, target))
        send_from_site(&exchange, target);
    arena_finish(&exchange.arena);
}

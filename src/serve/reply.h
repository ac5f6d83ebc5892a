/* Sends responses, adding what libevent leaves out: HEAD, ranges and a character set. Nothing that
 * is sent may be cached. */
#pragma once

#include <event2/http.h>

#include "base/str.h"

enum {
    HTTP_PARTIAL = 206,
    HTTP_FORBIDDEN = 403,
    HTTP_BAD_RANGE = 416,
};

typedef struct evhttp_request Request;

/* The value of a request's header, or empty. */
Str request_header(Request *request, const char *name);

void reply_header(Request *request, const char *name, const char *value);

/* Sets the headers that every response has. The functions below do so themselves. */
void reply_prepare(Request *request, const char *type);

void reply_bytes(Request *request, int status, const char *type, Str body);

/* False, with nothing sent, if the file cannot be read. */
bool reply_file(Request *request, const char *type, const char *path);

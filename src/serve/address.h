/* Where the preview listens, and the names by which it may be asked for. */
#pragma once

#include "base/diagnostic.h"

enum {
    DEFAULT_PORT = 4000,
    /* Stands for the first free port from DEFAULT_PORT on. */
    PORT_UNSPECIFIED = -1,
};

typedef struct {
    const char *host; /* as the user gave it */
    int socket, port;
    bool is_loopback;
    bool is_wildcard; /* it stands for all of the machine's addresses */
} Address;

/* The caller closes the socket. Port 0 is any free one. */
bool address_listen(Address *address, const char *host, int port, Diagnostic *error);

/* Appends "http://HOST:PORT". */
void address_format(Buffer *out, const Address *address);

/* Whether a Host header names this server. Refusing other names keeps a web page from reading the
 * preview by pointing a domain of its own at this machine. */
bool address_answers_to(const Address *address, Str header);

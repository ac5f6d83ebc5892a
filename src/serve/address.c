#include "serve/address.h"

#include <arpa/inet.h>
#include <errno.h>
#include <limits.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <unistd.h>

enum {
    PORTS_TO_TRY = 100
};

typedef union {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
} SocketAddress;

static in_port_t *port_of(SocketAddress *place) {
    return place->any.sa_family == AF_INET6 ? &place->v6.sin6_port : &place->v4.sin_port;
}

static bool is_loopback(const SocketAddress *place) {
    return place->any.sa_family == AF_INET6 ? IN6_IS_ADDR_LOOPBACK(&place->v6.sin6_addr)
                                            : ntohl(place->v4.sin_addr.s_addr) >> 24 == 127;
}

static bool is_wildcard(const SocketAddress *place) {
    return place->any.sa_family == AF_INET6 ? IN6_IS_ADDR_UNSPECIFIED(&place->v6.sin6_addr)
                                            : place->v4.sin_addr.s_addr == INADDR_ANY;
}

/* Prefers IPv4, which every client tries. */
static bool resolve(const char *host, SocketAddress *place, socklen_t *size, Diagnostic *error) {
    struct addrinfo *found, hints = {.ai_socktype = SOCK_STREAM};
    int failure = getaddrinfo(host, NULL, &hints, &found);
    if (failure)
        return diagnostic_fail(error, "cannot find the address `%s`: %s", host,
                               gai_strerror(failure));
    const struct addrinfo *chosen = found;
    while (chosen->ai_family != AF_INET && chosen->ai_next)
        chosen = chosen->ai_next;
    *size = chosen->ai_addrlen;
    memcpy(place, chosen->ai_addr, *size);
    freeaddrinfo(found);
    return true;
}

/* Returns the socket, or -1 with errno set. */
static int listen_on(SocketAddress *place, socklen_t size, int port) {
    *port_of(place) = htons((uint16_t)port);
    int listener = socket(place->any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (listener < 0)
        return -1;
    const int on = 1;
    setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    /* Connections inherit this. Without it, a body sent after its headers can wait 40 ms. */
    setsockopt(listener, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (bind(listener, &place->any, size) == 0 && listen(listener, SOMAXCONN) == 0 &&
        getsockname(listener, &place->any, &size) == 0)
        return listener;
    int reason = errno;
    close(listener);
    errno = reason;
    return -1;
}

bool address_listen(Address *address, const char *host, int port, Diagnostic *error) {
    SocketAddress place = {0};
    socklen_t size;
    if (!resolve(host, &place, &size, error))
        return false;
    int last = port == PORT_UNSPECIFIED ? DEFAULT_PORT + PORTS_TO_TRY : port;
    port = port == PORT_UNSPECIFIED ? DEFAULT_PORT : port;
    int listener;
    while ((listener = listen_on(&place, size, port)) < 0 && errno == EADDRINUSE && port < last)
        port++;
    if (listener < 0) {
        int reason = errno;
        diagnostic_set(error, "cannot listen on port %d of `%s`: %s", port, host, strerror(reason));
        if (reason == EADDRINUSE || reason == EACCES)
            diagnostic_hint(error, "`--port 0` picks a free port");
        return false;
    }
    *address = (Address){host, listener, ntohs(*port_of(&place)), is_loopback(&place),
                         is_wildcard(&place)};
    return true;
}

void address_format(Buffer *out, const Address *address) {
    const char *host = address->is_wildcard ? "localhost" : address->host;
    bool is_v6 = strchr(host, ':');
    buffer_format(out, "http://%s%s%s:%d", is_v6 ? "[" : "", host, is_v6 ? "]" : "", address->port);
}

/* The name in "name:80" or "[::1]:80", or empty if the header is malformed. */
static Str name_in(Str header) {
    bool is_v6 = str_take_prefix(&header, STR("["));
    Str name = str_take_until(&header, is_v6 ? ']' : ':');
    if (is_v6)
        str_take_prefix(&header, STR(":"));
    for (size_t i = 0; i < header.length; i++)
        if (!ascii_is_digit(header.data[i]))
            return STR("");
    str_take_suffix(&name, STR("."));
    return name;
}

static bool parse_numeric(Str name, SocketAddress *place) {
    char *text = str_duplicate(name);
    if (inet_pton(AF_INET, text, &place->v4.sin_addr) == 1)
        place->any.sa_family = AF_INET;
    else if (inet_pton(AF_INET6, text, &place->v6.sin6_addr) == 1)
        place->any.sa_family = AF_INET6;
    free(text);
    return place->any.sa_family != AF_UNSPEC;
}

static bool is_machine_name(Str name) {
    char own[HOST_NAME_MAX + 1] = {0};
    if (gethostname(own, sizeof own - 1) != 0)
        return false;
    str_take_suffix(&name, STR(".local"));
    return str_equal_ignoring_case(name, str_from(own));
}

bool address_answers_to(const Address *address, Str header) {
    Str name = name_in(header);
    if (name.length == 0)
        return false;
    if (str_equal_ignoring_case(name, STR("localhost")) || str_ends_with(name, STR(".localhost")) ||
        str_equal_ignoring_case(name, str_from(address->host)))
        return true;
    /* A container or a router may forward from any address, and a number is nobody's domain. */
    SocketAddress place = {0};
    if (parse_numeric(name, &place))
        return !address->is_loopback || is_loopback(&place);
    return !address->is_loopback && is_machine_name(name);
}

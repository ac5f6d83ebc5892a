/* The open streams of server-sent events. An event is the version of what is being served, and a
 * stream starts with the current one, so a tab that was away misses nothing. The zero value is
 * empty, and must not move once it has a stream. */
#pragma once

#include "base/array.h"
#include "base/hash.h"
#include "serve/reply.h"

typedef ARRAY(Request *) Streams;

/* Ends every stream. */
void streams_finish(Streams *streams);

void streams_add(Streams *streams, Request *request, Hash version);
void streams_announce(const Streams *streams, Hash version);

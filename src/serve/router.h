/* Answers requests as a static host would, from an edition's outputs and from nothing else. */
#pragma once

#include "serve/address.h"
#include "serve/edition.h"
#include "serve/streams.h"

/* It borrows all of these. */
typedef struct {
    const Address *address;
    const Edition *edition;
    Streams *streams;
} Router;

/* For evhttp_set_gencb, with a Router as its context. */
void router_answer(Request *request, void *context);

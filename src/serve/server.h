/* The preview server. One libevent loop answers requests, hears of changes and tells open tabs;
 * builds run on another thread. No output goes to disk, and nothing is printed here. */
#pragma once

#include "build/build.h"
#include "serve/address.h"

typedef struct {
    BuildOptions build;
    const Address *address; /* the server closes its socket */
    bool poll;

    /* All of these are called from the loop. */
    void *context;
    /* After each build. `is_new` says whether what is served differs from before. */
    void (*built)(void *context, const BuildReport *report, bool ok, bool is_new);
    /* Once, after the first build. */
    void (*ready)(void *context, const char *url);
    void (*warn)(void *context, const Diagnostic *warning);
} ServerOptions;

/* Serves until the process is interrupted or told to end. False if it could not start. */
bool server_run(const ServerOptions *options, Diagnostic *error);

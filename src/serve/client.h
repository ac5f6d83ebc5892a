/* The preview's own files for the browser, which are those of serve/client. */
#pragma once

#include "base/embedded.h"

/* Where they are served, beside the event stream. The scripts find each other from their URLs. */
#define CLIENT_FOLDER "/__quoin/"

extern const EmbeddedFolder client_files;
